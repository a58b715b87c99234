"""Betti numbers and the sizes of the Hodge decomposition, for any complex."""

from sc_app import palette
from sc_app.figures.hodge import hodge_figure
from sc_app.views.view import Cell, Table, View, dimension_cell, explained, sentence
from sc_core import SimplicialComplex, TooLargeError
from sc_core._types import Progress
from sc_core.homology.betti import HodgeSizes, hodge_sizes

_HOLES = (("component", "components"), ("loop", "loops"), ("cavity", "cavities"))


def topology_view(
    K: SimplicialComplex, progress: Progress | None = None, *, bars: bool = False
) -> View:
    """A table, and with `bars` a figure of the same numbers."""
    try:
        sizes = hodge_sizes(K, progress=progress)
    except TooLargeError as reason:
        return {"reason": sentence(reason)}
    if not sizes:
        return {"reason": "The complex is empty."}
    holes = [_holes(d, part.harmonic) for d, part in enumerate(sizes) if part.harmonic]
    summary = ", ".join(holes) + (" and no hole" if len(holes) == 1 else "")
    table = _table(K, sizes)
    view: View = {"table": table, "notes": [f"{summary}. All counts are exact."]}
    return view | {"figure": hodge_figure(sizes, meta={"csv": table["csv"]})} if bars else view


def holes_name(d: int, count: int = 2) -> str:
    """What b_d counts."""
    names = _HOLES[d] if d < len(_HOLES) else (f"hole of dimension {d}", f"holes of dimension {d}")
    return names[count != 1]


def _holes(d: int, count: int) -> str:
    return f"{count:,} {holes_name(d, count)}"


def _table(K: SimplicialComplex, sizes: tuple[HodgeSizes, ...]) -> Table:
    head: list[Cell] = [
        explained("d"),
        explained("N_{d}"),
        explained("gradient"),
        explained("curl"),
        explained("b_{d}", "harmonic, b_{d}"),
    ]
    counts = [(K.count(d), s.gradient, s.curl, s.harmonic) for d, s in enumerate(sizes)]
    csv: list[list[str | float | None]] = [["d", "simplices", "N_d", "gradient", "curl", "betti"]]
    csv += [[d, palette.plural(d), *row] for d, row in enumerate(counts)]
    return {
        "head": head,
        "rows": [[dimension_cell(d), *(f"{n:,}" for n in row)] for d, row in enumerate(counts)],
        "csv": csv,
    }
