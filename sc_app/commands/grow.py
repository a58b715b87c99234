"""`sc-explorer grow`: one run of the model, saved to a file."""

import argparse
import math
from pathlib import Path

from sc_app.commands._output import check_writable
from sc_app.commands._terminal import progress_bar, say
from sc_app.kit.query import number, whole
from sc_app.kit.settings import MAX_SEED
from sc_core import grow, write
from sc_core.common import MAX_DIM, MAX_DRAWS, MAX_EPSILON
from sc_core.formats import check_name


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "example: sc-explorer grow --p 0.2,0.3,0.5 --nodes 2000 --seed 1 -o a.hif.json"
    parser.add_argument("--p", required=True, help="such as 0.2,0.3,0.5 or 1/3,1/3,1/3")
    parser.add_argument("--nodes", required=True, metavar="N", help="such as 2000 or 1e6")
    parser.add_argument("--seed", default="0", help="fixes every draw (%(default)s)")
    parser.add_argument("--m", default="1", help="draws per node (%(default)s)")
    parser.add_argument("--epsilon", default="0", help="a number or 'lower' (%(default)s)")
    parser.add_argument("--start", metavar="DIM", help="the start simplex's dimension (D)")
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
    epsilon, start = arguments.epsilon, arguments.start
    if epsilon != "lower":
        epsilon = number("epsilon", epsilon, "--epsilon, unless it is 'lower',", 0, MAX_EPSILON)
    with progress_bar() as report:
        K = grow(
            [_share(text) for text in arguments.p.split(",")],
            whole("n", arguments.nodes, "--nodes", 1, 2**31 - 1),
            whole("seed", arguments.seed, "--seed", 0, MAX_SEED),
            number("m", arguments.m, "--m", 1, MAX_DRAWS),
            epsilon,
            None if start is None else whole("start", start, "--start", 0, MAX_DIM),
            progress=report.stage("Growing", 0, 0.5),
        )
        report.stage("Writing", 0.5, 1)
        write(K, path)
    say(f"Saved {path}, with the f-vector {K.f_vector}.")
    return 0


def _share(text: str) -> float:
    above, slash, below = text.partition("/")
    share = number("p", above, "each entry of --p", 0, math.inf)
    return share / number("p", below, "a denominator in --p", 1) if slash else share
