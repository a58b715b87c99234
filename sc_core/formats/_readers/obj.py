"""Wavefront OBJ meshes: "v" declares a vertex, "f" lists a face, and "l" a chain of links."""

import re
from itertools import pairwise

import numpy as np

from sc_core.formats._format import Document, Format, Match, sure_if
from sc_core.formats._groups import Groups
from sc_core.formats._numbered_nodes import mesh_groups
from sc_core.formats.report import Account, quoted

_VERTEX = re.compile(r"^[ \t]*+v(?:[ \t]++-?[0-9.][0-9.eE+-]*+){3}", re.MULTILINE)
_FACE = re.compile(r"^[ \t]*+[fl][ \t]++-?[0-9]", re.MULTILINE)
_CORNER = re.compile(r"(-?[0-9]{1,10})(?:/\S*)?")


def _recognise(document: Document) -> Match:
    if document.extension == ".obj":
        return sure_if(_VERTEX.search(document.text))
    return sure_if(len(_VERTEX.findall(document.head)) > 2 and _FACE.search(document.text))


def _read(document: Document, account: Account) -> Groups:
    n_nodes, sizes = 0, []
    nodes: list[int] = []
    for line, row in enumerate(document.text.replace("\\\n", " ").split("\n"), start=1):
        keyword, *words = row.partition("#")[0].split() or [""]
        n_nodes += keyword == "v"
        if keyword in ("f", "l"):
            corners = [_corner(word, n_nodes, line) for word in words]
            for face in [corners] if keyword == "f" else pairwise(corners):
                sizes.append(len(face))
                nodes += face
        elif keyword in ("curv", "surf"):
            account.caution("Free-form curves and surfaces are ignored.")
    account.note("Read as an OBJ mesh. The positions of its vertices are ignored.")
    return mesh_groups(1, n_nodes, np.array(sizes, np.int64), np.array(nodes, np.int64), account)


def _corner(word: str, n_so_far: int, line: int) -> int:
    """A negative number counts back from the last vertex."""
    if not (match := _CORNER.fullmatch(word)):
        raise ValueError(f"line {line}: expected the number of a vertex, got {quoted(word)}")
    return int(match[1]) + (n_so_far + 1) * match[1].startswith("-")


FORMAT = Format("obj", "an OBJ mesh", (".obj",), _recognise, _read)
