"""GML: keys and values, in nested lists. networkx refuses much that Gephi and igraph write."""

import re
from collections.abc import Iterator
from typing import Any

from sc_core.errors import TooLargeError
from sc_core.formats._format import Document, Format, Match, sure_if
from sc_core.formats._groups import Collector, Groups
from sc_core.formats._labels import plain_number, without_entities
from sc_core.formats.options import MAX_DEPTH
from sc_core.formats.report import Account, line_at, quoted

_SPACE, _VALUE = r"(?:\s++|#.*+)*+", r'"[^"]*+"|[^\s\[\]{}"]++'
_ENTRY = re.compile(rf"{_SPACE}(?:([^\W\d][\w.-]*+){_SPACE}(\[|{_VALUE})|(\])|(\S++)|\Z)")
_GRAPH = re.compile(rf"(?im)(?:\A(?:{_SPACE}\w++\s++(?:{_VALUE}))*+|^)[ \t]*+graph\s*+\[")
_REQUIRED = {"graph node": ["id"], "graph edge": ["source", "target"]}


def _recognise(document: Document) -> Match:
    is_dot = re.search(r"graph[^\n\[]{0,80}\{", document.head[:1000])
    return sure_if(_GRAPH.search(document.head) and not is_dot)


def _read(document: Document, account: Account) -> Groups:
    found, n_graphs, is_directed = Collector(account), 0, False
    for path, fields in _lists(document.text):
        if n_graphs != (account.options.part or 0):
            pass  # the other graphs are only counted
        elif missing := [key for key in _REQUIRED.get(path, ()) if key not in fields]:
            raise ValueError(f"each {path[6:]} in GML must have its {missing[0]}, got one without")
        elif path == "graph node":
            found.declare(fields["id"], fields.get("label", fields.get("name")))
        elif path == "graph edge":
            found.add([fields["source"], fields["target"]], fields)
        elif path == "graph":
            is_directed = fields.get("directed") == 1
        n_graphs += path == "graph"
    if not n_graphs:
        raise ValueError("a GML file must hold a graph, got none")
    account.choose_part("graph", [""] * n_graphs)
    if len(set(found.declared)) < len(found.declared):
        raise ValueError("each node of a GML graph must have its own id, got one twice")
    return found.graph("GML", is_directed)


def _lists(text: str) -> Iterator[tuple[str, dict[str, Any]]]:
    """Yield each list as it ends: the keys that lead to it, and its plain values."""
    path: list[str] = []
    fields: list[dict[str, Any]] = [{}]
    for entry in _ENTRY.finditer(text):
        key, value, closing, stray = entry.groups()
        if value == "[":
            path.append(key.lower())
            fields.append({})
            if len(path) > MAX_DEPTH:
                raise TooLargeError(f"GML may nest at most {MAX_DEPTH} deep, got more")
        elif key and (key.islower() or key.lower() not in fields[-1]):  # "Id" yields to "id"
            fields[-1][key.lower()] = _value(value)
        elif closing and path:
            yield " ".join(path), fields.pop()
            path.pop()
        elif not key and (closing or stray or path):
            got = quoted(closing or stray) if closing or stray else "the end of the file"
            raise ValueError(f"line {line_at(text, entry.end())}: the GML is damaged, got {got}")


def _value(text: str) -> Any:
    return without_entities(" ".join(text[1:-1].split())) if text[0] == '"' else plain_number(text)


FORMAT = Format("gml", "GML", (".gml",), _recognise, _read)
