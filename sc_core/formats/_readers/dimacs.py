"""DIMACS graphs: "p" gives the sizes, "e" a link and "a" an arc. PACE leaves out the "e"."""

import re

from sc_core.formats._format import Document, Format, by_mark
from sc_core.formats._groups import Groups, links
from sc_core.formats._numbered_nodes import link_ends, number_rows, numbered
from sc_core.formats.report import Account, line_at

_PROBLEM = re.compile(
    r"\A(?:\s++|[c%#].*+)*+p[ \t]++(?:edges?|col|clq|sp|max|min|asn|mat|tw|td|tdp|tww|ds|cep)"
    r"[ \t]++([0-9]{1,10})[ \t]++([0-9]{1,18})"
)
_ALL_BUT_LINKS = re.compile(r"^[ \t]*+(?:[ea](?=[ \t])|[cndvx].*+)", re.MULTILINE)


def _read(document: Document, account: Account) -> Groups:
    if not (problem := _PROBLEM.match(document.text)):
        raise ValueError("a DIMACS graph must begin with a line such as “p edge 3 2”, got none")
    body, n_links = document.text[problem.end() :], int(problem[2])
    table = number_rows(_ALL_BUT_LINKS.sub("", body), line_at(problem[0], problem.end()), account)
    ends = link_ends(table, account)
    if n_links not in (len(ends), 2 * len(ends), len(ends) / 2):  # some count both directions
        account.caution(f"The file declares {n_links:,} links, but lists {len(ends):,}.")
    account.note("Read as a DIMACS graph. Triangles of links are not filled.")
    account.ignore(direction="\na " in body)
    return numbered(int(ends.all()), int(problem[1]), *links(ends[:, 0], ends[:, 1]), account)


FORMAT = Format("dimacs", "DIMACS", (".col", ".clq", ".gr", ".dimacs"), by_mark(_PROBLEM), _read)
