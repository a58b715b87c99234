"""BibTeX and BibLaTeX, which bibtexparser parses."""

import logging
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from typing import Any

from sc_core.common._wording import counted
from sc_core.formats._format import Document, Format, by_mark
from sc_core.formats._groups import Groups, time_fields
from sc_core.formats._labels import without_entities
from sc_core.formats._papers import bare_name, node_fields, paper_groups
from sc_core.formats.report import Account, line_at, quoted

_ENTRY = re.compile(
    r"^[ \t]*+@[A-Za-z]++\s*+[{(][^,=\n]*+,(?:\s++|%.*+)*+[\w-]++\s*+=", re.MULTILINE
)
_PIECE = re.compile(r'\s*+("(?:[^"\\]|\\.)*+"|\{[^#]*\}|[^\s#"{}]++)\s*+(?:#|\Z)', re.DOTALL)
_COMMENT = re.compile(r'^[ \t]*+%.*+|(?<=[}",])[ \t]++%[^{}\n]{0,200}+$', re.MULTILINE)
_BETWEEN_NAMES = re.compile(r"\\.|[{}]|( and |;)", re.IGNORECASE)
_NAME_PART = re.compile(r'\b(family|given|prefix|suffix) ?= ?(\{[^{}]*+\}|[^,"]*+)')
_BLOCK = re.compile(r"@\w*+[ \t]*+[{(]")
_BLOCK_ON_NEW_LINE = re.compile(r"\n[ \t]*+" + _BLOCK.pattern)
_NOBODY = r'(?:others|et al\.?|anonymous|unknown)\s*+[}"]'
_MAX_NAME, _MAX_STRING, _STRETCH = 300, 10_000, 2**17


def _read(document: Document, account: Account) -> Groups:
    from bibtexparser.model import Entry, String  # rarely needed

    nodes, times = node_fields(["author"], account), time_fields(["year", "date"], account)
    strings: dict[str, str] = {}
    entries: list[dict[str, str]] = []
    by_key, spelled = {}, cache(_spelled)
    # A line that closes a brace is no comment, but the end of a value that was wrapped before a %.
    text = _COMMENT.sub(lambda x: x[0] * (x[0].count("}") > x[0].count("{")), document.text)
    field = rf'(?i)(?:{"|".join(map(re.escape, nodes))})\s*+=[\s{{"]*+(?!{_NOBODY})[^}},]'
    for block in _blocks(text, account) if re.search(field, text) else ():  # the parser is slow
        if isinstance(block, String):
            strings[block.key.lower()] = _expanded(block.value, strings)[:_MAX_STRING]
        elif isinstance(block, Entry):
            fields = {x.key.split("\n")[-1].strip().lower(): x.value for x in block.fields[::-1]}
            wanted = fields.keys() & {*nodes, *times, "crossref"}
            entries.append({x: _expanded(fields[x], strings) for x in wanted})
            by_key[block.key.lower()] = entries[-1]
    # What an entry lacks, it takes from the one that it refers to.
    whole = (by_key.get(entry.get("crossref", "?").lower(), {}) | entry for entry in entries)
    papers = ({x: _items(x, value, spelled) for x, value in entry.items()} for entry in whole)
    return paper_groups(papers, nodes, times, "BibTeX", account)


def _blocks(text: str, account: Account) -> Iterator[Any]:
    """Yield the sound blocks. A stretch is parsed at a time, to stop early on heavy damage."""
    import bibtexparser

    if not (log := logging.getLogger("bibtexparser")).handlers:
        log.addHandler(logging.NullHandler())  # the account tells of what fails
    start, n_sound, n_damaged, line, example = 0, 0, 0, 0, ""
    while start < len(text):
        if n_damaged > 100 + 10 * n_sound:
            raise ValueError(
                f"line {line}: a BibTeX file must have sound entries, got {n_damaged:,} damaged "
                f"ones and {n_sound:,} others up to line {line_at(text, start)}; export it again"
            )
        cut = _BLOCK_ON_NEW_LINE.search(text, start + _STRETCH, start + 2 * _STRETCH)
        cut = cut or _BLOCK.search(text, start + 2 * _STRETCH)
        end = cut.start() if cut else len(text)
        for found in bibtexparser.parse_string(text[start:end], parse_stack=[]).blocks:
            block = getattr(found, "ignore_error_block", None) or found  # a key may come twice
            if not isinstance(block, bibtexparser.model.ParsingFailedBlock):
                n_sound += hasattr(block, "key")  # a comment has none
                yield block
            elif (n_damaged := n_damaged + 1) == 1:
                line, example = line_at(text, start) + (block.start_line or 0), quoted(block.raw)
        start = end
        account.parsed(end / len(text))
    if n_damaged:
        damaged = counted(n_damaged, "damaged entry", "damaged entries")
        account.caution(f"Skipped {damaged}, such as {example} on line {line}.")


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


def _items(field: str, value: str, spelled: Any) -> list[str]:
    value = without_entities(" ".join(value.split()))
    is_people = field in ("author", "editor", "translator")
    return list(map(spelled, _names(value))) if is_people else re.split("[;,]", value)


def _names(value: str) -> Iterator[str]:
    """Split at each "and" outside braces. bibtexparser misses one that a macro follows."""
    depth = start = 0
    for mark in _BETWEEN_NAMES.finditer(value):
        depth += (mark[0] == "{") - (mark[0] == "}")
        if mark[1] and depth <= 0:
            yield value[start : mark.start()]
            start = mark.end()
    yield value[start:]


def _spelled(name: str) -> str:
    """ "Ann Ash" and "Ash, Ann" are one person, and so are M{\\"u}ller and Müller."""
    from bibtexparser.middlewares.names import parse_single_name_into_parts

    if len(name) > _MAX_NAME:
        return name
    with suppress(Exception):  # neither parser says what it raises on a broken name
        name = _latex().latex_to_text(name) if "\\" in name else name
        name = bare_name(re.sub("[~\xa0]", " ", name).strip())
        if "family" in (parts := dict(_NAME_PART.findall(name))):  # BibLaTeX's extended form
            surname = f"{parts.get('prefix', '')} {parts['family']}"
            name = ", ".join(filter(None, (surname, parts.get("suffix"), parts.get("given"))))
        if name.count(",") < 3:
            name = parse_single_name_into_parts(name, strict=False).merge_last_name_first
    return " ".join(re.sub("[{}]", "", name).split())


@cache
def _latex() -> Any:
    from pylatexenc.latex2text import LatexNodes2Text

    logging.getLogger("pylatexenc").addHandler(logging.NullHandler())
    return LatexNodes2Text(keep_braced_groups=True)  # they hold the words of a name together


FORMAT = Format("bibtex", "BibTeX", (".bib", ".bibtex"), by_mark(_ENTRY, ending=".bib"), _read)
