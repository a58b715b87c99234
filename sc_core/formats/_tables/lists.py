"""Cells that each hold a list of nodes, such as "Ann; Bo"."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from sc_core.common._types import Label
from sc_core.formats._labels import plain_label, tidy
from sc_core.formats._tables import column_names
from sc_core.formats._tables.cells import Table
from sc_core.formats._tables.column_names import NODE_KINDS, Names, is_plural, kind, shown
from sc_core.formats.options import LIST_SEPARATORS
from sc_core.formats.report import Account, quoted

_SAMPLE = 5000
_MAX_COLUMNS = 200
_BRACKETED = re.compile(r"\[.*\]|\{.*\}|(?:c|frozenset)?\(.*\)", re.DOTALL)
_QUOTED = re.compile(r"""(?<=[\[({,\s])(?:'((?:[^'\\]|\\.)*+)'|"((?:[^"\\]|\\.)*+)")""")
_INTEGERS = re.compile(r"[0-9]++(?: ++[0-9]++)*+")
_INITIALS = re.compile(r"(?:[^\W\d_]\.[ -]{0,2}){1,6}|Jr\.?|Sr\.?|III?")
_AND = re.compile(r",? (?:and|&) ")
_NOBODY = re.compile(  # bibliometrix shortens "[No author name available]" to "[NO A N A"
    r"\[(?:no author|no a n a|anonymous).*|unknown|no authors?(?: name)?(?: available| listed)?"
    r"|anon(?:ymous|\.)|et al\.?|others|n/a|(?-i:NA(?: NA)?)",
    re.IGNORECASE,
)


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
    if _BRACKETED.fullmatch(text):
        if found := _QUOTED.findall(text):
            return people((single + double).replace("\\'", "'") for single, double in found)
        text = text.removeprefix("c").removeprefix("frozenset").strip("[]{}()")
    if mark == "and":
        return people(_AND.split(text.replace("\n", " ")))
    return people(_between_commas(text) if mark == "," else text.split(mark))


def without_full_stops(cells: Sequence[Label]) -> Sequence[Label]:
    """PubMed ends each list with one, as in "Ash A, Birch B."."""
    if not all(str(x).endswith(".") for x in cells):
        return cells
    n_stops = [x.count(".") for x in map(str, cells) if len(_between_commas(x)) > 1]
    return [str(x)[:-1] for x in cells] if 2 * n_stops.count(1) > len(n_stops) else cells


def _mark(sample: list[Label], name: Label) -> tuple[str, bool]:
    """Return what seems to separate the names in a column's cells, and whether that is sure."""
    texts = [str(cell) for cell in sample]
    is_people = is_plural(name) or str(name).lower() == "author"
    needed = 1 if is_people else max(0.2 * len(texts), 1)
    n_marked = {mark: sum(mark in text for text in texts) for mark in ";|"}
    if max(n_marked.values()) >= needed:
        return max(n_marked, key=n_marked.__getitem__), True
    if 2 * sum(1 for text in texts if _BRACKETED.fullmatch(text)) > len(texts):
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


def separator(table: Table, columns: list[int], names: Names, account: Account) -> str:
    """What stands between the names in the cells of these columns of nodes."""
    guess, sure, example = "none", True, ""
    is_whole_lines = account.options.separator == "\n" and not names
    if table.texts and not is_whole_lines and len(columns) < (10 if names else 2):
        for column in columns:
            sample = table.sample(column, _SAMPLE // len(columns))
            mark, is_clear = _mark(sample, names.get(column, ""))
            if mark == ";" or (mark != "none" and len(columns) == 1):
                guess, sure = mark, is_clear and len(columns) == 1
                example = str(max(sample[:100], key=lambda cell: len(items(cell, mark))))
    if guess == "none" and account.options.list_separator is None:
        return guess
    choices = LIST_SEPARATORS if sure else {key: LIST_SEPARATORS[key] for key in (guess, "none")}
    question = f"What separates the names in a cell{example and f' such as {quoted(example)}'}?"
    return account.ask("list_separator", question, choices, guess, sure)


def list_column(table: Table, names: Names, account: Account) -> list[int]:
    """The one column in which each cell lists the nodes of a simplex, if there is one."""
    authors = column_names.authors_column(names)
    if authors is not None and authors < table.width:
        has_lists = _mark(table.sample(authors, _SAMPLE), names[authors])[0] != "none"
        if not has_lists and table.width > 3 and not account.options.list_separator:
            account.caution(f"Each cell of {quoted(names[authors])} is read as one name.")
        if has_lists or table.width > 3:
            return [authors]
    named = [c for c, name in names.items() if kind(name) in NODE_KINDS and c < table.width]
    n_ends = sum(kind(names[c]) == "end" for c in named)
    if not table.texts or table.width > _MAX_COLUMNS or n_ends > 1:
        return []
    top, scores = table.rows(0, 2000), {}
    for column in named or range(table.width):
        sample, name = top.sample(column), str(names.get(column, "")).lower()
        if 2 * len(sample) >= top.n_rows and (mark := _mark(sample, name)[0]) != "none":
            found = [item for cell in set(sample) for item in items(cell, mark)]
            n_again = len(found) - len(set(found))
            if column in named or n_again or (names and mark != ","):
                scores[column] = (name == "author", "author" in name, n_again)
    if not scores or (not names and len(scores) > 1 and max(scores) == len(scores) - 1):
        return []  # such as links between points (x, y)
    best, *others = sorted(scores, key=scores.__getitem__, reverse=True)
    if table.width > 1 and not (named and (scores[best][0] or not others)):
        choices = {(c,): f"column {shown([c], names)}" for c in (best, *others)}
        account.ask("columns", "Which column lists the nodes?", choices, (best,), False)
    return [best]


def _are_surnames_first(texts: list[str]) -> bool:
    """Whether each cell is one name such as "Lee, Bo", and not a pair of names."""
    pairs = [parts for text in texts if len(parts := _between_commas(text)) == 2]
    lefts, rights = (set(side) for side in zip(*pairs, strict=True))
    is_short = 2 * sum(" " in left for left in lefts) < len(lefts)
    return is_short and 10 * len(lefts & rights) < len(lefts) and 2 * len(pairs) > len(texts)


def _between_commas(text: str) -> list[str]:
    """Initials stay with their surname, as in "Ash, A., Birch, B."."""
    parts: list[str] = []
    for part in map(str.strip, _AND.sub(",", text).split(",")):
        if parts and _INITIALS.fullmatch(part) and len(parts[-1]) < 200:
            parts[-1] += f", {part}"
        elif part:
            parts.append(part)
    return parts
