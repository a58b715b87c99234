"""All that `sc-explorer analyze` finds, as plain data. It is the JSON, so keys are only added."""

from functools import partial
from typing import Any

from sc_app.commands._attachment import attachment_summary
from sc_app.commands._terminal import unbraced
from sc_app.features.data.verdict import assessment_rows
from sc_app.kit import read_options
from sc_app.kit.plan import Reporter
from sc_app.kit.recipes import grow_command
from sc_app.panels.degrees import orders, precise_fit
from sc_app.panels.spectrum import Spectra, spectra
from sc_core import SimplicialComplex, __version__, betti_numbers, fit_model, theory
from sc_core.assessment import Assessment
from sc_core.degrees import TailComparison, compare_tails
from sc_core.formats import Ambiguity, Reading
from sc_core.spectra import EigenvalueCDF
from sc_core.temporal import Events
from sc_core.twin import attempt, twin_growth

Record = dict[str, Any]
_FIT = ("value", "error", "window", "n_eigenvalues")


def analysis(
    reading: Reading, with_spectra: bool, events: Events | ValueError | None, report: Reporter
) -> Record:
    """Without `events`, the attachment rule is not measured."""
    K = reading.complex
    betti = attempt(betti_numbers, K, progress=report.stage("Counting holes", 0.2, 0.3))
    report.stage("Fitting degrees", 0.3, 0.35)
    return {
        "version": __version__,
        "reading": _account(reading),
        "f_vector": K.f_vector,
        "betti": None if isinstance(betti, str) else betti,
        "betti_reason": betti if isinstance(betti, str) else None,
        "exponents": [_exponent(K, d) for d in orders(K)],
        "spectral_dimensions": _dimensions(K, with_spectra, report),
        "model": _model(K),
        "attachment": None
        if events is None
        else attachment_summary(events, report.stage("Measuring attachment", 0.5, 0.55)),
    }


def assessment_record(found: Assessment | str) -> Record:
    record = _fields(found, "against", "runs", "sentence")
    if isinstance(found, str):
        return record | {"twin_command": None, "rows": {}}
    command = found.growth and grow_command(found.growth, "twin.npz")
    return record | {"twin_command": command, "rows": assessment_rows(found)}


def in_flags(message: Exception | str) -> str:
    return read_options.reworded(message, read_options.flag)


def _account(reading: Reading) -> Record:
    return {
        "format": reading.format,
        "notes": [in_flags(note) for note in reading.notes],
        "cautions": [in_flags(caution) for caution in reading.cautions],
        "ambiguities": [_ambiguity(asked) for asked in reading.ambiguities],
        "n_larger": reading.n_larger,
    }


def _ambiguity(asked: Ambiguity) -> Record:
    word = partial(read_options.word, asked.option)
    return {
        "flag": read_options.flag(asked.option),
        "question": asked.question,
        "taken": word(asked.taken.value),
        "choices": {word(choice.value): choice.label for choice in asked.choices},
    }


def _exponent(K: SimplicialComplex, d: int) -> Record:
    """The fit of a power law, and the verdict on whether the degrees follow one."""
    degrees, ruled_out = K.degrees(d), theory.of_run(K.growth).no_power_law(d) if K.growth else ""
    record = {
        "d": d,
        **_fields(ruled_out or precise_fit(degrees), "gamma", "error", "k_min", "n_tail"),
    }
    tail: TailComparison | str = ruled_out or attempt(compare_tails, degrees)
    if isinstance(tail, str):
        return record | {"verdict": None, "verdict_reason": tail, "rivals": {}}
    rivals = {name: {"z": r.z, "parameters": dict(r.parameters)} for name, r in tail.rivals.items()}
    return record | {"verdict": tail.verdict, "verdict_reason": tail.reason, "rivals": rivals}


def _dimensions(K: SimplicialComplex, wanted: bool, report: Reporter) -> list[Record]:
    found: Spectra = dict.fromkeys(orders(K), "left out by --no-spectra")
    if wanted and found:
        *_, found = spectra(K, report, 0.35, 0.5, refine=False)
    return [{"d": d, **_dimension(cdf)} for d, cdf in found.items()]


def _dimension(cdf: EigenvalueCDF | str) -> Record:
    """The fit in the paper's window, and under "low_end" that at the low end."""
    if isinstance(cdf, str):
        low = _fields(cdf, *_FIT) | {"verdict": None}
        return {"exact_counts": None, **_fields(cdf, *_FIT), "low_end": low, "disagreement": None}
    both = cdf.dimensions()
    return {
        "exact_counts": both.paper and both.paper.exact,
        **_fields(both.paper or both.paper_reason, *_FIT),
        "low_end": _fields(both.low or both.low_reason, *_FIT) | {"verdict": both.verdict},
        "disagreement": both.sentence or None,
    }


def _model(K: SimplicialComplex) -> Record:
    fit = attempt(fit_model, K.f_vector)
    command = None if isinstance(fit, str) else grow_command(twin_growth(fit), "twin.npz")
    return _fields(fit, "p", "m", "exact", "mismatch") | {"twin_command": command}


def _fields(result: object, *names: str) -> Record:
    """The same keys whether there is a result or only a reason; the missing side is null."""
    if isinstance(result, str):
        return dict.fromkeys(names) | {"reason": unbraced(result)}
    return {name: getattr(result, name) for name in names} | {"reason": None}
