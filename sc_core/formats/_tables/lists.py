"""Cells that each hold a list of nodes, such as "Ann; Bo"."""

import re
from collections import Counter
from collections.abc import Iterable

from sc_core.common._types import Label
from sc_core.formats._labels import plain_label, tidy
from sc_core.formats._tables.cells import Table
from sc_core.formats._tables.names import NODE_KINDS, Names, authors_column, is_plural, kind

SAMPLE = 5000
_MAX_COLUMNS = 200
_BRACKETED = re.compile(r"\[.*\]|\{.*\}|(?:c|frozenset)?\(.*\)", re.DOTALL)
_QUOTED = re.compile(r"""(?<=[\[({,\s])(?:'((?:[^'\\]|\\.)*+)'|"((?:[^"\\]|\\.)*+)")""")
_INTEGERS = re.compile(r"[0-9]++(?: ++[0-9]++)*+")
_INITIALS = re.compile(r"(?:[^\W\d_]\.[ -]{0,2}){1,6}|Jr\.?|Sr\.?|III?")
_AND = re.compile(r",? (?:and|&) ")
_NOBODY = re.compile(r"\[(?:no author.*|anonymous)\]|anonymous|et al\.?|others|n/a", re.IGNORECASE)


def people(names: Iterable[str]) -> list[Label]:
    """The names that stand for somebody, as labels."""
    tidied = (tidy(name).replace("\n", " ") for name in names)
    return [plain_label(name) for name in tidied if name and not _NOBODY.fullmatch(name)]


def items(cell: Label, mark: str) -> list[Label]:
    text = str(cell)
    if mark == "none" or isinstance(cell, int):
        return [cell]
    if _NOBODY.fullmatch(text):
        return []
    if _is_bracketed(text):
        if found := _QUOTED.findall(text):
            return people((single + double).replace("\\'", "'") for single, double in found)
        text = text.removeprefix("c").removeprefix("frozenset").strip("[]{}()")
    if mark == "and":
        return people(_AND.split(text.replace("\n", " ")))
    return people(_between_commas(text) if mark == "," else text.split(mark))


def list_mark(sample: list[Label], name: Label) -> tuple[str, bool]:
    """Return what seems to separate the names in a column's cells, and whether that is sure."""
    texts = [str(cell) for cell in sample]
    is_people = is_plural(name) or str(name).lower() == "author"
    needed = 1 if is_people else max(0.2 * len(texts), 1)
    for mark in (";", "|"):
        if sum(mark in text for text in texts) >= needed:
            return mark, True
    if 2 * sum(map(_is_bracketed, texts)) > len(texts):
        return "," if any("," in text for text in texts) else " ", True
    if all(map(_INTEGERS.fullmatch, texts)) and sum(" " in text for text in texts) >= needed:
        return " ", True
    if is_plural(name) and any("\n" in text for text in texts):
        return "\n", False
    with_and = [text for text in texts if " and " in text]
    # BibTeX has "Ash, A. and Birch, B."; a sentence has "Ann, Bo and Cy".
    if is_people and 5 * len(with_and) >= len(texts) > 0:
        parts = [_AND.split(text) for text in with_and]
        if all(len({each.count(",") for each in part}) == 1 for part in parts):
            return "and", True
    counts = Counter(len(_between_commas(text)) for text in texts)
    n_long = sum(n for size, n in counts.items() if size > 2)
    if is_plural(name) and max(counts, default=0) > 1:
        return ("none", True) if not n_long and _are_surnames_first(texts) else (",", n_long > 0)
    if len(counts) > 1 and 10 * n_long >= len(texts):
        return ",", False
    return "none", True


def list_columns(table: Table, names: Names) -> tuple[list[int], bool]:
    """Return the columns that could be the one list of nodes, best first, and if that is sure."""
    if (authors := authors_column(names)) is not None and authors < table.width:
        has_lists = list_mark(table.sample(authors, SAMPLE), names[authors])[0] != "none"
        if has_lists or table.width > 3:
            return [authors], True
    if not table.texts or table.width > _MAX_COLUMNS:
        return [], True
    named = [c for c, name in names.items() if kind(name) in NODE_KINDS and c < table.width]
    if sum(kind(names[c]) == "end" for c in named) == 2:
        return [], True
    top = table.rows(0, 2000)
    scores = {}
    for column in named or range(table.width):
        sample = top.sample(column)
        mark, _ = list_mark(sample, names.get(column, ""))
        if mark != "none" and 2 * len(sample) >= top.n_rows:
            found = [item for cell in set(sample) for item in items(cell, mark)]
            n_again = len(found) - len(set(found))
            if column in named or n_again or (names and mark != ","):
                scores[column] = (str(names.get(column)).lower() == "author", n_again)
    if not names and len(scores) == table.width > 1:  # such as links between points (x, y)
        return [], True
    ranked = sorted(scores, key=scores.__getitem__, reverse=True)
    is_named = bool(ranked and named) and (len(ranked) == 1 or scores[ranked[0]][0])
    return ranked, is_named or table.width == 1


def _are_surnames_first(texts: list[str]) -> bool:
    """Whether each cell is one name such as "Lee, Bo", and not a pair of names."""
    pairs = [parts for text in texts if len(parts := _between_commas(text)) == 2]
    lefts, rights = (set(side) for side in zip(*pairs, strict=True))
    is_short = 2 * sum(" " in left for left in lefts) < len(lefts)
    return is_short and 10 * len(lefts & rights) < len(lefts) and 2 * len(pairs) > len(texts)


def _is_bracketed(text: str) -> bool:
    return bool(_BRACKETED.fullmatch(text))


def _between_commas(text: str) -> list[str]:
    """Initials stay with their surname, as in "Ash, A., Birch, B."."""
    parts: list[str] = []
    for part in map(
        str.strip, _AND.sub(", ", text).split(",") if "," in text else _AND.split(text)
    ):
        if parts and _INITIALS.fullmatch(part) and len(parts[-1]) < 200:
            parts[-1] += f", {part}"
        elif part:
            parts.append(part)
    return parts
