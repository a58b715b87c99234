"""What each part of the reproduction hands to the report, and the rules for agreement.

Text may hold _{subscripts} and ^{superscripts}.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean, stdev

from sc_app.kit.figure import Figure
from sc_app.kit.view import vector, with_error
from sc_core.sweeps import Average

BETA_TOLERANCE = 0.03
DIMENSION_TOLERANCE = 0.35


@dataclass(frozen=True)
class Comparison:
    """A row of the report's table. A verdict is None where there is nothing to compare."""

    result: str
    printed: str
    ours: str
    theory: str = ""
    with_paper: bool | None = None
    with_theory: bool | None = None
    remark: str = ""


@dataclass(frozen=True)
class Exhibit:
    """A Plotly figure or an SVG drawing."""

    content: Figure | str
    caption: str


@dataclass(frozen=True)
class Section:
    """One result of the paper. `table` has its headings first; `columns` is of the exhibits."""

    title: str
    setting: str
    comparisons: Sequence[Comparison]
    exhibits: Sequence[Exhibit]
    paragraphs: Sequence[str] = ()
    table: Sequence[Sequence[str]] = ()
    columns: int = 2


def agree(quantity: str, ours: float | None, other: float) -> bool:
    """Whether two values are within the tolerance. A γ is held to that of its β, 1 / (γ - 1)."""
    if ours is None:
        return False
    if quantity == "gamma":
        return agree("beta", 1 / (ours - 1), 1 / (other - 1))
    return abs(ours - other) <= (DIMENSION_TOLERANCE if quantity == "ds" else BETA_TOLERANCE)


def with_spread(found: Average) -> str:
    """The mean, and the standard deviation between runs."""
    if found.mean is None:
        return f"undefined: {found.reason}"
    text = with_error(found.mean, found.spread) if found.spread else f"{found.mean:.2f}"
    return text if found.count == found.runs else f"{text} ({found.count} of {found.runs} runs)"


def mean_and_spread(values: Sequence[float]) -> str:
    return with_error(fmean(values), stdev(values))


def off_theory(found: Average) -> str:
    """The remark on a mean that misses its theory."""
    return (
        f"Theory is the limit of many nodes. This is a mean of {found.count} runs of "
        f"{found.n_nodes:,} nodes, with a standard error of {found.error or 0:.3f}."
    )


def counts_text(counts: Sequence[float]) -> str:
    return vector(counts, ".0f")
