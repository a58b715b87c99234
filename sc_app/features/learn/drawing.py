"""What the lessons' figures share."""

import numpy as np

from sc_app.features.learn.lesson import Plot
from sc_app.kit import palette, settings
from sc_app.kit.figure import Axis, Trace, labelled, log_axis, points
from sc_app.kit.pinned import described
from sc_app.kit.view import View, with_error
from sc_app.panels.degrees import Law, coordinates, curve_trace, exact_law, precise_fit
from sc_app.panels.scene.payload import scene_data
from sc_core import SimplicialComplex, degree_distribution
from sc_core.common import Floats, Ints
from sc_core.growth import Growth

SHAPES = {"tree": "Tree", "triangles": "Triangles", "tetrahedra": "Tetrahedra"}
SHAPE_DIMENSIONS = {shape: dim for dim, shape in enumerate(SHAPES, 1)}


def pure(dim: int, n_nodes: int) -> Growth:
    """The run in which every new simplex has dimension `dim`."""
    return Growth.checked((0,) * (dim - 1) + (1,), n_nodes, 1)


def mixture(triangles: float, n_nodes: int, epsilon: float = 0) -> Growth:
    """With no triangles the growth starts from a link, so that the picture holds none at all."""
    p = (round(1 - triangles, 12), triangles)
    return Growth.checked(p, n_nodes, 1, epsilon=epsilon, start=2 if triangles else 1)


def scene(K: SimplicialComplex, positions: Floats | None = None) -> View:
    """A grown complex for the 3D view, with its settings for the caption of a saved picture."""
    assert K.growth is not None
    return {"data": scene_data(K, positions=positions), "caption": described(K.growth)}


def link(growth: Growth, page: str = "Explore", **options: str) -> View:
    href = settings.link(growth, "/" if page == "Explore" else f"/{page.lower()}", **options)
    return {"links": [{"text": f"Open this setting in {page}", "href": href}]}


def closer_look(shown: View, plot: Plot, growth: Growth, page: str = "Explore") -> dict[str, View]:
    """The dashboard's views under a slide of one run: its 3D view, its plot, and a link to it."""
    saved: View = {"figure": plot["figure"], "caption": described(growth)}
    return {"scene": shown, "plot": saved, "next": link(growth, page)}


def spotlit(x: float, y: float, d: int, name: str, side: str = "") -> Trace:
    """One large point, with its name on this side."""
    point = points([x], [y], d, name, size=12)
    named = {"mode": "markers+text", "text": [f"\xa0{name}\xa0"], "textposition": side}
    return point | named if side else point


def pale(trace: Trace) -> Trace:
    """A curve that is there for comparison."""
    return trace | {"opacity": 0.55}


def decades(title: str, low: float, high: float, stride: int = 1) -> Axis:
    """A log axis with a fixed range and few ticks, so that only the curves move."""
    powers = [p for p in range(-12, 13, stride) if low <= 10.0**p <= high]
    texts = [
        f"{10.0**p:,g}" if -2 <= p <= 4 else f"10<sup>{p}</sup>".replace("-", "−") for p in powers
    ]
    return log_axis(title, [low, high], tickvals=10.0 ** np.array(powers), ticktext=texts)


def ccdf_points(degrees: Ints, d: int) -> Trace:
    """The share of degree at least k, at degrees that occur, thinned for large markers."""
    values, counts = np.unique(degrees, return_counts=True)
    shares = counts[::-1].cumsum()[::-1] / len(degrees)
    values, shares = values[values > 0], shares[values > 0]
    _, kept = np.unique(np.round(3 * np.log10(values / shares)), return_index=True)
    kept = np.union1d(kept, [len(values) - 1])
    return points(values[kept], shares[kept], d, palette.plural(d))


def measured_gamma(degrees: Ints) -> str | None:
    """The fitted exponent with its error, unless the tail is too short to give one."""
    fit = precise_fit(degrees)
    return None if isinstance(fit, str) else with_error(fit.gamma, fit.error)


def beside_theory(K: SimplicialComplex, d: int, law: Law, name: str) -> list[Trace]:
    """The exact law of d-simplices under this name, and their degrees."""
    assert K.growth is not None
    seen = degree_distribution(K, d)
    pmf = points(*coordinates(seen, "pmf"), d, palette.plural(d))
    exact = labelled(curve_trace(exact_law(K.growth, d, seen), law, d, name))
    return [exact, pmf if law == "pmf" else ccdf_points(K.degrees(d), d)]
