"""`sc-explorer reproduce`: the paper's results, recomputed into one HTML report."""

import argparse
from pathlib import Path

from sc_app.commands._flags import check_writable
from sc_app.commands._terminal import progress_bar, say, unbraced
from sc_app.reproduction import report, study
from sc_app.reproduction.findings import Section
from sc_app.reproduction.measuring import PAPER, QUICK


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        default=Path("reproduction.html"),
        metavar="FILE",
        help="the report (%(default)s)",
    )
    parser.add_argument("--quick", action="store_true", help="smaller sizes and fewer runs")


def run(arguments: argparse.Namespace) -> int:
    path: Path = arguments.output
    check_writable(path, in_place=True)
    with progress_bar(logged=True) as progress:
        sections = list(study.sections(QUICK if arguments.quick else PAPER, progress))
    path.write_text(report.document(sections, arguments.quick), encoding="utf-8")
    say(f"{_summary(sections)}\nThe report is in {path}.")
    return 0


def _summary(sections: list[Section]) -> str:
    lines = []
    for section in sections:
        lines.append(f"{section.title} ({section.setting})")
        for row in section.comparisons:
            verdicts = (row.with_paper, "the paper"), (row.with_theory, "theory")
            unlike = " and ".join(name for verdict, name in verdicts if verdict is False)
            flag = f"; differs from {unlike}" if unlike else ""
            lines.append(f"  {row.result}: {row.ours}; printed: {row.printed}{flag}")
    paper, theory = (report.tally(sections, each) for each in ("with_paper", "with_theory"))
    lines.append(f"{paper} comparisons agree with the paper, and {theory} with theory.")
    return unbraced("\n".join(lines))
