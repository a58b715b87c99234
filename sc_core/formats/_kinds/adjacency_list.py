"""Adjacency lists, as networkx writes them: a node, and then its neighbours."""

import re
from dataclasses import replace

import numpy as np

from sc_core.formats._format import Document, Format, Match
from sc_core.formats._groups import Groups, links
from sc_core.formats._tables.meaning import plain_groups
from sc_core.formats._tables.splitting import split
from sc_core.formats._tables.syntax import find_syntax
from sc_core.formats.report import Account

_ENDINGS = (".adjlist", ".adj")
_NETWORKX = re.compile(r"#.*\n# GMT \w{3} \w{3} .*\n#")
_KEY = re.compile(r"^([^\s:#%,;]++)[ \t]*+:(?=\s|$)", re.MULTILINE)


def _recognise(document: Document) -> Match:
    head = document.head
    if document.extension == ".adjlist" or (_NETWORKX.match(head) and "{" not in head):
        return Match.SURE
    rows = [line for line in head.split("\n")[:50] if line.strip() and line[0] not in "#%"]
    if len(rows) > 1 and all(map(_KEY.match, rows)):
        return Match.LIKELY
    return Match.POSSIBLE if document.extension in _ENDINGS else Match.NO


def _read(document: Document, account: Account) -> Groups:
    text, n_keys = _KEY.subn(r"\1 ", re.sub(r"^#.*", "", document.text, flags=re.MULTILINE))
    if n_keys:
        text = re.sub(r"[,\[\]]", " ", text)
    table = split(find_syntax(text, "", False, account), False, account)
    groups = plain_groups(table, table.rows_of_cells())
    firsts = table.starts[:-1]
    nodes = np.repeat(groups.members[firsts], table.sizes - 1)
    owners, members = links(nodes, np.delete(groups.members, firsts))
    account.note("Read as an adjacency list: the first node of a line is linked to the others.")
    declared = groups.members[firsts]
    return replace(groups, owners=owners, members=members, declared=declared, is_ordered=False)


FORMAT = Format("adjacency-list", "an adjacency list", _ENDINGS, _recognise, _read)
