"""The walk across dimensions: its paths, its shares of time, and the mean first-passage time."""

import numpy as np

from sc_app.features.dynamics.options import STEPS, Options
from sc_app.features.dynamics.stage import Stage
from sc_app.kit import palette
from sc_app.kit.figure import axis, figure, labelled, line, log_axis
from sc_app.kit.plan import Reporter, Views
from sc_app.kit.view import Cell, View, dimension_cell, explained, sentence, with_error
from sc_app.panels.scene.payload import packed
from sc_core.common import counted
from sc_core.dynamics import Measurement, Walk, mean_passage_time, walk
from sc_core.twin import attempt


def views(stage: Stage, options: Options, report: Reporter) -> Views:
    K, detail = stage.complex, counted(options.walkers, "walker")
    paths = walk(K, STEPS, options.walkers, options.seed)
    motion = {
        "process": "walk",
        "walkers": options.walkers,
        "places": packed((16 * paths.indices + paths.dims).astype("<u4")),
        "shares": packed(paths.running_shares().astype("<f4")),
        "theory": paths.theory,
    }
    yield "scene", stage.scene(motion, detail)
    yield "shares", stage.captioned(_shares_view(paths), detail)
    progress = report.stage("Computing the passage time", 0.3, 1)
    found = attempt(mean_passage_time, K, progress=progress)
    yield "passage", _passage_view(found, sum(K.f_vector))


def _shares_view(paths: Walk) -> View:
    running = paths.running_shares()
    # The walk has period 2, so after an odd number of steps the odd dimensions are ahead.
    steps = 2 * np.unique(np.geomspace(1, len(running) // 2, 120).round().astype(int))
    traces = []
    rows: list[list[Cell]] = []
    for d, limit in enumerate(paths.theory):
        name = palette.plural(d)
        traces += [
            line(steps, running[steps - 1, d], d, name, width=2.4),
            labelled(line(steps[[0, -1]], [limit, limit], d, f"{name}, theory", "dash")),
        ]
        rows.append([dimension_cell(d), f"{paths.shares[d]:.1%}", f"{limit:.1%}"])
    axes = log_axis("steps", steps), axis("share of the time", tickformat=".0%", rangemode="tozero")
    head: list[Cell] = ["time spent on", f"after {len(running):,} steps", "in theory (exact)"]
    top = int(paths.theory.argmax())
    return {
        "answer": {
            "claim": f"In {len(running):,} steps, walkers spend {paths.shares[top]:.1%} of their "
            f"time on {palette.plural(top)}, and theory gives {paths.theory[top]:.1%}.",
            "support": "Each step is random, and goes one dimension down or up: to a face of the "
            "present simplex, or to a simplex that contains it.",
        },
        "figure": figure(traces, *axes, showlegend=False),
        "table": {"head": head, "rows": rows},
    }


def _passage_view(found: Measurement | str, n_simplices: int) -> View:
    if isinstance(found, str):
        return {"reason": sentence(found)}
    value, ratio = found.value, found.value / n_simplices
    decimals = 0 if value >= 1000 else 2
    texts = f"{value:,.{decimals}f}", f"{ratio:,.3f}"
    if not found.exact:
        texts = f"{value:,.0f} ± {found.error:,.0f}", with_error(ratio, found.error / n_simplices)
    kind = "exact" if found.exact else "estimate"
    head: list[Cell] = [
        explained("⟨T⟩", f"⟨T⟩ in steps ({kind})"),
        "simplices S",
        explained("⟨T⟩/S", f"⟨T⟩/S ({kind})"),
    ]
    return {
        "answer": {"claim": f"A walk from one node to another takes {texts[0]} steps on average."},
        "table": {"head": head, "rows": [[texts[0], f"{n_simplices:,}", texts[1]]]},
    }
