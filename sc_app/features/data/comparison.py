"""The data beside one twin: the settings, the counts, the degrees, the spectra and the holes."""

from sc_app.features.data import overlays
from sc_app.features.data.opened import Opened
from sc_app.features.data.reading import account_view, count_tiles
from sc_app.features.data.twin import twin_view
from sc_app.kit.paper import COAUTHOR_GAMMAS, COAUTHORS
from sc_app.kit.plan import Reporter, Views, grown, hidden
from sc_app.kit.view import View, sentence
from sc_app.panels.degrees import degrees_view, distributions
from sc_app.panels.scene.data import early_scene
from sc_app.panels.spectrum import Spectra, spectra, spectrum_view
from sc_app.panels.tails import tails_view
from sc_app.panels.topology import topology_view
from sc_core import fit_model
from sc_core.twin import (
    Comparison,
    Estimate,
    Measures,
    compare_measures,
    measure_degrees,
    twin_growth,
)

_ABOUT_COAUTHORSHIP = (
    "Febbe, Fanelli and Carletti (arXiv:2605.17004) print the counts and degree exponents of a "
    "co-authorship complex, from the data of Benson et al. (2018).",
    "That data set is not here. The model is fitted to the printed counts, and its twin is grown "
    "at full size. The data's spectra and Betti numbers are not known, so they are left out.",
)


def views(opened: Opened, report: Reporter) -> Views:
    report.stage("Growing the twin", 0, 0.1)
    K, twin = opened.data.complex, opened.twin
    ours = measure_degrees(K)
    if isinstance(twin, str):
        yield "twin", {"reason": sentence(twin)}
        yield "degrees", degrees_view(K)
        yield "topology", topology_view(K)
        return
    assert twin.growth is not None
    fit = fit_model(K.f_vector, alpha=twin.growth.alpha)
    yield "twin", twin_view(fit, twin.growth, K.f_vector)
    yield "f-vector", overlays.f_vector_overlay(K.f_vector, twin.f_vector, fit, "exact")
    yield "degrees", overlays.degrees_overlay(K, twin, ours, measure_degrees(twin))
    yield "tails", tails_view(ours.tails, distributions(K))

    holes = topology_view(K, report.stage("Counting holes", 0.1, 0.2))
    if opened.is_cut and "notes" in holes:
        holes["notes"].append(
            f"Cutting larger simplices leaves them hollow, which adds to b_{{{K.dim}}}, so it is "
            "not compared with the model's. The lower Betti numbers are those of the uncut data."
        )
    yield "topology", holes

    found: Spectra = {}
    for found in spectra(K, report, 0.2, 0.6):
        yield "spectrum", spectrum_view(found)
    of_twin = Reporter(lambda label, share: report.send(f"{label} of the twin", share))
    *_, twin_found = spectra(twin, of_twin, 0.6, 1, refine=False)
    yield "spectrum", overlays.spectrum_overlay(found, twin_found)


def coauthorship_views(seed: int, report: Reporter) -> Views:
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
    yield "verdict", _printed_verdict(compare_measures(printed, measure_degrees(twin)))
    yield "twin", twin_view(fit, growth, COAUTHORS)
    yield "degrees", overlays.printed_overlay(twin, COAUTHOR_GAMMAS)


def _printed_verdict(found: Comparison) -> View:
    """With only a few printed numbers to compare, one twin is held to fixed tolerances."""
    counts = "matches" if found.counts.verdict == "alike" else "does not match"
    tails = {"alike": "all agree", "unlike": "do not all agree", "unknown": "cannot be compared"}
    claim = (
        f"The model {counts} the printed counts of the co-authors. Their degree exponents "
        f"{tails[found.tails.verdict]} with the model's."
    )
    support = f"One twin was grown. {found.counts.reason} {found.tails.reason}"
    return {"answer": {"claim": claim, "support": support}}
