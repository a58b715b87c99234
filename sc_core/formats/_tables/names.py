"""What the names of columns say of what they hold."""

import re
from typing import Literal

from sc_core.common._types import Label

Kind = Literal["group", "member", "end", "time", "weight", "other"]
Names = dict[int, Label]

NODE_KINDS = ("member", "end")
_TIMES = "timestamp datetime unixts time date when published created year month day"
TIME_WORDS = _TIMES.split()  # the more exact, the earlier
_WORDS: dict[Kind, str] = {
    "group": "paper article publication doi title group team event meeting club committee project "
    "movie film thread email recipe reaction edge hyperedge simplex face set community class",
    "member": "author coauthor member node vertex vertice person people user actor name student "
    "participant protein gene ingredient tag item character attendee inventor player cast",
    "end": "source target from to src dst tgt head tail sender receiver recipient ego alter",
    "time": _TIMES,
    "weight": "weight value count score strength rating duration frequency",
    "other": "type role",
}
_KINDS = {word: kind for kind, words in _WORDS.items() for word in words.split()}
_FILLERS = {"id", "no", "number", "index", "label", "first", "second", "third", "a", "b", "c"}
_SHORT = re.compile(r"[ijkluvwt]|ts|(?:id|[cnpsuv])[ _]?[0-9ij]", re.IGNORECASE)
# The column of authors in exports of Scopus, Web of Science, PubMed, Zotero, Lens and others
_AUTHORS = ("authors", "au", "author/s", "author(s)", "author names", "author full names", "af")


def words_of(name: Label) -> list[str]:
    words = re.findall(r"[A-Z]?[a-z]+|[A-Z]+|[^\x00-\x7f]", str(name)[:60])
    return [word for word in map(str.lower, words) if word not in _FILLERS]


def kind(name: Label) -> Kind | None:
    """What a column of this name holds, as in "Paper ID", "author_2" or "contact_time"."""
    words = words_of(name)
    kinds = [_KINDS.get(word) or _KINDS.get(word.removesuffix("s")) for word in words]
    if not kinds:
        return None
    if None not in kinds:
        for beside in ("time", "weight", "other"):
            if beside in kinds:
                return beside
        return "other" if kinds[0] in NODE_KINDS and kinds[-1] == "group" else kinds[0]
    return None


def kinds_of(names: Names) -> dict[int, Kind | None]:
    """As `kind`, for a row that is known to be a header, so that weaker signs count too."""
    lower = {str(name).lower() for name in names.values()}
    short: dict[str, Kind] = {"ts": "time", "py": "time"}
    if "s" not in lower:  # s and t are a source and a target
        short["t"] = "time"
    if {"i", "j"} <= lower:
        short["w"] = "weight"
    return {c: short.get(str(x).lower()) or kind(x) or _by_end(x) for c, x in names.items()}


def _by_end(name: Label) -> Kind | None:
    words = words_of(name)
    if len(words) > 1 and _KINDS.get(words[-1]) in ("time", "weight"):
        return _KINDS[words[-1]]
    return "time" if words and words[0] in TIME_WORDS else None


def is_familiar(name: Label) -> bool:
    return bool(kind(name) or _by_end(name) or _SHORT.fullmatch(str(name))) or is_authors(name)


def is_authors(name: Label) -> bool:
    return str(name).lower() in _AUTHORS


def authors_column(names: Names) -> int | None:
    columns = {str(name).lower(): column for column, name in reversed(names.items())}
    return next((columns[name] for name in _AUTHORS if name in columns), None)


def is_plural(name: Label) -> bool:
    """Whether it promises several nodes in a cell, as "Members" does."""
    words = words_of(name)
    is_many = bool(words) and (words[-1].endswith("s") or words[-1] in ("people", "cast"))
    return is_authors(name) or (is_many and kind(name) in NODE_KINDS)


def stem(name: Label) -> tuple[str, ...]:
    """What "author_id" and "Author name" have in common, and "author 1" and "author 2" do not."""
    words = re.findall(r"[A-Z]?[a-z]+|[A-Z]+|[0-9]+", str(name)[:60])
    return tuple(word for word in map(str.lower, words) if word not in ("id", "name", "label"))
