"""The fitted model, and in plain sentences where its twin is unlike the data."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from math import hypot, sqrt

from sc_app.kit import limits, palette, settings
from sc_app.kit.glossary import MEANINGS
from sc_app.kit.query import QueryError, written
from sc_app.kit.recipes import grow_command
from sc_app.kit.view import Cell, Tile, View, percent, sentence
from sc_app.panels.measures import Estimate, Measures
from sc_app.panels.topology import holes_name
from sc_core import ModelFit
from sc_core.growth import Growth

TOLERANCE = 0.05  # a smaller relative gap is no mismatch, however small the errors
VAGUE = 0.15  # with a larger relative error, agreement says nothing
HUB_RATIO = 2  # the largest degree varies widely between seeds
ALIKE, UNLIKE, UNKNOWN = "alike", "unlike", "unknown"

Verdict = tuple[str, str]
"""One of the three words above, and the sentences that support it."""


def twin_view(fit: ModelFit, growth: Growth, data: Measures, twin: Measures) -> View:
    verdicts = {
        "Fit": _fit(fit, data.f_vector),
        "Counts": _counts(data.f_vector, twin.f_vector),
        "Tails": _estimates("γ", data.gammas, twin.gammas),
    }
    if data.largest_degree and twin.largest_degree:
        verdicts["Hub"] = _hub(data.largest_degree, twin.largest_degree)
    if data.betti and twin.betti:
        verdicts["Holes"] = _holes(data.betti, twin.betti)
    if data.dimensions and twin.dimensions:
        verdicts["Spectra"] = _estimates("d_{s}", data.dimensions, twin.dimensions)
    rows: list[list[Cell]] = [[name, *verdict] for name, verdict in verdicts.items()]
    view: View = {
        "tiles": _tiles(growth),
        "table": {"head": ["what", "verdict", "why"], "rows": rows},
    }
    return view | _way_to_explore(growth)


def _tiles(growth: Growth) -> list[Tile]:
    shown = [
        (q, share, f"p_{{{q}}}", palette.plural(q), "p_{q}")
        for q, share in enumerate(growth.p, start=1)
    ]
    return [
        {"dim": d, "value": written(x), "label": label, "detail": detail, "tip": MEANINGS[symbol]}
        for d, x, label, detail, symbol in [*shown, (0, growth.m, "m", "draws per node", "m")]
    ]


def _way_to_explore(growth: Growth) -> View:
    """A link. Where that cannot show the whole twin, also the command that grows it."""
    shown = replace(growth, n_nodes=min(growth.n_nodes, limits.MAX_NODES))
    command: View = {"data": {"command": grow_command(growth, "twin.npz")}}
    try:
        settings.from_query(settings.to_query(shown))
    except QueryError:
        return command | {"notes": ["This twin is past the limits of Explore. To grow it:"]}
    link: View = {"links": [{"text": "Open the twin in Explore", "href": settings.link(shown)}]}
    if shown == growth:
        return link
    note = (
        f"Explore stops at {shown.n_nodes:,} nodes, so the link opens this twin as it was at that "
        "size. To grow all of it:"
    )
    return link | command | {"notes": [note]}


def _fit(fit: ModelFit, counts: Sequence[int]) -> Verdict:
    if fit.exact:
        return "exact", "These settings imply the data's counts."
    d = max(range(len(counts)), key=lambda d: abs(fit.f_vector[d] / counts[d] - 1))
    return "close" if fit.mismatch <= TOLERANCE else "poor", (
        "No p and m give exactly the data's counts per node. These come nearest; their largest "
        f"gap is {percent(fit.mismatch)}, in {palette.plural(d)}."
    )


def _counts(data: Sequence[int], twin: Sequence[int]) -> Verdict:
    gaps = [grown / count - 1 for count, grown in zip(data, twin, strict=True)]
    wrong = [
        f"{percent(abs(gap))} {'more' if gap > 0 else 'fewer'} {palette.plural(d)}"
        for d, gap in enumerate(gaps)
        if abs(gap) > TOLERANCE
    ]
    if wrong:
        return UNLIKE, f"The twin has {_joined(wrong)}."
    return ALIKE, f"The largest gap in any count is {percent(max(map(abs, gaps)))}."


def _estimates(
    symbol: str, data: Mapping[int, Estimate | str], twin: Mapping[int, Estimate | str]
) -> Verdict:
    unlike, alike, vague, missing = [], [], [], []
    for d, ours in data.items():
        theirs, name = twin.get(d, ""), palette.plural(d)
        if isinstance(ours, str) or isinstance(theirs, str):
            missing.append(name)
        elif _differ(ours.value, theirs.value, error := hypot(ours.error, theirs.error)):
            unlike.append(
                f"On {name}, {symbol} is {theirs.value:.2f} in the twin and {ours.value:.2f} in "
                "the data."
            )
        elif error > VAGUE * ours.value:
            vague.append(name)
        else:
            alike.append(name)
    if len(missing) == len(data):
        return UNKNOWN, f"In no dimension do both the data and the twin have a value of {symbol}."
    others = {
        f"{symbol} agrees within {TOLERANCE:.0%} or twice the error": alike,
        f"the errors of {symbol} are too large to tell": vague,
        f"the data or the twin has no {symbol}": missing,
    }
    said = [f"On {_joined(names)}, {finding}." for finding, names in others.items() if names]
    return UNLIKE if unlike else ALIKE if alike else UNKNOWN, " ".join(unlike + said)


def _hub(data: int, twin: int) -> Verdict:
    verdict = ALIKE if max(data, twin) < HUB_RATIO * min(data, twin) else UNLIKE
    return verdict, f"The busiest node has degree {twin:,} in the twin and {data:,} in the data."


def _holes(data: Sequence[int] | str, twin: Sequence[int] | str) -> Verdict:
    if isinstance(data, str) or isinstance(twin, str):
        return UNKNOWN, sentence(data if isinstance(data, str) else str(twin))
    wrong = [
        f"{holes_name(d)} ({grown:,} against {count:,})"
        for d, (count, grown) in enumerate(zip(data, twin, strict=False))
        # A twin is always connected. Its other holes come by chance, as in a Poisson count.
        if (_differ(count, grown, sqrt(grown)) if d else count != grown)
    ]
    if wrong:
        return UNLIKE, f"The twin differs from the data in {_joined(wrong)}."
    ours, theirs = (", ".join(map(str, betti[: len(data)])) for betti in (data, twin))
    return ALIKE, f"The Betti numbers are {theirs} in the twin and {ours} in the data."


def _differ(data: float, twin: float, error: float) -> bool:
    return abs(twin - data) > max(2 * error, TOLERANCE * data)


def _joined(items: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), items[-1]]))
