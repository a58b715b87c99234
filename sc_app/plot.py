"""The dashboard's figures, for a notebook or a script. It loads no Dash and needs no server."""

import json
from collections.abc import Mapping
from typing import Any, Literal

import numpy as np
import plotly.graph_objects as go
from numpy.typing import ArrayLike

from sc_app.kit import palette
from sc_app.kit.encoding import encode
from sc_app.kit.figure import Figure, Trace
from sc_app.kit.pinned import described
from sc_app.kit.plan import Reporter
from sc_app.kit.view import View, as_html, with_error
from sc_app.panels.degrees import degrees_view, distributions
from sc_app.panels.ghosts import degree_ghosts, spectrum_ghosts, with_ghosts
from sc_app.panels.scene.notebook import ComplexView, complex_view
from sc_app.panels.spectrum import (
    Spectra,
    cdf_figure,
    cdf_traces,
    fit_trace,
    known_cdfs,
    spectra,
    spectrum_view,
)
from sc_core import SimplicialComplex, UndefinedError
from sc_core.common import shown
from sc_core.parts import require_complex
from sc_core.spectra import EigenvalueCDF
from sc_core.twin import attempt

__all__ = ["ComplexView", "degrees", "spectrum", "view"]


def degrees(
    K: SimplicialComplex,
    law: Literal["pmf", "ccdf"] = "pmf",
    *,
    pinned: SimplicialComplex | None = None,
) -> go.Figure:
    """Plot the degree distribution of every dimension, as the Explore page does.

    The markers are the data. A complex from `sc_core.grow` also gets the exact law for many nodes
    as a line, and the slope of its far tail as a dashed line.

    Parameters
    ----------
    K : SimplicialComplex
        Any complex.
    law : {"pmf", "ccdf"}
        Whether to show P(k) in logarithmic bins, or the share of degrees that are at least k.
    pinned : SimplicialComplex, optional
        A second complex, whose curves are drawn pale behind those of `K`.

    Returns
    -------
    plotly.graph_objects.Figure
        The distributions on logarithmic axes.

    Raises
    ------
    UndefinedError
        If either complex has no links.

    See Also
    --------
    sc_core.fit_power_law : The exponent of a tail.
    spectrum : The eigenvalue CDFs, drawn in the same way.

    References
    ----------
    D. Febbe, D. Fanelli and T. Carletti, arXiv:2605.17004.

    Examples
    --------
    >>> import sc_core as sc
    >>> from sc_app import plot
    >>> plot.degrees(sc.grow((0, 1), 500)).layout.xaxis.type
    'log'
    """
    require_complex(K)
    if not isinstance(law, str) or law not in ("pmf", "ccdf"):
        raise ValueError(f'law must be "pmf" or "ccdf", got {shown(law)}')
    figure = _figure_of(degrees_view(K))["options"][law]
    if pinned is not None:
        require_complex(pinned, "pinned")
        if not pinned.count(1):
            raise UndefinedError("the pinned complex has no links, so every node has degree 0")
        figure = with_ghosts(figure, degree_ghosts(distributions(pinned))["options"][law])
    return _finished(figure, K, pinned)


def spectrum(
    K: SimplicialComplex, window: Any = None, *, pinned: SimplicialComplex | None = None
) -> go.Figure:
    """Plot the eigenvalue CDF of every up-Laplacian, with the fit of its spectral dimension.

    Parameters
    ----------
    K : SimplicialComplex
        Any complex.
    window : None, "low", (float, float) or dict
        The range of each fit, as for `sc_core.spectral_dimension`. A dict gives one for each order
        d. By default the figure is that of the Explore page. Where a window gives no meaningful
        value, the legend says so and no fit is drawn.
    pinned : SimplicialComplex, optional
        A second complex, whose curves are drawn pale behind those of `K`.

    Returns
    -------
    plotly.graph_objects.Figure
        The CDFs on logarithmic axes.

    Raises
    ------
    UndefinedError
        If no order has a spectrum.

    See Also
    --------
    sc_core.eigenvalue_cdf : The numbers behind a curve.
    view : The complex in 3D, which can show an eigenvector.

    References
    ----------
    D. Febbe, D. Fanelli and T. Carletti, arXiv:2605.17004.

    Examples
    --------
    >>> import sc_core as sc
    >>> from sc_app import plot
    >>> plot.spectrum(sc.grow((0, 1), 500)).layout.yaxis.type
    'log'
    """
    require_complex(K)
    found = _spectra(K)
    figure = _figure_of(spectrum_view(found))
    if window is not None:
        cdfs = known_cdfs(found)
        windows = window if isinstance(window, dict) else dict.fromkeys(found, window)
        traces = [trace for cdf in cdfs for trace in _fitted(cdf, windows.get(cdf.d))]
        figure = cdf_figure(cdfs, traces)
    if pinned is not None:
        require_complex(pinned, "pinned")
        figure = with_ghosts(figure, spectrum_ghosts(known_cdfs(_spectra(pinned))))
    return _finished(figure, K, pinned)


def view(
    K: SimplicialComplex,
    color: ArrayLike | None = None,
    *,
    d: int | None = None,
    title: str = "",
    height: int = 480,
    filters: Mapping[str, Any] | None = None,
) -> ComplexView:
    """Show a complex in 3D. It is the dashboard's viewer, and needs no server and no network.

    It turns, plays the growth, and inspects a node that you click. Of a complex that is too large
    for a browser, a part is drawn, and the picture says which part.

    Parameters
    ----------
    K : SimplicialComplex
        Any complex that has a node.
    color : array_like or str, optional
        One number for each node, link, triangle or higher simplex, in the order of
        ``K.simplices(d)``. NaN stays grey. Values of both signs get a diverging scale, or arrows
        if they are on links. It may also name a colouring of the dashboard: "dimension",
        "branch" or "degree", and for a complex from `sc_core.grow` also "age" or "chance".
    d : int, optional
        The dimension that `color` belongs to. By default it is the lowest one that has as many
        simplices as there are values.
    title : str, optional
        What the legend calls the values.
    height : int, optional
        The height of the picture, in pixels.
    filters : dict, optional
        The dashboard's filters, which hide simplices and move none. The keys are
        "largest_component" (True), "min_degree", "around" (the label of a node) with "hops" (its
        radius in links, by default 1), and "dimension" (keep those simplices and their faces).

    Returns
    -------
    ComplexView
        It shows itself in a notebook, and can be saved as an HTML file.

    Raises
    ------
    ValueError
        If the length of `color` matches no dimension, if a value is infinite, or if a filter
        is not valid.

    See Also
    --------
    sc_core.eigenmodes, sc_core.cycles, sc_core.hodge_decompose : Values to give as `color`.
    degrees : The degree distributions beside theory.

    References
    ----------
    The positions are those of `sc_core.force_layout`.

    Examples
    --------
    >>> import sc_core as sc
    >>> from sc_app import plot
    >>> K = sc.grow((0, 1), 50)
    >>> plot.view(K, color=K.degrees(1), title="Degree of links")
    ComplexView(f_vector=(50, 97, 48))
    """
    require_complex(K)
    return complex_view(K, color, d, title, height, filters)


def _spectra(K: SimplicialComplex) -> Spectra:
    if not K.count(1):
        raise UndefinedError("the complex has no links, so it has no spectrum")
    *_, found = spectra(K, Reporter(), 0, 1, refine=False)
    return found


def _settings(K: SimplicialComplex) -> str:
    return described(K.growth) if K.growth else f"f-vector {K.f_vector}"


def _figure_of(panel: View) -> Figure:
    if "figure" not in panel:
        raise UndefinedError(panel["reason"])
    return panel["figure"]


def _fitted(cdf: EigenvalueCDF, window: Any) -> list[dict[str, Any]]:
    name = palette.plural(cdf.d)
    if isinstance(fit := attempt(cdf.fit, window), str) or not fit.precise:
        return cdf_traces(cdf, f"{name}, no d<sub>s</sub> in this window")
    label = f"{name}, d<sub>s</sub> = {with_error(fit.value, fit.error)} (estimate)"
    return [*cdf_traces(cdf), fit_trace(cdf, fit) | {"name": label}]


def _theory_label(trace: Trace, lowest: float) -> dict[str, Any]:
    """A word where a falling line ends, or where it leaves the plot at the log height `lowest`."""
    x, y = np.log10([trace["x"][::-1], trace["y"][::-1]])
    height = max(y.min(), lowest)
    place = {"x": np.interp(height, np.maximum.accumulate(y), x), "y": height, "xshift": -26}
    look = {"showarrow": False, "font": {"color": trace["line"]["color"]}}
    return {"text": "theory", "xanchor": "right", "yanchor": "bottom", **place, **look}


def _finished(figure: Figure, K: SimplicialComplex, pinned: SimplicialComplex | None) -> go.Figure:
    """The figure with a legend and its settings, in the look of the dashboard's light theme."""
    drawn = go.Figure(json.loads(encode(figure)))
    settings = _settings(K) + ("" if pinned is None else f"<br>Pinned: {_settings(pinned)}")
    title = {"text": as_html(settings), "font": {"size": 13}}
    margin = {"l": 60, "r": 10, "t": 56, "b": 50}
    drawn.update_layout(template="plotly_white", showlegend=True, title=title, margin=margin)
    for trace in figure["data"]:
        if trace["name"].endswith("exact law") and len(trace["x"]):
            drawn.add_annotation(_theory_label(trace, drawn.layout.yaxis.range[0]))
    for axis in (drawn.layout.xaxis, drawn.layout.yaxis):
        is_long = axis.range is not None and np.ptp(axis.range) > 2.3
        axis.update(
            showline=True, linecolor="#c5cad3", exponentformat="power" if is_long else "none"
        )
        axis.update(dtick=1 if is_long else "D2", minorloglabels="complete")
    return drawn
