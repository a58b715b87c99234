"""OFF meshes: the numbers of vertices and faces, a line for each vertex, one for each face."""

import re

import numpy as np

from sc_core.formats._format import Document, Format, by_mark
from sc_core.formats._groups import Groups
from sc_core.formats._numbered_nodes import (
    mesh_groups,
)
from sc_core.formats.report import Account, quoted

# In ModelNet's files, the counts follow the keyword with no space.
_KEYWORD = re.compile(r"\A(?:\s++|#.*+)*+(?:ST)?C?N?4?(n?)OFF(?=\s*+(?:#|[0-9]|BINARY))")


def _read(document: Document, account: Account) -> Groups:
    text, keyword = document.text, _KEYWORD.match(document.text)
    start = keyword.end() if keyword else 0
    lines = enumerate(text[start:].split("\n"), start=text.count("\n", 0, start) + 1)
    rows = [(n, row) for n, line in lines if (row := line.partition("#")[0].strip())]
    if keyword and keyword[1] and rows:  # nOFF gives the dimension of space first
        rest = rows[0][1].split()[1:]
        rows[:1] = [(rows[0][0], " ".join(rest))] if rest else []
    if not rows:
        raise ValueError("an OFF file must give its numbers of vertices and faces, got none")
    n_nodes, n_faces = _integers(*rows[0], 2)
    if len(rows) - 1 < n_nodes + n_faces:
        raise ValueError(
            f"the OFF file must have a line for each of its {n_nodes:,} vertices and "
            f"{n_faces:,} faces, got {len(rows) - 1:,} lines"
        )
    if extra := rows[1 + n_nodes + n_faces :]:
        account.caution(f"Ignored line {extra[0][0]} and those below it, after the last face.")
    sizes, nodes = [], []
    for line, row in rows[1 + n_nodes : 1 + n_nodes + n_faces]:
        sizes += _integers(line, row, 1)
        nodes += _integers(line, row, 1 + sizes[-1])[1:]  # a colour may follow
    account.note("Read as an OFF mesh. The positions of its vertices are ignored.")
    return mesh_groups(0, n_nodes, np.array(sizes, np.int64), np.array(nodes, np.int64), account)


def _integers(line: int, row: str, count: int) -> list[int]:
    words = row.split()[:count]
    if len(words) < count or not all(x.isdecimal() and len(x) < 11 for x in words):
        raise ValueError(f"line {line}: expected {count:,} whole numbers, got {quoted(row)}")
    return list(map(int, words))


FORMAT = Format("off", "an OFF mesh", (".off",), by_mark(_KEYWORD, ".off"), _read)
