"""Adjacency lists, as networkx writes them: a node, and then its neighbours."""

import re

from sc_core.formats._format import Document, Format, Match
from sc_core.formats._groups import Groups, links
from sc_core.formats._tables.column_types import with_integers
from sc_core.formats._tables.groups import plain_groups
from sc_core.formats._tables.header import without_header
from sc_core.formats._tables.splitting import text_table
from sc_core.formats.report import Account

_ENDINGS = (".adjlist", ".adj")
_NETWORKX = re.compile(r"#.*\n# GMT \w{3} \w{3} .*\n#")
_KEY = re.compile(r"^([^\s:#%,;]++)[ \t]*+:(?=\s|$)", re.MULTILINE)


def _recognise(document: Document) -> Match:
    head = document.head
    if document.extension == ".adjlist" or (_NETWORKX.match(head) and "{" not in head):
        return Match.SURE
    lines = [line for line in head.split("\n")[:2000] if line.strip() and line[0] not in "#%"]
    if len(lines) > 1 and all(map(_KEY.match, lines[1:50])):
        return Match.LIKELY
    # Each node begins one line, and the lines differ in length.
    rows = [row for line in lines if (row := re.findall(r"[^\s,;|]+", line))]
    firsts, others = {row[0] for row in rows}, {node for row in rows for node in row[1:]}
    if len(firsts) < len(rows) or len(set(map(len, rows))) < 2:
        return Match.NO
    if re.search(r"(?i)(?<![a-z])adj(?:acency)?(?:[_ -]?list|$)", document.name):
        return Match.LIKELY
    is_closed = len(rows) > 7 and 10 * len(others & firsts) > 9 * len(others)
    return Match.POSSIBLE if is_closed else Match.NO


def _read(document: Document, account: Account) -> Groups:
    text, n_keys = _KEY.subn(r"\1 ", re.sub(r"^#.*", "", document.text, flags=re.MULTILINE))
    if n_keys:
        text = re.sub(r"[,\[\]]", " ", text)
    table = text_table(text, account)
    if table.n_rows:
        table = with_integers(without_header(table, account)[0], account)
    nodes = plain_groups(table, table.rows_of_cells())
    account.note("Read as an adjacency list: the first node of a line is linked to the others.")
    pairs = links(*table.first_with_others(nodes.members))
    return Groups(nodes.labels, *pairs, nodes.members[table.starts[:-1]], is_ordered=False)


FORMAT = Format("adjacency-list", "an adjacency list", _ENDINGS, _recognise, _read)
