"""BibTeX and BibLaTeX, which bibtexparser parses."""

import logging
import re
from functools import cache
from typing import Any

from sc_core.formats._format import Document, Format, Match, sure_if
from sc_core.formats._groups import Groups
from sc_core.formats._papers import Paper, node_fields, paper_groups, time_fields
from sc_core.formats.report import Account, counted, quoted

_ENTRY = re.compile(r"^[ \t]*+@[A-Za-z]++\s*+[{(][^,=\n]*+,\s*+[\w-]++\s*+=", re.MULTILINE)
_PIECE = re.compile(r'\s*+("(?:[^"\\]|\\.)*+"|\{[^#]*\}|[^\s#"{}]++)\s*+(?:#|\Z)', re.DOTALL)
_MAX_NAME, _MAX_STRING = 300, 10_000


def _recognise(document: Document) -> Match:
    return sure_if(_ENTRY.search(document.head) or document.extension == ".bib")


def _read(document: Document, account: Account) -> Groups:
    import bibtexparser  # rarely needed

    if not (log := logging.getLogger("bibtexparser")).handlers:
        log.addHandler(logging.NullHandler())  # the account tells of what fails
    nodes, times = node_fields(["author"], account), time_fields(["year", "date"], account)
    strings: dict[str, str] = {}
    papers: list[Paper] = []
    failed, spelled = [], cache(_spelled)
    for found in bibtexparser.parse_string(document.text, parse_stack=[]).blocks:
        block: Any = getattr(found, "ignore_error_block", None) or found  # a key may come twice
        if isinstance(block, bibtexparser.model.String):
            strings[block.key.lower()] = _expanded(block.value, strings)[:_MAX_STRING]
        elif isinstance(block, bibtexparser.model.Entry):
            fields = {each.key.lower(): each.value for each in reversed(block.fields)}
            values = {x: _expanded(fields[x], strings) for x in (*nodes, *times) if x in fields}
            paper = {x: [value] for x, value in values.items()}
            for field in values.keys() & nodes:
                paper[field] = _names(field, values[field], spelled)
            papers.append(paper)
        elif isinstance(block, bibtexparser.model.ParsingFailedBlock):
            failed.append(block)
    if failed:
        account.caution(
            f"Skipped {counted(len(failed), 'damaged entry', 'damaged entries')}, such as "
            f"{quoted(failed[0].raw)} on line {(failed[0].start_line or 0) + 1}."
        )
    return paper_groups(papers, nodes, times, "BibTeX", account)


def _expanded(value: str, strings: dict[str, str]) -> str:
    """A field's value, which may join texts and the names of @string with #."""
    pieces: list[str] = []
    place = 0
    while len(pieces) < 100 and (piece := _PIECE.match(value, place)):
        pieces.append(piece[1])
        place = piece.end()
    if place < len(value):
        pieces = [value.strip()]
    return "".join(x[1:-1] if x[:1] in '"{' else strings.get(x.lower(), x) for x in pieces)


def _names(field: str, value: str, spelled: Any) -> list[str]:
    from bibtexparser.middlewares.names import split_multiple_persons_names

    if field not in ("author", "editor", "translator"):
        return re.split("[;,]", value)
    return [spelled(name) for name in split_multiple_persons_names(" ".join(value.split()))]


def _spelled(name: str) -> str:
    """ "Ann Ash" and "Ash, Ann" are one person, and so are M{\\"u}ller and Müller."""
    from bibtexparser.middlewares.names import parse_single_name_into_parts

    if len(name) > _MAX_NAME:
        return name
    try:
        name = parse_single_name_into_parts(name, strict=False).merge_last_name_first
        return " ".join(
            (_latex().latex_to_text(name) if "\\" in name else name)
            .replace("{", "")
            .replace("}", "")
            .replace("~", " ")
            .split()
        )
    except Exception:  # neither parser says what it raises on a broken name
        return name


@cache
def _latex() -> Any:
    from pylatexenc.latex2text import LatexNodes2Text

    logging.getLogger("pylatexenc").addHandler(logging.NullHandler())
    return LatexNodes2Text()


FORMAT = Format("bibtex", "BibTeX", (".bib", ".bibtex"), _recognise, _read)
