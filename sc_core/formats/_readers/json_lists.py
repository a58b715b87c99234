"""Plain JSON, and what Python prints: lists of simplices, of records, or of nodes and links."""

import json
import re
from itertools import chain
from typing import Any

from sc_core.common._checks import shown
from sc_core.common._types import Label
from sc_core.formats import _json
from sc_core.formats._format import Document, Format, Match
from sc_core.formats._groups import Collector, Groups
from sc_core.formats._labels import plain_label
from sc_core.formats._tables.cells import from_rows
from sc_core.formats._tables.column_names import NODE_KINDS, kind
from sc_core.formats._tables.groups import understand_table
from sc_core.formats.report import Account

_ENDINGS = (".json", ".jsonl", ".ndjson")
_NESTED = re.compile(
    r"\s*+(?:\w++\s*+:?=\s*+)?(?=[\[{(]\s*+(?:frozenset)?[\[{(]|\{\s*+[\w'\"][^\n:,]*+:\s*+[\[{(])"
)
_PYTHON = re.compile(
    r""""(?:[^"\\\n]|\\.)*+"|'((?:[^'\\\n]|\\.)*+)'|np\.u?int\d++\((\d++)\)|(?<![\w.])(\d++)(?=\s*+:)"""
    r"|(?:frozen)?set\((\{[^{}]*+\})?\)|,(?=\s*+[\])}])|[(){}]"
)
_LISTS = ("simplices", "hyperedges", "facets", "faces", "triangles", "cells", "links", "edges")
_ENDS = (("source", "target"), ("from", "to"))


def _recognise(document: Document) -> Match:
    head = document.head
    is_printed = _NESTED.match(head) and not re.match(r"\s*+\(\[.*\)[ \t]*+\n\s*+\(", head)
    fits = document.extension in _ENDINGS or _json.STARTS.match(head) or is_printed
    return Match.FAMILY if fits else Match.NO


def _read(document: Document, account: Account) -> Groups:
    whole = _value(document.text)
    account.note("The format is plain JSON, or a list that Python printed.")
    if isinstance(whole, list):
        return _from_list(whole, account)
    whole = _json.expect(dict, "a JSON file", whole)
    if isinstance(whole.get("graph"), dict) and "edges" in whole["graph"]:  # the JSON Graph Format
        whole = whole["graph"]
    keys = [key for key in _LISTS if isinstance(whole.get(key), list | dict)]
    if keys and "network-type" not in whole:
        return _with_nodes(whole, keys, account)
    is_lists = all(isinstance(value, list) for value in whole.values())
    if not whole or not is_lists or whole.keys() & {"nodes", "network-type", "metadata"}:
        raise ValueError(
            "a JSON object must have the field 'incidences', as HIF does, or list its simplices "
            f"under one of {', '.join(_LISTS)}, got the fields {shown(list(whole))}"
        )
    return _from_mapping(whole, account)


def _value(text: str) -> Any:
    try:
        return _json.parse(text)
    except ValueError as error:
        lines = [line for line in text.split("\n") if line.strip()]
        if len(lines) > 1 and all(x[0] in "{[" and x.rstrip()[-1] in "}]" for x in lines):
            return [_json.parse(line, n) for n, line in enumerate(lines, start=1)]
        start = _NESTED.match(text)
        if not start or (mended := _as_json(text[start.end() :].rstrip("; \n"))) == text.strip():
            raise error from None
        return _json.parse(mended, text.count("\n", 0, start.end()) + 1)


def _as_json(text: str) -> str:
    """Tuples and sets become arrays. Nothing is evaluated."""
    if "," not in text:  # as NumPy prints an array
        text = re.sub(r"(?<=[0-9\]])\.?(?=\s++[-0-9\[])|(?<=[0-9])\.(?=\])", ",", text)
    if text.startswith("[("):  # as networkx prints links with their attributes
        text = re.sub(r", \{(?:'\w++': [^{}]*+)?\}\)", ")", text)
    if not re.search(r"[^\s\d,()\[\]{}-]|,\s*+[\])}]", text):  # only numbers, which is quick
        return text.translate(str.maketrans("(){}", "[][]"))
    is_mapping = bool(re.match(r"\{[^{}\[(]*:", text))

    def mended(token: re.Match[str]) -> str:
        if token[1] is not None or token[3]:
            return json.dumps(token[3] or token[1].replace("\\'", "'"))
        if token[0].endswith(")") and len(token[0]) > 1:
            return token[2] or _as_json(token[4] or "[]")
        is_outer = is_mapping and token.start() in (0, len(text) - 1)
        marks = {"(": "[", ")": "]", "{": "[", "}": "]", ",": ""}
        return token[0] if is_outer else marks.get(token[0], token[0])

    return _PYTHON.sub(mended, text)


def _from_list(entries: list[Any], account: Account) -> Groups:
    """Flat rows are a table like any other, so they may be timed links, or a matrix."""
    if entries and all(isinstance(entry, dict) for entry in entries):
        entries = list(filter(None, entries))
        keys = list(dict.fromkeys(key for entry in entries[:1000] for key in entry))[:200]
        rows = [[_cell(entry.get(key), True) for key in keys] for entry in entries]
        return understand_table(from_rows(rows), account, dict(enumerate(keys)))
    lists = [_json.expect(list, "each simplex", entry) for entry in entries if entry != []]
    if lists and all(list(map(type, row)) in ([list, int], [list, float]) for row in lists):
        account.caution("The value of each simplex in the filtration is ignored.")
        found = Collector(account)
        for simplex, _ in lists:
            found.add(simplex)
        return found.groups()
    if not set(map(type, chain.from_iterable(lists))) <= {int}:
        lists = [[_cell(x, False) for x in row] for row in lists]
    return understand_table(from_rows(lists), account, {})


def _cell(value: Any, may_nest: bool) -> Label | None:
    if value is None or type(value) is int or type(value) is str:
        return None if value == "" else value
    if isinstance(value, float) and value.is_integer():
        return int(value)
    if isinstance(value, list | dict) and not may_nest:
        raise ValueError(f"a node must be a string or an integer, got {shown(value)}")
    if isinstance(value, list):  # of names, or of records such as {"name": "Ann"}
        names = [x.get("name", x.get("id", "")) if isinstance(x, dict) else x for x in value]
        return json.dumps(list(map(str, names)), ensure_ascii=False)
    return str(value)


def _with_nodes(whole: dict[str, Any], keys: list[str], account: Account) -> Groups:
    found = Collector(account)
    records = list(nodes) if isinstance(nodes := whole.get("nodes"), list | dict) else []
    is_by_place = all(isinstance(node, dict) and "id" not in node for node in records)  # as in D3
    names = [x.get("name") if isinstance(x, dict) else None for x in records]
    parts = (whole[key].values() if isinstance(whole[key], dict) else whole[key] for key in keys)
    entries = list(chain.from_iterable(parts))
    groups = [_members(entry) for entry in entries]
    if is_by_place and any(isinstance(node, str) for group in groups for node in group):
        records, names = [x.get("name", x.get("key")) for x in records], [None] * len(names)
    for place, (node, name) in enumerate(zip(records, names, strict=True)):
        found.declare(node.get("id", place) if isinstance(node, dict) else node, name)
    for group, entry in zip(groups, entries, strict=True):
        found.add(group, entry if isinstance(entry, dict) else None)
    if records:
        found.tell_of_undeclared()
    account.note(f"Each entry of {', '.join(map(repr, keys))} is a simplex.")
    account.ignore(direction=whole.get("directed") is True)
    return found.groups()


def _members(entry: Any) -> list[Any]:
    if isinstance(entry, dict):
        for ends in _ENDS:
            if all(end in entry for end in ends):
                return [entry[end] for end in ends]
        lists = (x for key, x in entry.items() if kind(key) in NODE_KINDS and isinstance(x, list))
        entry = next(lists, entry)
    return _json.expect(list, "each simplex", entry)


def _from_mapping(whole: dict[str, list[Any]], account: Account) -> Groups:
    """{edge: its nodes}, as HyperNetX has it, or {node: its neighbours}."""
    found = Collector(account)
    named = {(key, str(node)) for key, nodes in whole.items() for node in nodes}
    could_be_links = all(key != node and node in whole for key, node in named)
    is_mutual = could_be_links and all((node, key) in named for key, node in named)
    choices = {"simplices": "each list is a simplex", "links": "each list is a node's neighbours"}
    guess = "links" if is_mutual else "simplices"
    layout = account.ask("layout", "What do the lists hold?", choices, guess, not could_be_links)
    if layout == "links":
        for key, nodes in whole.items():
            found.declare(plain_label(key))
            for node in nodes:
                found.add_text([key, node])
    else:
        for nodes in whole.values():
            found.add(nodes)
    return found.groups()


FORMAT = Format("json", "JSON lists", _ENDINGS, _recognise, _read)
