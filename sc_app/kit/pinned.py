"""The pinned run: settings that the URL keeps beside those on screen, for comparison.

The URL's `pin` holds names and values in turn, such as p_0,0,1_n_300_seed_7. A setting that is
left out has its default. assets/pinning.mjs writes it.
"""

import reprlib

from sc_app.kit import settings
from sc_app.kit.query import Query, QueryError
from sc_app.kit.view import vector
from sc_core.growth import PARAMETERS, Growth

KEY = "pin"


def pinned(query: Query) -> Growth | None:
    """The settings of the pinned run, held to the same limits as those on screen."""
    if not (text := query.get(KEY, "")):
        return None
    parts = text.split("_")
    names = parts[::2]
    if len(parts) % 2 or len(set(names)) < len(names) or not set(names) <= set(settings.KEYS):
        raise QueryError(
            KEY,
            "The pinned run must list settings and their values, such as p_0,1_n_300_seed_7, "
            f"not {reprlib.repr(text)}.",
        )
    try:
        return settings.from_query(dict(zip(names, parts[1::2], strict=True)))
    except QueryError as error:
        raise QueryError(KEY, f"The pinned run cannot be grown. {error}") from None


def described(growth: Growth) -> str:
    """All the settings of a run, in one line."""
    stated = settings.stated(growth)
    words = {
        "p": f"p = {vector(growth.p, '.6g')}",
        "n": f"N_{{0}} = {growth.n_nodes:,}",
        **{x.key: f"{x.symbol} = {stated.get(x.key)}" for x in PARAMETERS.values() if x.stops},
        "start": f"start: a {growth.start}-simplex",
        "seed": f"seed {growth.seed}",
    }
    return ", ".join(text for key, text in words.items() if key in stated)
