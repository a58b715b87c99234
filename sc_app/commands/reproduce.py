"""`sc-explorer reproduce`: the paper's results, recomputed into one HTML report."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from sc_app.commands._flags import check_writable
from sc_app.commands._terminal import progress_bar, say, unbraced
from sc_app.kit.plan import Reporter
from sc_app.reproduction import exponents, pictures, report, spectra, transitions
from sc_app.reproduction.findings import Section
from sc_app.reproduction.measuring import PAPER, QUICK, Scale

# Each with its rough share of the time, for the progress bar.
PARTS = (
    ("Pictures", pictures.pictures, 1),
    ("Step by step", pictures.step_by_step, 1),
    ("Nodes", exponents.nodes, 1),
    ("Links", exponents.links, 2),
    ("Abrupt transition", transitions.abrupt, 8),
    ("Smooth transition", transitions.smooth, 10),
    ("Spectral dimensions", spectra.dimensions, 22),
    ("Maps", spectra.maps, 45),
    ("Co-authorship", exponents.coauthorship, 10),
)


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
        sections = list(_sections(QUICK if arguments.quick else PAPER, progress))
    path.write_text(report.document(sections, arguments.quick), encoding="utf-8")
    say(f"{_summary(sections)}\nThe report is in {path}.")
    return 0


def _sections(scale: Scale, bar: Reporter) -> Iterator[Section]:
    total, done = sum(weight for *_, weight in PARTS), 0
    for label, part, weight in PARTS:
        progress = bar.stage(label, done / total, (done + weight) / total)
        yield part(scale, progress)
        progress(1.0)
        done += weight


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
