"""The paper's pictures: four small complexes, and five steps of growth."""

from math import comb

from sc_app.kit import palette
from sc_app.reproduction.drawing import drawing, projected
from sc_app.reproduction.findings import Comparison, Exhibit, Section, counts_text
from sc_app.reproduction.measuring import Scale, complexes
from sc_core import SimplicialComplex
from sc_core.common import Progress
from sc_core.growth import draws
from sc_core.sweeps import checked_setting

NODES = 50
STEPS = 5
PRINTED = {
    "p_{1} = 1": ((1, 0, 0), (46, 46, 0, 0)),
    "p_{2} = 1": ((0, 1, 0), (46, 92, 46, 0)),
    "p_{3} = 1": ((0, 0, 1), (46, 138, 138, 46)),
    "p = (⅓, ⅓, ⅓)": ((1 / 3, 1 / 3, 1 / 3), None),
}


def pictures(scale: Scale, progress: Progress) -> Section:
    comparisons, exhibits = [], []
    for name, (p, printed) in PRINTED.items():
        K = next(complexes(checked_setting(p, NODES), 1))
        comparisons.append(_compared(f"Simplices added, {name}", K, printed))
        picture = drawing(K, projected(K), f"A complex with the f-vector {K.f_vector}")
        exhibits.append(Exhibit(picture, f"{name}: f-vector {K.f_vector}"))
    note = (
        "Links are blue, triangles orange and tetrahedra green. The counts are exact. Theory is "
        "what the dimensions that were drawn must add: a q-simplex brings C(q, d) d-simplices."
    )
    setting = f"{NODES} nodes, from a tetrahedron"
    return Section("Pictures", setting, comparisons, exhibits, [note], columns=4)


def step_by_step(scale: Scale, progress: Progress) -> Section:
    K = next(complexes(checked_setting((0.5, 0.5), 3 + STEPS), 1))
    positions, brought = projected(K), _dimensions(K)
    captions = ["The start", *(f"{i}: a {palette.singular(q)}" for i, q in enumerate(brought, 1))]
    exhibits = [
        Exhibit(drawing(K.prefix(3 + step), positions, caption, 2 + step if step else -1), caption)
        for step, caption in enumerate(captions)
    ]
    row = _compared("Simplices added in five steps", K)
    note = (
        "Each new node, drawn in full ink, joins either a node to make a link or a link to make a "
        "triangle. The draws are ours, so the shapes need not be the paper's."
    )
    return Section(
        "Step by step", "p = (½, ½), from a triangle", [row], exhibits, [note], columns=6
    )


def _dimensions(K: SimplicialComplex) -> list[int]:
    assert K.growth is not None
    return list(draws(K.growth)[:, 0, 0].tolist())


def _compared(
    name: str, K: SimplicialComplex, printed: tuple[int, ...] | None = None
) -> Comparison:
    """What the steps have added, beside what the dimensions that were drawn must add."""
    assert K.growth is not None
    start = K.growth.start_complex()
    added = tuple(count - start.count(d) for d, count in enumerate(K.f_vector))
    implied = tuple(sum(comb(q, d) for q in _dimensions(K)) for d in range(K.dim + 1))
    return Comparison(
        name,
        counts_text(printed) if printed else "a picture",
        counts_text(added),
        counts_text(implied),
        with_paper=added == printed if printed else None,
        with_theory=added == implied,
    )
