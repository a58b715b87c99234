"""`sc-explorer sweep`: a grid of settings, measured into a CSV file."""

import argparse
import signal
import sys
from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from sc_app.commands._flags import flag_options
from sc_app.commands._terminal import say
from sc_core import sweep
from sc_core.growth import PARAMETERS, read_number, split_values
from sc_core.sweeps import QUANTITIES, STANDARD, SWEPT, SweepTable, grids

EXAMPLE = (
    "example: sc-explorer sweep --line 0,1 1,0 20 --nodes 1e4,1e5 --measure beta_0 -o beta.csv"
)
_P, *_OTHERS = (PARAMETERS[name] for name in SWEPT)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = EXAMPLE
    several: dict[str, Any] = {"nargs": "+", "action": "extend"}
    where = parser.add_argument_group("values of p (any mix of these)")
    where.add_argument(_P.flag, **several, default=[], **flag_options(_P))
    where.add_argument(
        "--line",
        nargs=3,
        action="append",
        default=[],
        metavar=("FROM", "TO", "STEPS"),
        help="STEPS + 1 evenly spaced p",
    )
    where.add_argument(
        "--lattice",
        nargs=2,
        action="append",
        default=[],
        metavar=("D", "STEPS"),
        help="every p with D entries that are multiples of 1/STEPS",
    )
    grid = parser.add_argument_group("other settings (one value, or several with commas between)")
    for each in _OTHERS:
        grid.add_argument(each.flag, **several, required=each.required, **flag_options(each))
    parser.add_argument(
        "--measure",
        **several,
        metavar="NAME",
        help=f"any of {', '.join(QUANTITIES)}, or one dimension as in beta_0 "
        f"({', '.join(STANDARD)})",
    )
    parser.add_argument("--runs", default="10", help="complexes for each setting (%(default)s)")
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        default=Path("sweep.csv"),
        metavar="FILE",
        help="the table; an existing one is resumed (%(default)s)",
    )
    parser.add_argument("--workers", help="cells at once (one for each core)")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
    parser.add_argument("--quiet", action="store_true", help="show no progress bar")


def run(arguments: argparse.Namespace) -> int:
    """The status is 1 if a cell failed. An undefined quantity is a result, and no failure."""
    previous = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        table = _sweep(arguments)
    except KeyboardInterrupt:
        advice = f"Finished cells are in {arguments.output}; the same command resumes the sweep."
        print(f"Interrupted. {advice}", file=sys.stderr)
        raise
    finally:
        signal.signal(signal.SIGTERM, previous)
    statuses = Counter(row.status for row in table.rows)
    tally = ", ".join(f"{count:,} {status}" for status, count in sorted(statuses.items()))
    say(f"Saved {arguments.output}. Rows of this sweep: {tally}.")
    if reason := next((row.reason for row in table.rows if row.status == "failed"), ""):
        print(f"sc-explorer: the first failure: {reason}", file=sys.stderr)
    return 1 if statuses["failed"] else 0


def _sweep(arguments: argparse.Namespace) -> SweepTable:
    ps = _probabilities(arguments)
    others: dict[str, Any] = {
        each.name: [each.read(text, each.flag) for text in _split(words)]
        for each in _OTHERS
        if (words := getattr(arguments, each.name))
    }
    return sweep(
        ps,
        quantities=_split(arguments.measure or STANDARD),
        runs=_count("--runs", arguments.runs),
        **others,
        path=arguments.output,
        workers=None if arguments.workers is None else _count("--workers", arguments.workers),
        scheduler=arguments.scheduler,
        quiet=arguments.quiet,
    )


def _probabilities(arguments: argparse.Namespace) -> list[Any]:
    found = [_P.read(text, _P.flag) for text in arguments.p]
    for *texts, steps in arguments.line:
        first, last = (_P.read(text, "--line") for text in texts)
        found += grids.line(first, last, _count("--line", steps))
    for dim, steps in arguments.lattice:
        found += grids.lattice(_count("--lattice", dim), _count("--lattice", steps))
    if not found:
        raise ValueError("give the values of p with --p, --line or --lattice")
    return found


def _split(words: Iterable[str]) -> list[str]:
    return [part for word in words for part in split_values(word)]


def _count(flag: str, text: str) -> Any:
    """A number that the library checks to be whole and within its range."""
    try:
        return read_number(text, whole=True)
    except ValueError:
        raise ValueError(f"{flag} takes numbers, got {text!r}") from None
