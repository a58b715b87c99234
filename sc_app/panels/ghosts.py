"""The curves of a second run, drawn pale and wide beside those of the first."""

from collections.abc import Mapping, Sequence

from sc_app.kit.figure import Figure, Trace
from sc_app.panels.degrees import data_trace, degree_figure
from sc_app.panels.spectrum import cdf_figure, cdf_traces
from sc_core.degrees import Distribution
from sc_core.spectra import EigenvalueCDF


def degree_ghosts(seen: Mapping[int, Distribution]) -> Figure:
    """A choice between the PMF and the CCDF, as `degree_figure` gives."""
    return degree_figure(
        list(seen.values()), lambda law: [_ghost(data_trace(seen[d], law, d)) for d in seen]
    )


def spectrum_ghosts(cdfs: Sequence[EigenvalueCDF]) -> Figure:
    return cdf_figure(cdfs, [_ghost(cdf_traces(cdf)[-1]) for cdf in cdfs])


def with_ghosts(figure: Figure, ghosts: Figure) -> Figure:
    """Both in one frame, as assets/pinning.mjs draws them."""
    layout = dict(figure["layout"])
    for name in ("xaxis", "yaxis"):
        ends = [*layout[name]["range"], *ghosts["layout"][name]["range"]]
        layout[name] = layout[name] | {"range": [min(ends), max(ends)]}
    return {"data": [*figure["data"], *ghosts["data"]], "layout": layout}


def _ghost(trace: Trace) -> Trace:
    """A trace of the pinned run: a wide, pale line in the colour of its dimension."""
    colour = trace["line" if "line" in trace else "marker"].get("color")
    return {
        **{key: trace[key] for key in ("type", "x", "y")},
        "name": f"{trace['name']}, pinned",
        "mode": "lines",
        "line": {"color": colour, "width": 5},
        "opacity": 0.3,
        "meta": {"ghost": True},
    }
