"""The settings of a run, to and from the URL."""

import math
from urllib.parse import urlencode

from sc_app.kit import limits
from sc_app.kit.query import Query, QueryError, number, whole, written
from sc_core.common import MAX_DRAWS, MAX_EPSILON, SUM_TOLERANCE
from sc_core.growth import Growth, top_dimension

# A link may leave any of these out, so they are as fixed as the seeds are.
DEFAULTS = {"p": "0.3,0.5,0.2", "n": "300", "seed": "7", "m": "1", "epsilon": "0", "start": ""}
KEYS = tuple(DEFAULTS)
MAX_SEED = 2**64 - 1

_PLAIN = {"m": "1", "epsilon": "0", "start": ""}
PRESETS = {
    "Barabási–Albert tree": _PLAIN | {"p": "1"},
    "Triangles": _PLAIN | {"p": "0,1"},
    "Tetrahedra": _PLAIN | {"p": "0,0,1"},
    "Mixture": _PLAIN | {"p": DEFAULTS["p"]},
    "Holes": _PLAIN | {"p": "0.3,0.7", "m": "1.2"},
}


def from_query(query: Query) -> Growth:
    """Read the settings, and hold them to the server's limits. A p of any sum is rescaled."""
    text = DEFAULTS | dict(query)
    p = _weights(text["p"])
    if abs((total := math.fsum(p)) - 1) > SUM_TOLERANCE:
        p = [share / total for share in p]
    start = len(p)
    if text["start"]:
        lowest = top_dimension(p) - 1
        start = whole("start", text["start"], "For this p, the start's dimension", lowest, 8)
    growth = Growth.checked(
        p,
        whole("n", text["n"], "With this start, the number of nodes", start + 1, limits.MAX_NODES),
        whole("seed", text["seed"], "The seed", 0, MAX_SEED),
        number("m", text["m"], "m", 1, MAX_DRAWS),
        _epsilon(text["epsilon"]),
        start,
    )
    if growth.estimated_bytes() > limits.MAX_COMPLEX_BYTES:
        raise QueryError(
            "n",
            f"This complex would take about {growth.estimated_bytes() / 2**30:,.1f} GiB, and the "
            f"limit here is {limits.MAX_COMPLEX_BYTES / 2**30:g} GiB. Ask for fewer nodes, a "
            "smaller m or lower dimensions.",
        )
    return growth


def to_query(growth: Growth) -> dict[str, str]:
    """The URL values that give exactly this run."""
    return {
        "p": ",".join(map(written, growth.p)),
        "n": str(growth.n_nodes),
        "seed": str(growth.seed),
        "m": written(growth.m),
        "epsilon": growth.epsilon if growth.epsilon == "lower" else written(growth.epsilon),
        "start": "" if growth.start == len(growth.p) else str(growth.start),
    }


def link(growth: Growth, path: str = "/", **options: str) -> str:
    """The address of a page that shows this run."""
    values = {key: text for key, text in (to_query(growth) | options).items() if text}
    return f"{path}?{urlencode(values, safe=',')}"


def rescaling_notice(query: Query) -> str:
    """Tell the user if `from_query` changes their p."""
    total = math.fsum(_weights(query.get("p", DEFAULTS["p"])))
    if abs(total - 1) <= SUM_TOLERANCE:
        return ""
    return f"The URL's p summed to {total:.9g}, so it was rescaled to sum to 1."


def _weights(text: str) -> list[float]:
    parts = text.split(",")
    if len(parts) > limits.MAX_DIM:
        raise QueryError("p", f"p can have 1 to {limits.MAX_DIM} entries, not {len(parts)}.")
    p = [number("p", part, f"p_{{{q}}}", 0, 10**6) for q, part in enumerate(parts, start=1)]
    if not any(p):
        raise QueryError("p", "At least one entry of p must be above 0.")
    return p


def _epsilon(text: str) -> float | str:
    if text.strip() == "lower":
        return "lower"
    return number("epsilon", text, "Unless it is “lower”, ε", 0, MAX_EPSILON)
