"""Lesson 1: simplices, closure and boundaries."""

import re

from sc_app.features.learn.drawing import link, pure
from sc_app.features.learn.lesson import Control, Lesson, Numbers, Picture, Slide
from sc_app.features.learn.pose import posed
from sc_app.kit import palette
from sc_app.kit.query import QueryError
from sc_app.kit.view import Cell, Tile, View
from sc_app.panels.scene.payload import scene_data
from sc_core import SimplicialComplex, betti_numbers
from sc_core.common import counted, joined

_SIMPLICES = re.compile(r"[0-9]{1,4}([ ,;]+[0-9]{1,4}){0,7}")
_EXAMPLES = {
    "012 123 14": "A mixture",
    "01 02 12": "Three links",
    "012": "Triangle",
    "012 013 023 123": "Four triangles",
    "0123": "Tetrahedron",
}


def _read(text: str) -> list[str]:
    if not _SIMPLICES.fullmatch(text.strip()):
        raise QueryError(
            "simplices",
            "Write 1 to 8 simplices with spaces between them, such as 012 123 14. A simplex has "
            f"1 to 4 digits, and each digit names a node. You wrote {text[:40]!r}.",
        )
    return re.findall("[0-9]+", text)


def _slide(simplices: list[str]) -> Slide:
    K = SimplicialComplex.from_simplices(map(int, word) for word in simplices)
    title = f"The {'simplices' if simplices[1:] else 'simplex'} {joined(simplices)}"
    data = scene_data(K, positions=posed(K))
    picture: Picture = {"title": title, "data": data, "named": True}
    picture["options"] = {"material": "glass"}
    top = max(1, K.dim)
    views: dict[str, View] = {
        "scene": {"data": data, "caption": title},
        "boundary": _boundary_view(K),
        "next": link(pure(top, top + 1)),
    }
    faces: Numbers = {"title": "With all faces", "tiles": [_tile(K, d) for d in range(4)]}
    return Slide([picture, faces], _result(K), views)


def _result(K: SimplicialComplex) -> str:
    counts = joined(_counted(K, d) for d in range(K.dim + 1))
    _, loops, cavities, *_ = (*betti_numbers(K), 0, 0)
    return (
        f"With all faces, this complex has {counts}."
        + " A loop of links stays empty, because no triangle fills it." * bool(loops)
        + " The inside stays empty, because no tetrahedron fills it." * bool(cavities)
    )


def _counted(K: SimplicialComplex, d: int) -> str:
    return counted(K.count(d), palette.singular(d), palette.plural(d))


def _names(K: SimplicialComplex, d: int) -> list[str]:
    return ["".join(str(K.labels[node]) for node in row) for row in K.simplices(d)]


def _tile(K: SimplicialComplex, d: int) -> Tile:
    names = _names(K, d) if d <= K.dim else []
    count, noun = _counted(K, d).split()
    return {"dim": d, "value": count, "label": noun, "detail": " ".join(names)}


def _boundary_view(K: SimplicialComplex) -> View:
    """The top boundary matrix, transposed so that each simplex is a row."""
    d = K.dim
    if d == 0:
        return {"reason": "Nodes have no boundary. Add a link, such as 01."}
    signs = {-1: "−1", 0: "·", 1: "+1"}
    rows: list[list[Cell]] = [
        [{"text": name, "dim": d}, *(signs[entry] for entry in column)]
        for name, column in zip(_names(K, d), K.boundary(d).toarray().T.astype(int), strict=True)
    ]
    notes = [f"Each row is a column of B_{{{d}}}: the boundary of one {palette.singular(d)}."]
    if d > 1:
        nonzero = (K.boundary(d - 1) @ K.boundary(d)).count_nonzero()
        notes.append(f"The product B_{{{d - 1}}} B_{{{d}}} has {nonzero} nonzero entries (exact).")
    return {"table": {"head": ["boundary of", *_names(K, d - 1)], "rows": rows}, "notes": notes}


LESSON = Lesson(
    name="Simplices",
    premise="A simplex joins any number of nodes at once.",
    question="A triangle joins 3 nodes and contains 3 links. A tetrahedron joins 4 nodes. "
    "How many links does it contain?",
    guesses=("4 links", "6 links", "8 links"),
    answer="6 links",
    claim="A complex contains every face of each of its simplices.",
    controls=(Control("simplices", "Simplices", _EXAMPLES, "012 123 14", _read, "text"),),
    steps=({"simplices": "0123"}, {"simplices": "012 013 023 123"}, {"simplices": "01 02 12"}),
    slide=_slide,
    notes="""
A link joins two nodes, but a paper can have three authors. A **simplex** joins any number of nodes:
a d-simplex is a set of d + 1 of them. So a node has dimension 0, a link 1, a filled triangle 2 and
a tetrahedron 3. Here each digit names a node, so 012 is a triangle.

A **simplicial complex** is closed: if it contains a simplex, it also contains all of its parts,
which are called **faces**. The converse is not true. Three links need not be filled by a triangle.

The **boundary** of a simplex is the sum of the faces that lack one node, with alternating signs:

    ∂[0, 1, 2] = [1, 2] − [0, 2] + [0, 1]

These signs form the columns of the boundary matrix B_{d}. A boundary is a closed loop or a closed
surface, so it has no boundary of its own:

    B_{d} B_{d+1} = 0
""",
)
