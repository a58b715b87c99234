"""The options of `read` as text, in one table for the Data page and the flags of `analyze`."""

import csv
import io
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any, get_args

from sc_app.kit.query import QueryError, one_of, whole
from sc_core.common import MAX_DIM, shown
from sc_core.formats import Larger, Layout, Role, file_formats, is_encoding

Parser = Callable[[str, str, str], Any]
"""Takes an option's URL key, its text and the user's name for it. Gives its value for `read`."""


@dataclass(frozen=True)
class ReadOption:
    """One option. Its value is one of `words`, or else `parse` reads it."""

    label: str
    help: str
    words: Mapping[str, Any] = field(default_factory=dict)
    parse: Parser | None = None
    placeholder: str = ""
    default: str = ""

    @property
    def metavar(self) -> str:
        return self.placeholder or "|".join(self.words)


def _encoding(key: str, text: str, name: str) -> str:
    if not is_encoding(text):
        raise QueryError(key, f"{name} must name one, such as cp1252, not {shown(text)}.")
    return text


def _name(key: str, text: str, name: str) -> str:
    return text


def _place(key: str, text: str, name: str) -> int | str:
    """A name, or a number from 0."""
    is_number = re.fullmatch(r"\s*-?[0-9]+\s*", text)
    return whole(key, text, name, 0, 10**6) if is_number else text.strip()


def _time(key: str, text: str, name: str) -> int | str | bool:
    return False if text == "none" else _place(key, text, name)


def _places(key: str, text: str, name: str) -> tuple[int | str, ...]:
    parts = next(csv.reader([" ".join(text.split())], skipinitialspace=True), [])
    if not (places := tuple(_place(key, part, name) for part in parts if part.strip())):
        raise QueryError(key, f"{name} must give names or numbers, such as 1,2, not {shown(text)}.")
    return places


def _roles(key: str, text: str, name: str) -> dict[int | str, str]:
    pairs = [part.rpartition(":") for part in text.split(",")]
    if not all(column.strip() and role.strip() in get_args(Role) for column, _, role in pairs):
        raise QueryError(
            key,
            f"{name} must give columns their roles ({', '.join(get_args(Role))}), as in "
            f"0:time,1:node,2:node, not {shown(text)}.",
        )
    return {_place(key, column, name): role.strip() for column, _, role in pairs}


def _same(*words: str) -> dict[str, str]:
    return {word: word for word in words}


_rows = partial(whole, low=0, high=1000)
_YES_OR_NO = {"yes": True, "no": False}
_MARKS = {"comma": ",", "semicolon": ";", "space": " ", "bar": "|"}

TABLE = {
    "max_dim": ReadOption(
        "Max dimension",
        f"the highest dimension to keep, up to {MAX_DIM} (default: 3)",
        parse=partial(whole, low=0, high=MAX_DIM),
        placeholder="D",
        default="3",
    ),
    "larger": ReadOption(
        "Larger simplices",
        "replace larger simplices by their faces, or leave them out (default: skeleton)",
        _same(*get_args(Larger)),
        default="skeleton",
    ),
    "fill": ReadOption("Fill", "make every clique of links a simplex", _same("cliques")),
    "columns": ReadOption(
        "Node columns",
        "the columns that hold nodes, by name or by number from 0, with commas between",
        parse=_places,
        placeholder="A,B",
    ),
    "time": ReadOption(
        "Time column",
        "the column or field that holds the times, or none",
        parse=_time,
        placeholder="COLUMN",
    ),
    "roles": ReadOption(
        "Roles",
        "the role of each column that is used, as in 0:time,1:node,2:node",
        parse=_roles,
        placeholder="COLUMN:ROLE,...",
    ),
    "format": ReadOption(
        "Format",
        f"the file's format: {', '.join(file_formats())}",
        _same(*file_formats()),
        placeholder="NAME",
    ),
    "member": ReadOption(
        "File in archive", "the file to take from an archive", parse=_name, placeholder="FILE"
    ),
    "part": ReadOption(
        "Sheet or graph",
        "the sheet of a workbook, or one of a file's graphs, by name or by number from 0",
        parse=_place,
        placeholder="NAME",
    ),
    "encoding": ReadOption(
        "Encoding",
        "the code page of a file that is not Unicode, such as cp1252",
        parse=_encoding,
        placeholder="NAME",
    ),
    "separator": ReadOption(
        "Separator", "what stands between the cells of a line", _MARKS | {"tab": "\t", "none": "\n"}
    ),
    "list_separator": ReadOption(
        "Between names",
        "what stands between several names in one cell",
        _MARKS | {"newline": "\n"} | _same("and", "none"),
    ),
    "header": ReadOption(
        "Header rows", "how many rows of header or title to skip", parse=_rows, placeholder="ROWS"
    ),
    "footer": ReadOption(
        "Footer rows", "how many rows to skip at the end", parse=_rows, placeholder="ROWS"
    ),
    "layout": ReadOption(
        "Rows are",
        f"what a row is: {', '.join(get_args(Layout))}",
        _same(*get_args(Layout)),
        placeholder="KIND",
    ),
    "all_columns": ReadOption(
        "All columns are nodes",
        "whether columns that look like times or weights hold nodes",
        _YES_OR_NO,
    ),
    "hash_labels": ReadOption(
        "# is in names", "whether #word is a name, and not a comment", _YES_OR_NO
    ),
    "merge_names": ReadOption(
        "Merge similar names",
        "whether names that differ only in case or spacing are one node",
        _YES_OR_NO,
    ),
}
OPTIONS = tuple(TABLE)
DEFAULTS = {name: option.default for name, option in TABLE.items() if option.default}

# "time" and "part" are too common to be keys that every page carries, and an export has a "format".
_KEYS = {"time": "timecolumn", "part": "sheet", "format": "fileformat"}
# How the library's messages name an option. Text in quotation marks is the file's own.
_NAMES = "|".join(OPTIONS)
_MENTION = re.compile(
    rf'“[^”]*”|(\bmax_dim|\b(?:{_NAMES})(?==)|^(?:{_NAMES})(?= must))(?:="?([\w-]+)?"?)?'
)


def key(option: str) -> str:
    return _KEYS.get(option, option.replace("_", ""))


def flag(option: str) -> str:
    return "--" + option.replace("_", "-")


def parsed(texts: Mapping[str, str | None], name: Callable[[str], str]) -> dict[str, Any]:
    """Keywords for `read`, from the options that are given. `name` is what the user calls each."""
    given = DEFAULTS | {option: text for option, text in texts.items() if text}
    return {option: _value(option, text, name(option)) for option, text in given.items()}


def word(option: str, value: Any) -> str:
    """The text that `parsed` reads as this value."""
    if option == "roles":
        return ",".join(f"{column}:{role}" for column, role in value.items())
    if option == "columns":
        csv.writer(line := io.StringIO(), lineterminator="").writerow(value)
        return line.getvalue()
    words = {"none": False} if option == "time" else TABLE[option].words
    same = (text for text, each in words.items() if (each, type(each)) == (value, type(value)))
    return next(same, str(value))


def reworded(message: Exception | str, name: Callable[[str], str]) -> str:
    """A message of the library, with its options named as the user knows them."""

    def renamed(match: re.Match[str]) -> str:
        return f"{name(match[1])} {match[2] or ''}".strip() if match[1] else match[0]

    return _MENTION.sub(renamed, str(message))


def _value(option: str, text: str, name: str) -> Any:
    words, parse = TABLE[option].words, TABLE[option].parse
    return (
        parse(key(option), text, name) if parse else words[one_of(key(option), text, name, words)]
    )
