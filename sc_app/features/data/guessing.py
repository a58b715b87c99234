"""A timed example: two simulated complexes, of which only one attaches preferentially."""

import numpy as np

from sc_app.features.data.attachment import alpha_cell, kernel_figure
from sc_app.features.data.growth import by_size, hubs
from sc_app.kit.figure import choice
from sc_app.kit.plan import Reporter, Views
from sc_app.kit.view import Cell, View, dimension_cell, explained, with_error
from sc_app.panels.scene.payload import scene_data
from sc_core import SimplicialComplex, grow_ngf
from sc_core.temporal import AttachmentFit, fit_attachment

N_NODES = 400
DIM = 2
NAMES = ("A", "B")
RULES = {1: "preferential (NGF, flavour 1)", 0: "uniform (NGF, flavour 0)"}


def views(seed: int, report: Reporter) -> Views:
    """The answer comes with the pictures, and assets/pages/attachment-guess.mjs holds it back."""
    flavours = np.random.default_rng(seed).permutation(2).tolist()
    pair = [grow_ngf(DIM, flavour, N_NODES, seed) for flavour in flavours]
    scenes = [
        _scene(K, name, flavour, report)
        for K, name, flavour in zip(pair, NAMES, flavours, strict=True)
    ]
    yield "guess", {"data": {"scenes": scenes, "answer": NAMES[flavours.index(1)]}}
    fits = {d: (fit_attachment(pair[0], d), fit_attachment(pair[1], d)) for d in range(DIM)}
    yield "attachment", _measured(fits, flavours.index(1))
    largest = by_size(pair, NAMES, hubs, range(DIM), "largest degree")
    yield "hub-growth", {"figure": choice("against", {"nodes": largest})}


def _scene(K: SimplicialComplex, name: str, flavour: int, report: Reporter) -> dict[str, object]:
    half = NAMES.index(name) / 2
    data = scene_data(K, report.stage("Laying out", half, half + 0.5))
    return data | {"name": name, "rule": RULES[flavour]}


def _measured(fits: dict[int, tuple[AttachmentFit, AttachmentFit]], preferential: int) -> View:
    first, second = (with_error(fit.alpha, fit.error) for fit in fits[DIM - 1])
    head: list[Cell] = ["chosen", *(explained("α", f"α of {name}") for name in NAMES)]
    rows = [[dimension_cell(d), *map(alpha_cell, pair)] for d, pair in fits.items()]
    verdict = (
        f"For links, the measured α is {first} in A and {second} in B; "
        f"the true values are {int(preferential == 0)} and {int(preferential == 1)}."
    )
    return {
        "answer": {"claim": verdict.replace("-", "−")},
        "figure": kernel_figure(fits, NAMES),
        "table": {"head": head, "rows": rows},
        "notes": [
            "Nodes are chosen preferentially in both complexes. A link that is picked uniformly is "
            "likely to end at a node with many links. So both have hubs, and the rule has to be "
            "measured in each dimension."
        ],
    }
