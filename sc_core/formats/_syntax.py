"""What surrounds the cells of a text file: comments, brackets, quotes and separators."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import islice

from sc_core.formats.options import SEPARATORS
from sc_core.formats.report import Account, counted, line_at, quoted

_SAMPLE_LINES = 5000
_HARD = "\t;|,"  # the rarer in names, the earlier
_COMMENT = re.compile(r'^[ \t]*+(?:"?#+(?![^\s,;#])|%|//|```).*', re.MULTILINE)
_HASH_LINE = re.compile(r"^[ \t]*+#.*", re.MULTILINE)
_LINE_WITH_HASH = re.compile(r'^((?:[^"#\n]++|"[^"\n]*+"|(?<![ \t,;|])#)*+)(#.*)', re.MULTILINE)
_FAILED_CELL = re.compile(r"#(?:N/A|(?:DIV/0|REF|VALUE|NUM)!|NAME\?)")  # a spreadsheet's errors
_DECLARED = re.compile(r'\A"?sep=([\t;|, ])"?[\t;|,]*+$', re.MULTILINE | re.IGNORECASE)
_ATTRIBUTES = re.compile(r"[ \t,;]\{(?:'[^{\n]*+)?(?:\}|(?<=\}))$", re.MULTILINE)
_BRACKETED = re.compile(r"^[ \t]*+[\[({](.*)[\])}],?[ \t]*+$", re.MULTILINE)
_NOT_BRACKETED = re.compile(r"^[ \t]*+[^\s\[({]", re.MULTILINE)
_SINGLE_QUOTED = re.compile(r"(?<![^\s,;|])'[^'\n]{1,200}+'(?![^\s,;|])")
_LINE_WITH_CELLS = re.compile(r"^[^\n\t;|, ]*+[\t;|, ].*", re.MULTILINE)
_NUMBERS = re.compile(r"[0-9\s,;|.+-]*")
_INNER_SPACE = re.compile(r"[^\s,;|] ++[^\s,;|]")


@dataclass(frozen=True)
class Syntax:
    """Text with nothing but cells left in it. Its lines keep their numbers."""

    text: str
    separator: str
    quote: str


def find_syntax(text: str, extension: str, ours: bool, account: Account) -> Syntax:
    declared = _DECLARED.match(text)  # Excel's way to name the separator
    text = _without_comments(text[declared.end() :] if declared else text, account)
    quote = '"'
    if not ours:
        text = _without_python(text, account)
        if '"' not in text and "'" in text and _SINGLE_QUOTED.search(text):
            quote = "'"
    guess, rivals = (declared[1], []) if declared else _guess_separator(text, quote, extension)
    choices = {mark: SEPARATORS[mark] for mark in ([guess, *rivals] if rivals else SEPARATORS)}
    question = "What separates the cells of a line?"
    separator = account.ask("separator", question, choices, guess, sure=ours or not rivals)
    account.note(f"Cells are separated by {SEPARATORS[separator]}.")
    return Syntax(text, separator, quote)


def _without_comments(text: str, account: Account) -> str:
    n_lines = 0
    if any(mark in text for mark in ("#", "%", "//", "```")):
        text, n_lines = _COMMENT.subn("", text)
    if "#" in text and not _hash_is_in_labels(text, account):
        text, n_whole = _HASH_LINE.subn("", text)
        text, n_ends = _LINE_WITH_HASH.subn(r"\1", text)
        n_lines += n_whole + n_ends
    if n_lines:
        account.note(f"Skipped {counted(n_lines, 'comment')}.")
    return text


def _hash_is_in_labels(text: str, account: Account) -> bool:
    """Tell "#tag" as a name from "#remark". Among numbers it is surely a remark."""
    later = re.finditer(r"^([^\n]*?[ \t,;|])(#.*)", _unquoted(text, '"'), re.MULTILINE)
    inside = list(islice(later, 100))
    first = inside[0] if inside else _HASH_LINE.search(text)
    if first is None:
        return True
    rest = _LINE_WITH_HASH.sub(r"\1", _HASH_LINE.sub("", text[:100_000]))
    failed_cell = bool(_FAILED_CELL.search(text))
    among_numbers = bool(rest.strip() and _NUMBERS.fullmatch(rest)) and not failed_cell
    guess = failed_cell or (not among_numbers and any(match[2][1:2].strip() for match in inside))
    question = (
        f"Is # part of a name in {quoted(first[0])} (line {line_at(first.string, first.start())})?"
    )
    choices = {False: "it starts a comment", True: "it is part of a name"}
    return account.ask("hash_labels", question, choices, guess, sure=among_numbers)


def _without_python(text: str, account: Account) -> str:
    """Undo what printing leaves: brackets round each line, and networkx's edge attributes."""
    if not _NOT_BRACKETED.search(text):
        bare, n_lines = _BRACKETED.subn(r"\1", text)
        if n_lines and not re.search(r"[\[\](){}]", bare):
            account.note("Ignored the brackets round each line.")
            return bare
    if "}" in text:
        if "{'" in text and any(len(match[0]) > 3 for match in _ATTRIBUTES.finditer(text)):
            account.caution("Weights and other attributes of links are ignored.")
        return _ATTRIBUTES.sub("", text)
    return text


def _unquoted(text: str, quote: str) -> str:
    return re.sub(f"{quote}[^{quote}\n]*+{quote}", "0", text) if quote in text else text


def _guess_separator(text: str, quote: str, extension: str) -> tuple[str, list[str]]:
    """Return the likeliest separator, and the others that the lines leave possible."""
    matches = _LINE_WITH_CELLS.finditer(_unquoted(text, quote))
    lines = [match[0].strip(" ") for match in islice(matches, _SAMPLE_LINES)]
    numeric = [line for line in lines if _NUMBERS.fullmatch(line)]
    mostly_numbers = 2 * len(numeric) > len(lines)
    # Trailing cells are empty, so a mark that only ends a line is weak evidence.
    trimmed = [line.rstrip(_HARD + " ") for line in (numeric if mostly_numbers else lines)]
    counts = Counter(mark for line in trimmed for mark in _HARD if mark in line)
    spaced = sum(bool(_INNER_SPACE.search(x)) and not any(m in x for m in _HARD) for x in trimmed)
    if not counts and not spaced:
        return next((mark for mark in _HARD if any(mark in line for line in lines)), " "), []
    if mostly_numbers and counts.keys() <= {"\t"} and any(map(_INNER_SPACE.search, trimmed)):
        return " ", []
    most = max(counts.values(), default=0)
    if spaced > 4 * most:
        padded = [mark for mark in _HARD if all(mark in line for line in lines)]
        if padded and not mostly_numbers:
            return padded[0], [" "]
        in_table = extension in (".csv", ".tsv") and not mostly_numbers
        return " ", [*counts, *(["\n"] if in_table else [])]
    if extension == ".tsv" and "\t" in counts:
        return "\t", []
    best = next(mark for mark in _HARD if 2 * counts[mark] >= most)
    return best, [mark for mark in counts if mark != best] + ([" "] if spaced > most else [])
