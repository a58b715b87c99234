"""From files, which may be packed or be archives full of clutter, to one file and its format."""

import re
from collections.abc import Iterable
from contextlib import nullcontext
from os import PathLike

from sc_core.common._checks import file_path, shown
from sc_core.common._wording import counted
from sc_core.errors import TooLargeError
from sc_core.formats import _archives
from sc_core.formats._format import Document, Format, Match, extension, file_formats, naming, set_of
from sc_core.formats._refused_formats import is_prose, refuse_by_bytes, refuse_by_text
from sc_core.formats.report import MAX_CHOICES, Account, quoted

_MAX_NESTING = 3
_CLUTTER = re.compile(
    r"(?:^|/)(?:__MACOSX/|\.[^./]|~\$)"
    r"|(?:^|[/_. -])(?:read_?me|licen[cs]e|copying|citation|changelog|description|manifest"
    r"|(?:md5|sha\d+|check)sums?|thumbs\.db|desktop\.ini)(?:[_. -][^/]*)?$"
    r"|\.(?:md|rst|pdf|html?|docx?|rtf|png|jpe?g|gif|svg|py|r|m|jl|sh|ipynb|log|cff|mtl|ya?ml)$",
    re.IGNORECASE,
)
_ABOUT_NODES = re.compile(
    r"^(?:meta|ent|rel)\.|(?<![a-z])(?:meta(?:data)?|nodes?|vertices|labels?|names?|attributes?"
    r"|features?|feat|gprops|notes?|info|about|credits|sources|coords?|nodename)(?![a-z])",
    re.IGNORECASE,
)
_ABOUT_LINKS = re.compile(r"^out\.|edge|link|simplices|contact|interaction|^tij", re.IGNORECASE)
_COMMON_ENDINGS = {".txt", ".json", ".xml", ".bib", ".ris"}  # a citation may come beside the data


def from_disk(given: str | PathLike[str], account: Account) -> dict[str, bytes]:
    """The file, and any others of its set that lie beside it."""
    path, limit = file_path(given), account.options.max_bytes
    files = {path.name: _archives.load(path, limit)}
    if (name := set_of(path.name)) is not None:
        others = sorted(p for p in path.parent.iterdir() if set_of(p.name) == name and p.is_file())
        files |= {p.name: _archives.load(p, limit) for p in others if p.name != path.name}
    return files


def choose(files: dict[str, bytes], account: Account) -> Document:
    """Empties `files`, so that the bytes are freed before the closure needs the memory."""
    wanted = list(files)
    if len({set_of(name) or name for name in files}) > 1:
        wanted = [
            x for x in files if set_of(x) or not (_CLUTTER.search(x) or _ABOUT_NODES.search(x))
        ]
    if len({"set" if set_of(name) else name for name in wanted}) != 1:
        raise ValueError(
            "give one file, or a pair named NAME-nverts.txt and NAME-simplices.txt with the rest "
            f"of its set, got {_listed(files)}"
        )
    _tell_of_others([name for name in files if name not in wanted], account)
    document = _document({name: files[name] for name in wanted}, account)
    files.clear()
    for depth in range(_MAX_NESTING):
        if (members := document.members) is None or _binary_format(document):
            return document
        wanted = _wanted(members, account, is_outermost=not depth)
        document = _document({name: members[name]() for name in wanted}, account)
    raise TooLargeError(f"archives may lie at most {_MAX_NESTING - 1} deep, got more")


def recognise(document: Document, account: Account) -> Format:
    formats, given = file_formats(), account.options.format
    if given is not None:
        if given not in formats:
            raise ValueError(f"format must be one of {', '.join(formats)}, got {shown(given)}")
        title = formats[given].title
        return formats[account.ask("format", "Which format is it?", {given: title}, given, True)]
    if binary := _binary_format(document):
        return binary
    refuse_by_bytes(document.data)
    try:
        head = document.head
    except ValueError:  # it is no text, but its name may tell what it is
        refuse_by_text("", document.extension)
        raise
    matches = {name: f.recognise(document) for name, f in formats.items() if not f.is_binary}
    best = max(matches, key=matches.__getitem__)
    if matches[best] < Match.SURE:
        refuse_by_text(head, document.extension)
    if matches[best] >= Match.FAMILY:
        return formats[best]
    if not matches[best]:
        raise ValueError(
            "the file must be in a known format, or have rows of nodes, got running text or code. "
            'If each line does list nodes, pass format="table"'
        )
    choices = {name: formats[name].title for name, match in matches.items() if match}
    if len(choices) > 1:
        account.ask("format", "The file fits several formats. Which is it?", choices, best, False)
    return formats[best]


def _binary_format(document: Document) -> Format | None:
    return next((f for f in file_formats().values() if f.is_binary and f.recognise(document)), None)


def _document(files: dict[str, bytes], account: Account) -> Document:
    documents = []
    for name, data in files.items():
        with naming(name) if len(files) > 1 else nullcontext():
            documents.append(Document(name, _archives.unpacked(data, account), account))
        _archives.check_bytes(sum(len(each.data) for each in documents), account.options.max_bytes)
    documents[0].companions = documents[1:]
    return documents[0]


def _wanted(members: _archives.Members, account: Account, is_outermost: bool) -> list[str]:
    """The file of an archive that holds the data, followed by the rest of its set."""
    sets: dict[str, list[str]] = {}
    for name in members:
        if not _CLUTTER.search(name):
            sets.setdefault(set_of(name) or name, []).append(name)
    given = account.options.member
    found = [given] if given in members else [x for x in members if x.endswith(f"/{given}")]
    if given is not None and len(found) != 1 and is_outermost:
        raise ValueError(f"member must be one of {_listed(members)}, got {quoted(given)}")
    if not sets and not found:
        raise ValueError(f"the archive must hold a file of data, got {_listed(members)}")
    ranked = _ranked(list(sets.values()), members)
    chosen = found[0] if given is not None and found else ranked[0][1]
    if len(ranked) > 1:
        choices = {name: quoted(name) for _, name in ranked[:MAX_CHOICES]}
        question = f"The archive holds {counted(len(ranked), 'data file')}. Which one is wanted?"
        account.ask("member", question, choices, chosen, sure=ranked[0][0] > 0 == ranked[1][0])
    names = list(dict.fromkeys([chosen, *sets.get(set_of(chosen) or chosen, [])]))
    account.note(f"Took {_listed(names)} from the archive.")
    _tell_of_others([name for name in members if name not in names], account)
    return names


def _ranked(sets: list[list[str]], members: _archives.Members) -> list[tuple[int, str]]:
    """The first file of each set with its promise: the best first, and then the largest."""
    scores = []
    for names in sets:
        promise, size = _promise(names), 0
        if 1 < len(sets) <= MAX_CHOICES and promise and len(names) == 1:
            data = members[names[0]]()
            start = data[:5000].decode("latin-1")
            is_note = extension(names[0]) in ("", ".txt") and is_prose(start)
            promise, size = 0 if is_note else promise, len(data)
        scores.append((-promise, -size, names[0]))
    return [(-promise, name) for promise, _, name in sorted(scores)]


def _promise(names: list[str]) -> int:
    """How likely a file, or a set, is to be the data. 0 is for one that only describes it."""
    name = names[0].rpartition("/")[2]
    known = {ending for each in file_formats().values() for ending in each.extensions}
    if len(names) > 1 or (_ABOUT_LINKS.search(name) and not re.search("label|^meta", name)):
        return 3
    if _ABOUT_NODES.search(name):
        return 0
    return 2 if extension(name) in known - _COMMON_ENDINGS else 1


def _tell_of_others(names: list[str], account: Account) -> None:
    if names:
        account.note(f"Left aside {counted(len(names), 'other file')}: {_listed(names)}.")


def _listed(names: Iterable[str]) -> str:
    first = list(names)[:6]
    return ", ".join(map(quoted, first[:5])) + ", …" * (len(first) > 5) or "none"
