"""`sc-explorer analyze`: how a file was understood, what is measured on it, and the verdict."""

import argparse
import csv
import json
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np

from sc_app.commands._analysis import Record, analysis, assessment_record, in_flags
from sc_app.commands._attachment import attachment_lines
from sc_app.commands._flags import check_writable
from sc_app.commands._terminal import progress_bar, say
from sc_app.features.data.verdict import assessment_csv
from sc_app.kit import palette, read_options
from sc_app.kit.time_options import DATES, TimeOptions
from sc_app.kit.view import percent, vector, with_error
from sc_core.assessment import NULLS, RUNS, Assessment, assess, check_runs
from sc_core.formats import read_file
from sc_core.temporal import Events
from sc_core.twin import attempt


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="a file, or either one of a pair")
    parser.add_argument("--json", action="store_true", help="print strict JSON")
    parser.add_argument("--no-spectra", action="store_true", help="skip the spectral dimensions")
    parser.add_argument("--no-attachment", action="store_true", help="skip the attachment rule")
    judging = parser.add_argument_group("how to judge the model")
    against = "compare the data with twins that the model grows, or with shuffles of its groups"
    judging.add_argument("--against", choices=NULLS, default=NULLS[0], help=against)
    runs = "the number of twins or shuffles (default: %(default)s)"
    judging.add_argument("--runs", type=int, default=RUNS, metavar="N", help=runs)
    judging.add_argument("--seed", type=int, default=0, metavar="N", help="their seed (default: 0)")
    fit = "for timed data, grow the twins with the attachment exponent that matches the data's"
    judging.add_argument("--fit-alpha", action="store_true", help=fit)
    either = judging.add_mutually_exclusive_group()
    save = "save the table of the verdict, with the value of every run"
    either.add_argument("-o", "--output", type=Path, metavar="CSV", help=save)
    either.add_argument("--no-assessment", action="store_true", help="skip the verdict")
    reading = parser.add_argument_group("how to read the file")
    for name, option in read_options.TABLE.items():
        reading.add_argument(read_options.flag(name), metavar=option.metavar, help=option.help)
    timed = parser.add_argument_group("how to order the events of timed data")
    timed.add_argument("--dates", choices=DATES, help="how to read a date such as 03/04/2020")
    merge = "join the contacts of one moment into groups"
    timed.add_argument("--merge-contacts", action="store_true", help=merge)
    in_order = "take a file with no times in its own order"
    timed.add_argument("--in-order", action="store_true", help=in_order)


def run(arguments: argparse.Namespace) -> int:
    texts = {option: getattr(arguments, option) for option in read_options.OPTIONS}
    options = read_options.parsed(texts, read_options.flag)
    times = TimeOptions(DATES.get(arguments.dates), arguments.merge_contacts, arguments.in_order)
    judging = {"against": arguments.against, "runs": arguments.runs, "seed": arguments.seed}
    judging["alpha"] = "fit" if arguments.fit_alpha else 1.0
    check_runs(**judging)
    if arguments.output:
        _check_output(arguments.output, arguments.file)
    with progress_bar() as report:
        try:
            reading = read_file(arguments.file, progress=report.stage("Reading", 0, 0.2), **options)
        except ValueError as error:
            raise ValueError(f"{arguments.file}: {in_flags(error)}") from None
        except OSError as error:
            raise ValueError(f"{error.filename or arguments.file}: {error.strerror}") from None
        events = None if arguments.no_attachment else times.events(reading)
        found = analysis(reading, not arguments.no_spectra, events, report)
        verdict: Assessment | str = "left out by --no-assessment"
        if not arguments.no_assessment:
            data = events if isinstance(events, Events) else reading
            progress = report.stage("Measuring the runs", 0.55, 1)
            verdict = attempt(assess, data, progress=progress, **judging)
    found["assessment"] = assessment_record(verdict)
    as_json = partial(json.dumps, indent=2, allow_nan=False, default=np.ndarray.tolist)
    say(as_json(found) if arguments.json else _text(found, verdict))
    if arguments.output:
        _save(verdict, arguments.output)
    return 0


def _check_output(path: Path, data: Path) -> None:
    check_writable(path, in_place=True)
    if path.exists() and data.exists() and path.samefile(data):
        raise ValueError(f"--output must not be the file that is analysed, got {path}")


def _save(verdict: Assessment | str, path: Path) -> None:
    if isinstance(verdict, str):
        raise ValueError(f"{path} was not written, since there is no verdict: {verdict}")
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(assessment_csv(verdict))


def _verdict(verdict: Assessment | str, command: str | None) -> list[str]:
    if isinstance(verdict, str):
        return [_unless_undefined(verdict)]
    is_fitted = verdict.growth and verdict.growth.alpha != 1
    return str(verdict).splitlines() + [f"To grow such a twin: {command}"] * bool(is_fitted)


def _text(found: Record, verdict: Assessment | str) -> str:
    betti = found["betti"] or ()
    sections = {
        "How the file was understood": found["reading"]["notes"],
        "Guesses (a flag settles each)": list(_guesses(found["reading"]["ambiguities"])),
        "f-vector (exact)": [_numbers(found["f_vector"])],
        "Betti numbers (exact)": [_unless_undefined(found["betti_reason"]) or _numbers(betti)],
        "Tails of the degrees (estimates)": _by_dimension(found["exponents"], _tail),
        "Spectral dimensions (estimates)": _by_dimension(found["spectral_dimensions"], _dimensions),
        "Fitted model": list(_model(found["model"])),
        "Attachment (estimates)": attachment_lines(found["attachment"]),
        "Verdict": _verdict(verdict, found["assessment"]["twin_command"]),
    }
    return "\n\n".join("\n  ".join([title, *lines]) for title, lines in sections.items() if lines)


def _guesses(ambiguities: list[Record]) -> Iterator[str]:
    for asked in ambiguities:
        yield asked["question"]
        for word, meaning in asked["choices"].items():
            yield f"  {asked['flag']} {word}: {meaning}{' (taken)' * (word == asked['taken'])}"


def _numbers(values: tuple[int, ...]) -> str:
    return ", ".join(map(str, values)) or "none: the complex is empty"


def _unless_undefined(reason: str | None) -> str:
    return f"no value: {reason}" if reason else ""


def _by_dimension(records: list[Record], describe: Callable[[Record], list[str]]) -> list[str]:
    lines = [
        f"{'' if i else palette.plural(each['d']):<12}{line}"
        for each in records
        for i, line in enumerate(describe(each))
    ]
    return lines or ["no value: the complex has no links"]


def _estimate(value: float, error: float) -> str:
    return with_error(value, error).replace("±", "+/-")


def _tail(found: Record) -> list[str]:
    """The verdict leads. γ stands beside it only for a power law."""
    verdict, reason = found["verdict"], found["verdict_reason"]
    if not verdict:
        return [_unless_undefined(reason)]
    if found["reason"] or verdict not in ("power law", "undecided"):
        return [verdict, reason]
    tail = f"{found['n_tail']:,} degrees of at least {found['k_min']}"
    gamma = f"gamma = {_estimate(found['gamma'], found['error'])}, from {tail}"
    if verdict == "power law":
        return [f"{verdict}, {gamma}", reason]
    return [verdict, reason, f"If it is a power law, {gamma}."]


def _dimensions(found: Record) -> list[str]:
    low = found["low_end"]
    if found["reason"] and found["reason"] == low["reason"]:
        return [_unless_undefined(found["reason"])]
    lines = [f"paper's window: {_dimension(found)}", f"low end:        {_dimension(low)}"]
    if found["exact_counts"] is False:
        lines.append("The eigenvalues were sampled, and not counted exactly.")
    return lines + [found["disagreement"]] * bool(found["disagreement"])


def _dimension(fit: Record) -> str:
    if fit["reason"]:
        return _unless_undefined(fit["reason"])
    low, high = fit["window"]
    window = f"from {low:.3g} to {high:.3g}" if low else f"up to {high:.3g}"
    return f"d_s = {_estimate(fit['value'], fit['error'])}, from the eigenvalues {window}"


def _model(fit: Record) -> Iterator[str]:
    if fit["reason"]:
        yield _unless_undefined(fit["reason"])
        return
    yield f"p = {vector(fit['p'], '.4g')}, m = {fit['m']:.4g}"
    if fit["exact"]:
        yield "On average, these settings give these counts."
    else:
        gap = percent(fit["mismatch"])
        yield f"No p and m give exactly these counts. These differ by up to {gap}."
    yield f"To grow a twin: {fit['twin_command']}"
