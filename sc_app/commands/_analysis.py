"""All that `sc-explorer analyze` finds, as plain data. It is the JSON, so keys are only added."""

from collections import deque
from functools import partial
from typing import Any

from sc_app.commands._terminal import unbraced
from sc_app.kit import read_options
from sc_app.kit.plan import Reporter
from sc_app.kit.recipes import grow_command
from sc_app.panels.degrees import orders
from sc_app.panels.measures import attempt, exponents, spectral_dimensions, twin_growth
from sc_app.panels.spectrum import Spectra, spectra
from sc_core import SimplicialComplex, __version__, betti_numbers, fit_model
from sc_core.formats import Ambiguity, Reading

Record = dict[str, Any]


def analysis(reading: Reading, with_spectra: bool, report: Reporter) -> Record:
    K = reading.complex
    betti = attempt(partial(betti_numbers, K, progress=report.stage("Counting holes", 0.2, 0.3)))
    report.stage("Fitting degrees", 0.3, 0.35)
    tails = [
        {"d": d, **_fields(fit, "gamma", "error", "k_min", "n_tail")}
        for d, fit in exponents(K).items()
    ]
    return {
        "version": __version__,
        "reading": _account(reading),
        "f_vector": K.f_vector,
        "betti": None if isinstance(betti, str) else betti,
        "betti_reason": betti if isinstance(betti, str) else None,
        "exponents": tails,
        "spectral_dimensions": _dimensions(K, with_spectra, report),
        "model": _model(K),
    }


def in_flags(message: Exception | str) -> str:
    return read_options.reworded(message, read_options.flag)


def _account(reading: Reading) -> Record:
    return {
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


def _dimensions(K: SimplicialComplex, wanted: bool, report: Reporter) -> list[Record]:
    found: Spectra = dict.fromkeys(orders(K), "left out by --no-spectra")
    if wanted and found:
        (found,) = deque(spectra(K, report, 0.35, 1), maxlen=1)
    records = []
    for d, fit in spectral_dimensions(found).items():
        exact = None if isinstance(fit, str) else fit.exact
        fields = _fields(fit, "value", "error", "window", "n_eigenvalues")
        records.append({"d": d, "exact_counts": exact, **fields})
    return records


def _model(K: SimplicialComplex) -> Record:
    fit = attempt(partial(fit_model, K.f_vector))
    command = None if isinstance(fit, str) else grow_command(twin_growth(fit), "twin.npz")
    return _fields(fit, "p", "m", "exact", "mismatch") | {"twin_command": command}


def _fields(result: object, *names: str) -> Record:
    """The same keys whether there is a result or only a reason; the missing side is null."""
    if isinstance(result, str):
        return dict.fromkeys(names) | {"reason": unbraced(result)}
    return {name: getattr(result, name) for name in names} | {"reason": None}
