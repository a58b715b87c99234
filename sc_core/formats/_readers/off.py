"""OFF meshes: the numbers of vertices and faces, a line for each vertex, one for each face."""

import re

from sc_core.formats._format import Document, Format, by_mark
from sc_core.formats._groups import Groups
from sc_core.formats._numbered_nodes import mesh_groups, number_rows
from sc_core.formats.report import Account, line_at

# In ModelNet's files, the counts follow the keyword with no space.
_KEYWORD = re.compile(r"\A(?:\s++|#.*+)*+(?:ST)?C?N?4?(n?)OFF(?=\s*+(?:#|[0-9]|BINARY))")


def _read(document: Document, account: Account) -> Groups:
    text, keyword = document.text, _KEYWORD.match(document.text)
    start = keyword.end() if keyword else 0
    table = number_rows(re.sub("#.*", "", text[start:]), line_at(text, start), account)
    if keyword and keyword[1]:  # nOFF gives the dimension of space first
        table = table.where(slice(1, None))
    if not table.n_rows or table.sizes[0] < 2:
        raise ValueError("an OFF file must give its numbers of vertices and faces, got others")
    n_nodes, n_faces = table.where(slice(2)).integers().tolist()
    if table.n_rows < (end := 1 + n_nodes + n_faces):
        raise ValueError(
            f"the OFF file must have a line for each of its {n_nodes:,} vertices and "
            f"{n_faces:,} faces, got {table.n_rows - 1:,} lines"
        )
    if table.n_rows > end:
        account.caution(f"Ignored line {table.line(end)} and those below it, after the last face.")
    faces = table.rows(1 + n_nodes, end)
    sizes = faces.where(faces.columns == 0).integers()
    if (is_short := faces.sizes <= sizes).any():
        raise faces.unexpected(faces.starts[is_short.argmax()], "the number of corners that follow")
    corners = faces.where((faces.columns > 0) & (faces.columns <= sizes[faces.rows_of_cells()]))
    account.note("Read as an OFF mesh. The positions of its vertices are ignored.")
    return mesh_groups(0, n_nodes, sizes, corners.integers(), account)  # a colour may follow them


FORMAT = Format("off", "an OFF mesh", (".off",), by_mark(_KEYWORD, ending=".off"), _read)
