"""`sc-explorer grow`: one run of the model, saved to a file."""

import argparse
from pathlib import Path

from sc_app.commands._flags import check_writable, flag_options
from sc_app.commands._terminal import progress_bar, say
from sc_core import grow, write
from sc_core.formats import check_name
from sc_core.growth import PARAMETERS


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "example: sc-explorer grow --p 0.2,0.3,0.5 --nodes 2000 --seed 1 -o a.hif.json"
    for each in PARAMETERS.values():
        parser.add_argument(each.flag, required=each.required, **flag_options(each))
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        required=True,
        metavar="FILE",
        help=".hif.json, .txt, .csv, .tsv or .graphml, each also with .gz; or .npz",
    )


def run(arguments: argparse.Namespace) -> int:
    path: Path = arguments.output
    check_name(path.name)
    check_writable(path, in_place=False)
    values = {
        name: each.read(text, each.flag)
        for name, each in PARAMETERS.items()
        if (text := getattr(arguments, name)) is not None
    }
    with progress_bar() as report:
        K = grow(**values, progress=report.stage("Growing", 0, 0.5))
        report.stage("Writing", 0.5, 1)
        write(K, path)
    say(f"Saved {path}, with the f-vector {K.f_vector}.")
    return 0
