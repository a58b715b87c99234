"""RIS, which reference managers and most databases export."""

import re

from sc_core.formats._format import Document, Format, by_mark
from sc_core.formats._groups import Groups, time_fields
from sc_core.formats._labels import without_entities
from sc_core.formats._papers import node_fields, paper_groups, tagged_papers
from sc_core.formats.report import Account

_START = re.compile(r"^[ \t]*+TY {1,2}-", re.MULTILINE)
_TAG = re.compile(r"^[ \t\ufeff]*+([A-Z][A-Z0-9]) {1,2}-(?: |$)", re.MULTILINE)
_OTHER_TAG = re.compile("(?!TY)" + _TAG.pattern, re.MULTILINE)
_LONG_TAG = re.compile(r"^(?=[A-Z][A-Z0-9]{2,4} {0,2}- )", re.MULTILINE)
# EndNote gives each keyword a bare line. Below an author, one with no comma is the rest of a name.
_WRAPPED_NAME = re.compile(r"^(A[U1-4]  - .*+)\n(?!\w\w  - )(?=[^,\n]++$)", re.MULTILINE)


def _read(document: Document, account: Account) -> Groups:
    nodes, times = node_fields(["au", "a1"], account), time_fields(["py", "y1", "da"], account)
    # rispy wants exact tags, drops a record with no end, and takes a wrapped line for a new value.
    text = _LONG_TAG.sub("ZZ  - ", _TAG.sub(r"\1  - ", document.text))
    text = _WRAPPED_NAME.sub(r"\1 ", re.sub(r"\n[ \t]++(?=\S)", " ", text))
    text = text.replace("\nTY  - ", "\nER  - \nTY  - ") + "\nER  - "
    text = re.sub(r"^TY(?!  - )", " TY", text, flags=re.MULTILINE)
    papers = [
        {tag: without_entities(";".join(values)).split(";") for tag, values in paper.items()}
        for paper in tagged_papers(text, "RisParser", [*nodes, *times])
    ]
    return paper_groups(papers, nodes, times, "RIS", account)


FORMAT = Format("ris", "RIS", (".ris",), by_mark(_START, _OTHER_TAG), _read)
