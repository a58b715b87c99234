"""What surrounds the cells of a text file: comments, brackets, quotes and separators."""

import re
from collections import Counter
from itertools import islice, pairwise

from sc_core.common._wording import counted
from sc_core.errors import TooLargeError
from sc_core.formats._tables.column_names import is_authors, is_familiar
from sc_core.formats._tables.column_types import ERRORS
from sc_core.formats.options import MAX_LINE, SEPARATORS
from sc_core.formats.report import Account, line_at, quoted

BREAK = "\x1e"  # stands for a line break inside a quoted cell; text never holds it

_SAMPLE_LINES = 5000
_HARD = "\t;|,"  # the rarer in names, the earlier
_RULE = r"(?=[-|+: ]++$).*---|\(\d++ rows?\)$"  # as Markdown and databases draw a table
_COMMENT = re.compile(rf'^[ \t]*+(?:"?#+(?![^\s,;#])|%|//|```|{_RULE}).*', re.MULTILINE)
_HASH_LINE = re.compile(r"^[ \t]*+#.*", re.MULTILINE)
_LINE_WITH_HASH = re.compile(r'^((?:[^"#\n]++|"[^"\n]*+"|(?<![ \t,;|])#)*+)(#.*)', re.MULTILINE)
_DECLARED = re.compile(r'\A"?sep=([\t;|, ])"?[\t;|,]*+$', re.MULTILINE | re.IGNORECASE)
_ATTRIBUTES = re.compile(r"""[ \t,;]\{(?:['"][^{\n]*+)?(?:\}|(?<=\}))$""", re.MULTILINE)
_BRACKETED = re.compile(r"^[ \t]*+[\[({](.*)[\])}],?[ \t]*+$", re.MULTILINE)
_NOT_BRACKETED = re.compile(r"^[ \t]*+[^\s\[({]", re.MULTILINE)
_SINGLE_QUOTED = re.compile(r"(?<![^\s,;|])'[^'\n]{1,200}+'(?![^\s,;|])")
_LINE_WITH_CELLS = re.compile(r"^[^\n\t;|, ]*+[\t;|, ].*", re.MULTILINE)
_NUMBERS = re.compile(r"[0-9\s,;|.+-]*+")
_OPEN_QUOTE = re.compile(r'^(?:[^"\n]*+"[^"\n]*+")*+[^"\n]*+"', re.MULTILINE)
_QUOTED_CELL = re.compile(
    r'^[ \t]*+[#%].*|(?<![^\n\t;|,]) *+"(?:[^"]++|"")*+"(?= *+(?![^\n\t;|,]))', re.MULTILINE
)
_TOP_COMMENTS = re.compile(r"(?:[ \t]*+(?:[#%].*+)?\n)*+")
_INNER_SPACE = re.compile(r"[^\s,;|] ++[^\s,;|]")


def find_syntax(text: str, extension: str, ours: bool, account: Account) -> tuple[str, str, str]:
    """Return the text with nothing but cells left in it, their separator, and their quote."""
    _check_lines(text)
    declared = _DECLARED.match(text)  # Excel's way to name the separator
    text = text[declared.end() :] if declared else text
    quote = "" if text.startswith("PT\tAU\t") else '"'  # Web of Science quotes nothing
    if quote and quote in text and _OPEN_QUOTE.search(text):
        text = _QUOTED_CELL.sub(lambda cell: cell[0].replace("\n", BREAK), text)
    text = _without_comments(text, account)
    if not ours:
        text = _without_python(text, account)
        if quote and '"' not in text and "'" in text and _SINGLE_QUOTED.search(text):
            quote = "'"
    named = declared[1] if declared else _header(text)[0]
    guess, rivals = (named, []) if named else _guess_separator(text, quote or '"', extension)
    choices = {mark: SEPARATORS[mark] for mark in ([guess, *rivals] if rivals else SEPARATORS)}
    question = "What separates the cells of a line?"
    separator = account.ask("separator", question, choices, guess, sure=ours or not rivals)
    if separator == " " and not ours and ("," in text or ";" in text):  # "1 2 3;" ends in 3
        text = re.sub(r"(?<=[0-9])[,;][,; \t]*+$", "", text, flags=re.MULTILINE)
    account.note(f"Cells are separated by {SEPARATORS[separator]}.")
    return text, separator, quote


def _check_lines(text: str) -> None:
    """A line that is too long covers one of the places that are looked at."""
    for place in range(0, len(text), MAX_LINE):
        start, end = text.rfind("\n", 0, place) + 1, text.find("\n", place)
        if (length := (len(text) if end < 0 else end) - start) > MAX_LINE:
            raise TooLargeError(
                f"line {line_at(text, start)}: a line may hold at most {MAX_LINE:,} characters, "
                f"got {length:,}"
            )


def last_remark(text: str) -> str:
    """The last of the comments above the cells."""
    top = _TOP_COMMENTS.match(_DECLARED.sub("", text))
    return top[0].strip().rpartition("\n")[2].lstrip("#% \t") if top else ""


def _header(text: str) -> tuple[str, list[str]]:
    """The separator and the cells of a row of familiar names near the top, if there is one.

    The names of columns hold no lists and no surnames, so they show the separator best.
    """
    for line, below in pairwise(filter(None, text[:100_000].split("\n", 50)[:50])):
        marks = [mark for mark in _HARD if mark in _unquoted(line, '"')] or [" "]
        cells = [cell.strip(' "') for cell in line.split(marks[0], 500)]
        n_familiar = sum(map(is_familiar, cells)) + any(map(is_authors, cells))
        needed = 0.75 * len(cells) if marks == [" "] else 0  # a title has familiar words too
        is_clear = marks[0] in below and (marks[0] == "\t" or not marks[1:])
        if is_clear and n_familiar >= max(needed, 2):
            return marks[0], cells
    return "", []


def _without_comments(text: str, account: Account) -> str:
    """Comments are mostly at the top, and a large file is then spared the search for more."""
    rest = _TOP_COMMENTS.sub("", text, count=1)
    top = text.removesuffix(rest)
    if any(mark in rest for mark in ("#", "%", "//", "```", "---")):
        top, rest = text, ""
    top, n_lines = _COMMENT.subn("", top)
    if "#" in top and not _hash_is_in_labels(top + rest[:100_000], account):
        top, n_whole = _HASH_LINE.subn("", top)
        top, n_ends = _LINE_WITH_HASH.subn(r"\1", top)
        n_lines += n_whole + n_ends
    if n_lines:
        account.note(f"Skipped {counted(n_lines, 'comment')}.")
    return top + rest


def _hash_is_in_labels(text: str, account: Account) -> bool:
    """Tell "#tag" as a name from "#remark". Among numbers it is surely a remark."""
    later = re.finditer(r"^([^\n]*?[ \t,;|])(#.*)", _unquoted(text, '"'), re.MULTILINE)
    inside = list(islice(later, 100))
    first = inside[0] if inside else _HASH_LINE.search(text)
    if first is None:
        return True
    rest = _LINE_WITH_HASH.sub(r"\1", _HASH_LINE.sub("", text[:100_000]))
    failed_cell = any(error in text for error in ERRORS)
    among_numbers = bool(rest.strip() and _NUMBERS.fullmatch(rest)) and not failed_cell
    names = _header(text)[1]
    is_export, is_header = any(map(is_authors, names)), not inside and "#" in "".join(names[:1])
    is_tag = not among_numbers and any(match[2][1:2].strip() for match in inside)
    guess = failed_cell or is_export or is_tag
    question = (
        f"Is # part of a name in {quoted(first[0])} (line {line_at(first.string, first.start())})?"
    )
    choices = {False: "it starts a comment", True: "it is part of a name"}
    sure = among_numbers or is_export or is_header or failed_cell
    return account.ask("hash_labels", question, choices, guess, sure)


def _without_python(text: str, account: Account) -> str:
    """Undo what printing leaves: brackets round each line, and networkx's edge attributes."""
    if not _NOT_BRACKETED.search(text):
        bare, n_lines = _BRACKETED.subn(r"\1", text)
        if n_lines and not re.search(r"[\[\](){}]", bare):
            account.note("Ignored the brackets round each line.")
            return bare
    if "}" in text:
        if any(len(match[0]) > 3 for match in _ATTRIBUTES.finditer(text)):
            account.caution("Weights and other attributes of links are ignored.")
        return _ATTRIBUTES.sub("", text)
    return text


def _unquoted(text: str, quote: str) -> str:
    return re.sub(f"{quote}[^{quote}\n]*+{quote}", "0", text) if quote in text else text


def _guess_separator(text: str, quote: str, extension: str) -> tuple[str, list[str]]:
    """Return the likeliest separator, and the others that the lines leave possible."""
    places = [place for mark in _HARD + " " if (place := text.find(mark)) >= 0]
    start = text.rfind("\n", 0, min(places, default=0)) + 1
    matches = _LINE_WITH_CELLS.finditer(_unquoted(text[start : start + 2**21], quote))
    lines = [match[0].strip(" ") for match in islice(matches, _SAMPLE_LINES)]
    numeric = [line for line in lines if _NUMBERS.fullmatch(line)]
    is_numeric = 2 * len(numeric) > len(lines)
    # Trailing cells are empty, so a mark that only ends a line is weak evidence.
    trimmed = [line.rstrip(_HARD + " ") for line in (numeric if is_numeric else lines)]
    counts = Counter(mark for line in trimmed for mark in _HARD if mark in line)
    spaced = [line for line in trimmed if _INNER_SPACE.search(line)]
    if is_numeric and spaced and counts.keys() <= {"\t"}:
        return " ", []
    most, n_spaced = max(counts.values(), default=0), sum(set(_HARD).isdisjoint(x) for x in spaced)
    if n_spaced >= 4 * most + bool(most):
        padding = [m for m in _HARD if (all if n_spaced else any)(m in line for line in lines)]
        if padding and not (is_numeric and n_spaced):
            return padding[0], [" "] * bool(n_spaced)
        may_be_names = extension in (".csv", ".tsv") and n_spaced and not is_numeric
        return " ", [*counts, "\n"] if may_be_names else [*counts]
    if extension == ".tsv" and "\t" in counts:
        return "\t", []
    best = next(mark for mark in _HARD if 2 * counts[mark] >= most)
    # A mark that every line has equally often parts the columns, and `best` then parts a list.
    rows = [line for line in lines[:2] if not set(_HARD).isdisjoint(line)] + lines[2:]
    usual = {m: Counter(line.count(m) for line in rows).most_common(1)[0] for m in _HARD}
    regular = [m for m, (count, n) in usual.items() if count and 10 * n >= 9 * len(rows) > 18]
    if regular and best not in ("\t", *regular):
        return regular[0], [best] * (len(lines) < 10 or best in lines[0])
    return best, [mark for mark in counts if mark != best] + [" "] * (n_spaced > most)
