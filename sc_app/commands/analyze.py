"""`sc-explorer analyze`: how a file was understood, and what is measured on its complex."""

import argparse
import json
from collections.abc import Callable, Iterator
from pathlib import Path

from sc_app.commands._analysis import Record, analysis, in_flags
from sc_app.commands._terminal import progress_bar, say
from sc_app.kit import palette, read_options
from sc_app.kit.view import percent, with_error
from sc_core.formats import read_file

_HELP = {
    "max_dim": ("D", "the highest dimension to keep, up to 8 (3)"),
    "larger": ("", "cut larger simplices to their faces, or leave them out (skeleton)"),
    "encoding": ("NAME", "the code page of a file that is not Unicode, such as cp1252"),
    "separator": ("", "what stands between the cells of a line"),
    "header": ("ROWS", "how many rows of header or title to skip"),
    "layout": ("", "what a row is; with groups, a membership such as paper and author"),
    "all_columns": ("", "whether columns that look like weights or dates hold nodes"),
    "hash_labels": ("", "whether #word is a name, and not a comment"),
}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="a file, or either one of a pair")
    parser.add_argument("--json", action="store_true", help="print strict JSON")
    parser.add_argument("--no-spectra", action="store_true", help="skip the slowest part")
    reading = parser.add_argument_group("how to read the file")
    for option, (metavar, summary) in _HELP.items():
        shown = metavar or "|".join(read_options.WORDS[option])
        reading.add_argument(read_options.flag(option), metavar=shown, help=summary)


def run(arguments: argparse.Namespace) -> int:
    texts = {option: getattr(arguments, option) for option in read_options.OPTIONS}
    options = read_options.parsed(texts, read_options.flag)
    with progress_bar() as report:
        try:
            reading = read_file(arguments.file, progress=report.stage("Reading", 0, 0.2), **options)
        except ValueError as error:
            raise ValueError(f"{arguments.file}: {in_flags(error)}") from None
        except OSError as error:
            raise ValueError(f"{error.filename or arguments.file}: {error.strerror}") from None
        found = analysis(reading, not arguments.no_spectra, report)
    say(json.dumps(found, indent=2, allow_nan=False) if arguments.json else _text(found))
    return 0


def _text(found: Record) -> str:
    betti = found["betti"] or ()
    sections = {
        "How the file was understood": found["reading"]["notes"],
        "Guesses (a flag settles each)": list(_guesses(found["reading"]["ambiguities"])),
        "f-vector (exact)": [_numbers(found["f_vector"])],
        "Betti numbers (exact)": [_unless_undefined(found["betti_reason"]) or _numbers(betti)],
        "Degree exponents (estimates, by the shifted power law)": _by_dimension(
            found["exponents"], _exponent
        ),
        "Spectral dimensions (estimates)": _by_dimension(found["spectral_dimensions"], _dimension),
        "Fitted model": list(_model(found["model"])),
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


def _by_dimension(records: list[Record], describe: Callable[[Record], str]) -> list[str]:
    return [
        f"{palette.plural(each['d']):<12}{_unless_undefined(each['reason']) or describe(each)}"
        for each in records
    ] or ["no value: the complex has no links"]


def _estimate(value: float, error: float) -> str:
    return with_error(value, error).replace("±", "+/-")


def _exponent(fit: Record) -> str:
    tail = f"{fit['n_tail']:,} degrees of at least {fit['k_min']}"
    return f"gamma = {_estimate(fit['gamma'], fit['error'])}, from {tail}"


def _dimension(fit: Record) -> str:
    counts = "exact" if fit["exact_counts"] else "estimated"
    basis = f"{counts} counts of the eigenvalues up to {fit['window'][1]:g}"
    return f"d_s = {_estimate(fit['value'], fit['error'])}, from {basis}"


def _model(fit: Record) -> Iterator[str]:
    if fit["reason"]:
        yield _unless_undefined(fit["reason"])
        return
    yield f"p = ({', '.join(f'{share:.4g}' for share in fit['p'])}), m = {fit['m']:.4g}"
    if fit["exact"]:
        yield "Exact: these settings imply the counts."
    else:
        gap = percent(fit["mismatch"])
        yield f"An estimate: no p and m give exactly these counts per node; the gap is {gap}."
    yield f"To grow a twin: {fit['twin_command']}"
