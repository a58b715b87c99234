"""Data: a file or an example, through the views of a grown complex, and beside its twin."""

from collections import deque
from dataclasses import replace
from functools import partial

from sc_app.features.data import overlays
from sc_app.features.data.reading import (
    account_view,
    count_tiles,
    hubs_view,
    reading_view,
    refusal_view,
)
from sc_app.features.data.twin import twin_view
from sc_app.kit import data_source, limits
from sc_app.kit.data_source import COAUTHORSHIP, JOB_SECONDS, SERVER, UPLOAD, Source
from sc_app.kit.paper import COAUTHOR_GAMMAS, COAUTHORS
from sc_app.kit.plan import Plan, Reporter, Request, Views, grown
from sc_app.kit.view import View, sentence
from sc_app.panels.degrees import degrees_view
from sc_app.panels.measures import (
    Estimate,
    Measures,
    attempt,
    dimension_estimates,
    quick_measures,
    twin_growth,
)
from sc_app.panels.scene.data import data_scene, early_scene
from sc_app.panels.spectrum import Spectra, spectra, spectrum_view
from sc_app.panels.topology import topology_view
from sc_core import ModelFit, SimplicialComplex, betti_numbers, fit_model

PANELS = ("scene", "counts", "hubs", "twin", "f-vector", "degrees", "spectrum", "topology")

_ABOUT_COAUTHORSHIP = (
    "Febbe, Fanelli and Carletti (arXiv:2605.17004) print the counts and degree exponents of a "
    "co-authorship complex, from the data of Benson et al. (2018).",
    "That data set is not here. The model is fitted to the printed counts, and its twin is grown "
    "at full size. The data's spectra and Betti numbers are not known, so they are left out.",
)


def plan(request: Request) -> Plan:
    source = data_source.from_request(request)
    seed = data_source.twin_seed(request.query)
    run = partial(_coauthorship if source.name == COAUTHORSHIP else partial(_data, source), seed)
    quick = source.is_quick or (source.name == UPLOAD and not source.uploads)
    return Plan(
        run,
        limits.INLINE_SECONDS if quick else JOB_SECONDS,
        accepted={"source": source.name},
        cached=source.name not in (UPLOAD, SERVER),
    )


def _data(source: Source, seed: int, report: Reporter) -> Views:
    try:
        reading = source.read(report.stage("Reading", 0, 0.1))
        if not reading.complex.count(0):
            raise ValueError(data_source.in_page_words(_why_empty(reading.cautions)))
    except ValueError as error:
        yield "reading", refusal_view(error)
        yield from _hidden(*PANELS)
        return
    K = reading.complex
    yield "reading", reading_view(source, reading)
    yield "counts", count_tiles(K.f_vector, "exact")
    yield "hubs", hubs_view(K)
    yield "scene", data_scene(K, report.stage("Laying out", 0.1, 0.15))
    fit = attempt(partial(fit_model, K.f_vector))
    if isinstance(fit, str):
        yield "twin", {"reason": sentence(fit)}
        yield from _hidden("f-vector", "spectrum")
        yield "degrees", degrees_view(K)
        yield "topology", topology_view(K)
    else:
        is_cut = reading.n_larger > 0 and source.options["larger"] == "skeleton"
        yield from _beside_twin(K, is_cut, fit, seed, report)


def _beside_twin(
    K: SimplicialComplex, is_cut: bool, fit: ModelFit, seed: int, report: Reporter
) -> Views:
    """The verdict is sent again as each slower measure comes in."""
    growth = twin_growth(fit, seed)
    twin = grown(growth, report.stage("Growing the twin", 0.15, 0.2))
    verdict = partial(twin_view, fit, growth)
    report.stage("Fitting degrees", 0.2, 0.25)
    ours, theirs = quick_measures(K), quick_measures(twin)
    yield "twin", verdict(ours, theirs)
    yield "f-vector", overlays.f_vector_overlay(K.f_vector, twin.f_vector, fit, "exact")
    yield "degrees", overlays.degrees_overlay(K, twin, theirs)

    holes = topology_view(K, report.stage("Counting holes", 0.25, 0.3))
    if is_cut and "notes" in holes:
        holes["notes"].append(
            f"Cutting larger simplices leaves them hollow, which adds to b_{{{K.dim}}}, so it is "
            "not compared with the twin's. The lower Betti numbers are those of the uncut data."
        )
    yield "topology", holes
    ours = replace(ours, betti=attempt(lambda: betti_numbers(K)[: -1 if is_cut else None]))
    theirs = replace(theirs, betti=attempt(partial(betti_numbers, twin)))
    yield "twin", verdict(ours, theirs)

    found: Spectra = {}
    for found in spectra(K, report, 0.3, 0.65):
        yield "spectrum", spectrum_view(found)
    of_twin = Reporter(lambda label, share: report.send(f"{label} of the twin", share))
    (twin_found,) = deque(spectra(twin, of_twin, 0.65, 1), maxlen=1)
    ours = replace(ours, dimensions=dimension_estimates(found))
    theirs = replace(theirs, dimensions=dimension_estimates(twin_found))
    yield "spectrum", overlays.spectrum_overlay(found, twin_found, theirs)
    yield "twin", verdict(ours, theirs)


def _coauthorship(seed: int, report: Reporter) -> Views:
    yield "reading", account_view("The paper's co-authorship counts", _ABOUT_COAUTHORSHIP)
    yield "counts", count_tiles(COAUTHORS, "as printed")
    yield from _hidden("hubs", "spectrum", "topology")
    fit = fit_model(COAUTHORS)
    growth = twin_growth(fit, seed)
    twin = grown(growth, report.stage("Growing the twin", 0, 0.4))
    yield "scene", early_scene(twin, report.stage("Laying out", 0.4, 0.5))
    yield "f-vector", overlays.f_vector_overlay(COAUTHORS, twin.f_vector, fit, "printed")
    report.stage("Fitting degrees", 0.5, 1)
    printed = Measures(COAUTHORS, dict(enumerate(map(Estimate, COAUTHOR_GAMMAS))))
    yield "twin", twin_view(fit, growth, printed, quick_measures(twin))
    yield "degrees", overlays.printed_overlay(twin, COAUTHOR_GAMMAS)


def _why_empty(cautions: tuple[str, ...]) -> str:
    return " ".join(["The data was read, but it leaves no node.", *cautions])


def _hidden(*panels: str) -> Views:
    hidden: View = {"hidden": True}
    return ((panel, hidden) for panel in panels)
