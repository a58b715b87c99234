"""The live figures of the lesson on the spectral dimension."""

from itertools import product

import numpy as np

from sc_app.features.learn import options
from sc_app.features.learn.common import explore_link, large_print, named, pure, tile
from sc_app.kit.plan import Plan, Reporter, Views, grown
from sc_app.kit.query import Query, one_of
from sc_app.kit.view import View, with_error
from sc_app.panels.scene.grown import geometry, grown_scene
from sc_app.panels.spectrum import cdf_figure, cdf_traces, fit_trace, window_shapes
from sc_core import SimplicialComplex, eigenvalue_cdf
from sc_core.common import Floats
from sc_core.spectra import Window

RING_NODES = 120
TORUS_SIDES = (36, 18)
LATTICE_WINDOW = (0, 1)  # higher up, eigenvalues feel the spacing of the lattice


def diffusion(query: Query) -> Plan:
    space = one_of("space", query.get("space", "torus"), "The space", options.SPACES)

    def run(report: Reporter) -> Views:
        if space in options.SHAPES:
            growth = pure(options.SHAPE_DIMENSIONS[space], 600)
            K = grown(growth)
            yield "scene", named(grown_scene(K), growth)
            yield "modes", named(_modes_view(K, None), growth)
            yield "next", explore_link(growth)
        else:
            K, positions = _ring() if space == "ring" else _torus()
            caption = f"A {space} of {K.count(0):,} nodes"
            yield "scene", {"data": geometry(K, positions), "caption": caption}
            yield "modes", _modes_view(K, LATTICE_WINDOW) | {"caption": caption}
            yield "next", explore_link(pure(3, 2000), "Open the paper's setting in Explore")

    return Plan(run, 0.2)


def _ring() -> tuple[SimplicialComplex, Floats]:
    K = SimplicialComplex.from_simplices((i, (i + 1) % RING_NODES) for i in range(RING_NODES))
    angles = np.linspace(0, 2 * np.pi, RING_NODES, endpoint=False)
    return K, np.column_stack((np.cos(angles), np.sin(angles), 0 * angles))


def _torus() -> tuple[SimplicialComplex, Floats]:
    long, short = TORUS_SIDES
    grid = list(product(range(long), range(short)))
    halves = (((0, 0), (1, 0), (1, 1)), ((0, 0), (0, 1), (1, 1)))
    K = SimplicialComplex.from_simplices(
        [(i + a) % long * short + (j + b) % short for a, b in half]
        for i, j in grid
        for half in halves
    )
    around, across = (2 * np.pi * np.array(grid) / TORUS_SIDES).T
    radius = 0.7 + 0.3 * np.cos(across)
    return K, np.column_stack(
        (radius * np.cos(around), radius * np.sin(around), 0.3 * np.sin(across))
    )


def _modes_view(K: SimplicialComplex, window: Window) -> View:
    cdf = eigenvalue_cdf(K, 0)
    fit = cdf.fit(window)
    traces = [*cdf_traces(cdf), fit_trace(cdf, fit)]
    label = f"d_{{s}}, estimated from the {fit.n_eigenvalues} eigenvalues up to {fit.window[1]:g}"
    tiles = [tile(0, with_error(fit.value, fit.error), label)]
    # That is the paper's window. It is so wide that it can differ from the limit λ → 0.
    if window is None and (low := cdf.dimensions().low):
        tiles.append(tile(0, with_error(low.value, low.error), "d_{s}, from the low end alone"))
    drawn = cdf_figure([cdf], traces, shapes=window_shapes(cdf, fit), showlegend=False)
    return {"figure": large_print(drawn), "tiles": tiles}
