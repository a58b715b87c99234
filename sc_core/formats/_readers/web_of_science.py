"""The tagged plain text of Web of Science. Its tab-separated export is a table."""

import re

from sc_core.formats._format import Document, Format, by_mark
from sc_core.formats._groups import Groups, time_fields
from sc_core.formats._papers import node_fields, paper_groups, tagged_papers
from sc_core.formats.report import Account

_FRAME = re.compile(r"\AFN |^ER *+$", re.MULTILINE)
_START = re.compile(r"^PT ++[A-Z]\w*+ *+\n[A-Z][A-Z0-9] ", re.MULTILINE)
# These fields have a line for each value. The others run on, with semicolons between the values.
_ONE_A_LINE = ("au", "af", "ba", "bf", "be", "ca", "gp", "ed", "cr", "c1")


def _read(document: Document, account: Account) -> Groups:
    nodes, times = node_fields(["au"], account), time_fields(["py", "ey", "ea"], account)
    text = "\n" + document.text.replace("\nPT ", "\nER\nPT ") + "\nER"  # rispy needs every end
    papers = [
        {tag: x if tag in _ONE_A_LINE else " ".join(x).split(";") for tag, x in paper.items()}
        for paper in tagged_papers(text, "WokParser", [*nodes, *times])
    ]
    return paper_groups(papers, nodes, times, "Web of Science", account)


_recognise = by_mark(_FRAME, _START)
FORMAT = Format("web-of-science", "Web of Science", (".ciw", ".isi"), _recognise, _read)
