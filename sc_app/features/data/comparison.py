"""The data beside its twin: the verdict, the counts, the degrees, the spectra and the holes."""

from collections import deque
from dataclasses import replace
from functools import partial

from sc_app.features.data import overlays
from sc_app.features.data.opened import Opened, hidden
from sc_app.features.data.reading import account_view, count_tiles
from sc_app.features.data.twin import twin_view
from sc_app.kit.paper import COAUTHOR_GAMMAS, COAUTHORS
from sc_app.kit.plan import Reporter, Views, grown
from sc_app.kit.query import Query
from sc_app.kit.view import View, sentence
from sc_app.panels.degrees import degrees_view
from sc_app.panels.scene.data import early_scene
from sc_app.panels.spectrum import Spectra, spectra, spectrum_view
from sc_app.panels.tails import tails_view
from sc_app.panels.topology import topology_view
from sc_core import ModelFit, SimplicialComplex, betti_numbers, fit_model
from sc_core.spectra import Dimensions
from sc_core.twin import Estimate, Measures, attempt, compare_measures, measure_degrees, twin_growth

PANELS = ("twin", "f-vector", "degrees", "spectrum", "tails", "topology")

_ABOUT_COAUTHORSHIP = (
    "Febbe, Fanelli and Carletti (arXiv:2605.17004) print the counts and degree exponents of a "
    "co-authorship complex, from the data of Benson et al. (2018).",
    "That data set is not here. The model is fitted to the printed counts, and its twin is grown "
    "at full size. The data's spectra and Betti numbers are not known, so they are left out.",
)


def views(opened: Opened, report: Reporter) -> Views:
    K = opened.complex
    fit = attempt(partial(fit_model, K.f_vector))
    if isinstance(fit, str):
        yield "twin", {"reason": sentence(fit)}
        yield from hidden("f-vector", "spectrum", "tails")
        yield "degrees", degrees_view(K)
        yield "topology", topology_view(K)
    else:
        yield from _beside_twin(K, opened.is_cut, fit, opened.seed, report)


def _beside_twin(
    K: SimplicialComplex, is_cut: bool, fit: ModelFit, seed: int, report: Reporter
) -> Views:
    """The verdicts are sent again as each slower measure comes in."""
    growth = twin_growth(fit, seed)
    twin = grown(growth, report.stage("Growing the twin", 0, 0.05))
    report.stage("Fitting degrees", 0.05, 0.1)
    ours, theirs = measure_degrees(K), measure_degrees(twin)

    def verdicts() -> View:
        return twin_view(fit, growth, compare_measures(ours, theirs, cut=is_cut))

    yield "twin", verdicts()
    yield "f-vector", overlays.f_vector_overlay(K.f_vector, twin.f_vector, fit, "exact")
    yield "degrees", overlays.degrees_overlay(K, twin, compare_measures(ours, theirs))
    yield "tails", tails_view(ours.tails, overlays.distributions(K))

    holes = topology_view(K, report.stage("Counting holes", 0.1, 0.2))
    if is_cut and "notes" in holes:
        holes["notes"].append(
            f"Cutting larger simplices leaves them hollow, which adds to b_{{{K.dim}}}, so it is "
            "not compared with the twin's. The lower Betti numbers are those of the uncut data."
        )
    yield "topology", holes
    ours = replace(ours, betti=attempt(partial(betti_numbers, K)))
    theirs = replace(theirs, betti=attempt(partial(betti_numbers, twin)))
    yield "twin", verdicts()

    found: Spectra = {}
    for found in spectra(K, report, 0.2, 0.6):
        yield "spectrum", spectrum_view(found)
    of_twin = Reporter(lambda label, share: report.send(f"{label} of the twin", share))
    (twin_found,) = deque(spectra(twin, of_twin, 0.6, 1, refine=False), maxlen=1)
    ours = replace(ours, dimensions=_dimensions(found))
    theirs = replace(theirs, dimensions=_dimensions(twin_found))
    yield "spectrum", overlays.spectrum_overlay(found, twin_found)
    yield "twin", verdicts()


def _dimensions(found: Spectra) -> dict[int, Dimensions | str]:
    return {d: cdf if isinstance(cdf, str) else cdf.dimensions() for d, cdf in found.items()}


def coauthorship_views(seed: int, query: Query, report: Reporter) -> Views:
    yield "reading", account_view("The paper's co-authorship counts", _ABOUT_COAUTHORSHIP)
    yield "counts", count_tiles(COAUTHORS, "as printed")
    yield from hidden("hubs", "spectrum", "tails", "topology")
    fit = fit_model(COAUTHORS)
    growth = twin_growth(fit, seed)
    twin = grown(growth, report.stage("Growing the twin", 0, 0.4))
    yield "scene", early_scene(twin, report.stage("Laying out", 0.4, 0.5))
    yield "f-vector", overlays.f_vector_overlay(COAUTHORS, twin.f_vector, fit, "printed")
    report.stage("Fitting degrees", 0.5, 1)
    printed = Measures(COAUTHORS, dict(enumerate(map(Estimate, COAUTHOR_GAMMAS))))
    yield "twin", twin_view(fit, growth, compare_measures(printed, measure_degrees(twin)))
    yield "degrees", overlays.printed_overlay(twin, COAUTHOR_GAMMAS)
