"""`sc-explorer sweep`: a grid of settings, measured into a CSV file."""

import argparse
import signal
import sys
from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from typing import Any

from sc_core import sweep
from sc_core.sweeps import QUANTITIES, SweepTable, grids

EXAMPLE = (
    "example: sc-explorer sweep --line 0,1 1,0 20 --nodes 1e4,1e5 --measure beta_0 -o beta.csv"
)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = EXAMPLE
    several: dict[str, Any] = {"nargs": "+", "action": "extend"}
    where = parser.add_argument_group("values of p (any mix of these)")
    where.add_argument("--p", **several, default=[], help="such as 0,0,1 or 1/3,1/3,1/3")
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
    grid = parser.add_argument_group("other settings (one value or several)")
    grid.add_argument("--nodes", **several, required=True, metavar="N", help="such as 1e4,1e5")
    grid.add_argument("--m", **several, help="draws per node (1)")
    grid.add_argument("--epsilon", **several, help="a number or 'lower' (0)")
    grid.add_argument("--start", **several, help="the start simplex's dimension (D)")
    parser.add_argument(
        "--measure",
        **several,
        metavar="NAME",
        help=f"any of {', '.join(QUANTITIES)}, or one dimension as in beta_0 (all)",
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
    parser.add_argument("--workers", type=int, help="cells at once (one for each core)")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
    parser.add_argument("--quiet", action="store_true", help="show no progress bar")


def run(arguments: argparse.Namespace) -> int:
    """The status is 1 if a cell failed. An undefined quantity is a result, and no failure."""
    previous = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        table = _sweep(arguments)
    except KeyboardInterrupt:
        advice = f"Finished cells are in {arguments.output}; the same command resumes."
        print(f"Interrupted. {advice}", file=sys.stderr)
        raise
    finally:
        signal.signal(signal.SIGTERM, previous)
    statuses = Counter(row.status for row in table.rows)
    tally = ", ".join(f"{count:,} {status}" for status, count in sorted(statuses.items()))
    print(f"Saved {arguments.output}. Rows of this sweep: {tally}.")
    if reason := next((row.reason for row in table.rows if row.status == "failed"), ""):
        print(f"sc-explorer: the first failure: {reason}", file=sys.stderr)
    return 1 if statuses["failed"] else 0


def _sweep(arguments: argparse.Namespace) -> SweepTable:
    return sweep(
        _probabilities(arguments),
        _values("--nodes", arguments.nodes, _number),
        _values("--measure", arguments.measure or QUANTITIES, lambda _, name: name),
        _number("--runs", arguments.runs),
        m=_values("--m", arguments.m or ["1"], _number),
        epsilon=_values("--epsilon", arguments.epsilon or ["0"], _offset),
        start=_values("--start", arguments.start, _number) if arguments.start else None,
        path=arguments.output,
        workers=arguments.workers,
        scheduler=arguments.scheduler,
        quiet=arguments.quiet,
    )


def _probabilities(arguments: argparse.Namespace) -> list[Any]:
    found: list[Any] = [_values("--p", [text], _number) for text in arguments.p]
    for *texts, steps in arguments.line:
        first, last = (_values("--line", [text], _number) for text in texts)
        found += grids.line(first, last, _number("--line", steps))
    for dim, steps in arguments.lattice:
        found += grids.lattice(_number("--lattice", dim), _number("--lattice", steps))
    if not found:
        raise ValueError("give the values of p with --p, --line or --lattice")
    return found


def _values(option: str, words: Any, read: Callable[[str, str], Any]) -> list[Any]:
    return [read(option, part.strip()) for word in words for part in word.split(",")]


def _number(option: str, text: str) -> Any:
    try:
        value = float(Fraction(text) if "/" in text else text)
    except (ValueError, ArithmeticError):
        raise ValueError(f"{option} takes numbers, got {text!r}") from None
    return int(value) if value.is_integer() else value


def _offset(option: str, text: str) -> Any:
    return text if text == "lower" else _number(option, text)
