"""RIS, which reference managers and most databases export."""

import re

from sc_core.formats._format import Document, Format, Match, sure_if
from sc_core.formats._groups import Groups
from sc_core.formats._papers import node_fields, paper_groups, tagged_papers, time_fields
from sc_core.formats.report import Account

_START = re.compile(r"^[ \t]*+TY {1,2}-", re.MULTILINE)
_TAG = re.compile(r"^[ \t\ufeff]*+([A-Z][A-Z0-9]) {1,2}-(?: |$)", re.MULTILINE)


def _recognise(document: Document) -> Match:
    return sure_if(_START.search(document.head) and len(_TAG.findall(document.head)) > 1)


def _read(document: Document, account: Account) -> Groups:
    nodes, times = node_fields(["au", "a1"], account), time_fields(["py", "y1", "da"], account)
    # rispy wants exact spacing, and drops a record with no end.
    text = _TAG.sub(r"\1  - ", document.text).replace("\nTY  - ", "\nER  - \nTY  - ") + "\nER  - "
    text = re.sub(r"^TY(?!  - )", " TY", text, flags=re.MULTILINE)
    papers = tagged_papers(text, "RisParser", [*nodes, *times])
    return paper_groups(papers, nodes, times, "RIS", account)


FORMAT = Format("ris", "RIS", (".ris",), _recognise, _read)
