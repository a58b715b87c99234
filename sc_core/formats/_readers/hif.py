"""The Hypergraph Interchange Format. Its schema's rules are checked here, with no network."""

import json
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import IO, Any

import numpy as np

from sc_core.common import counted, shown
from sc_core.complex import SimplicialComplex, maximal_simplices
from sc_core.formats._format import Document, Format, Match, sure_if
from sc_core.formats._groups import Collector, Groups, checked_label, numbering
from sc_core.formats._json import Cursor, has_field, metadata, name_in, note_extensions, strict
from sc_core.formats.report import Account
from sc_core.formats.writing import text_rows

_IDS = {"incidences": ("edge", "node"), "nodes": ("node",), "edges": ("edge",)}
_KINDS = {
    "undirected": "hypergraph",
    "directed": "directed hypergraph",
    "asc": "simplicial complex",
}
_FIELDS = (*_IDS, "network-type", "metadata")
_ID = "a string or an integer", lambda x: type(x) in (int, str) or (type(x) is float and x % 1 == 0)
_RULES: dict[str, tuple[str, Callable[[Any], bool]]] = {  # what the schema asks of each value
    "edge": _ID,
    "node": _ID,
    "weight": ("a number", lambda x: type(x) in (int, float)),
    "direction": ("head or tail", lambda x: x in ("head", "tail")),
    "attrs": ("an object", lambda x: type(x) is dict),
    "metadata": ("an object", lambda x: type(x) is dict),
    "network-type": (f"one of {', '.join(_KINDS)}", lambda x: x in list(_KINDS)),
}


def _recognise(document: Document) -> Match:
    is_named = document.extension == ".hif" or ".hif.json" in document.name.lower()
    return sure_if(is_named or has_field(document.text, "incidences"))


def _read(document: Document, account: Account) -> Groups:
    return _Parser(document.text, account).groups()


def _write(K: SimplicialComplex, stream: IO[bytes]) -> None:
    """List every node, and each maximal simplex as an edge."""
    ids = np.array([str(x) if isinstance(x, int) else strict(x) for x in K.labels], dtype=object)
    stream.write(f'{{"network-type": "asc",\n"metadata": {strict(metadata(K))}'.encode())
    nodes = text_rows(',\n{"node": %s}', ids)
    for key, parts in (("nodes", nodes), ("incidences", _incidences(K, ids))):
        stream.write(f',\n"{key}": ['.encode() + next(parts, b",")[1:])  # with no first comma
        stream.writelines(parts)
        stream.write(b"\n]")
    stream.write(b"}\n")


def _incidences(K: SimplicialComplex, ids: np.ndarray) -> Iterator[bytes]:
    done = 0
    for rows in maximal_simplices(K):
        edges = np.repeat(np.arange(done, done + len(rows)), rows.shape[1])
        yield from text_rows(',\n{"edge": %d, "node": %s}', edges, ids[rows.ravel()])
        done += len(rows)


class _Parser:
    def __init__(self, text: str, account: Account) -> None:
        self.cursor, self.account = Cursor(text), account
        self.found, self.edges = Collector(account), numbering()
        self.used: set[str] = set()  # the fields of entries
        self.edge_attributes: dict[Any, Any] = {}
        self.fields: dict[str, Any] = {}  # an array is read as it comes, and is None here

    def groups(self) -> Groups:
        cursor, found, fields = self.cursor, self.found, self.fields
        if not cursor.takes("{"):
            raise cursor.error(f"a HIF file must be a JSON object, got {shown(cursor.value())}")
        for _ in cursor.entries("}"):
            if (key := cursor.value()) not in _FIELDS:
                raise cursor.error(f"HIF allows the fields {', '.join(_FIELDS)}, got {shown(key)}")
            if key in fields:
                raise cursor.error(f"a field may be given once, got {key!r} twice")
            cursor.needs(":", '":"')
            fields[key] = None if key in _IDS else self._checked(key, cursor.value())
            if key in _IDS:
                self._array(key)
        cursor.needs("", "nothing more")
        if "incidences" not in fields:
            raise ValueError("a HIF file must have the field 'incidences', got none")
        self._report()
        about = fields.get("metadata", {})
        if is_ours := about.get("generator") == "sc-explorer":
            note_extensions(json.dumps(about.get("settings")), self.account)
        of_edges = Collector(self.account)  # their own times count before those of their incidences
        for name in self.edge_attributes.keys() & self.edges.keys():
            of_edges.describe(self.edges[name], self.edge_attributes[name])
        if any(x not in (None, "") for times in of_edges.times.values() for x in times.values()):
            found.times = of_edges.times
        found.n_groups, found.has_weights = len(self.edges), False  # the report told of weights
        return replace(found.groups(), is_ordered=not is_ours)

    def _array(self, key: str) -> None:
        cursor, found, plain = self.cursor, self.found, (int, str)
        if not cursor.takes("["):
            raise cursor.error(f"{key!r} must be an array, got {shown(cursor.value())}")
        for i, _ in enumerate(cursor.entries("]")):
            entry = cursor.value()
            if key == "edges":
                (edge,) = self._ids(key, entry)
                self.edge_attributes[edge] = entry.get("attrs")
            elif key == "nodes":
                (node,) = self._ids(key, entry)
                found.declare(node)
                if "attrs" in entry and (name := name_in(entry["attrs"])):
                    self.account.display_names[node] = name
            else:
                if not (  # nearly every entry is this simple, and needs no other check
                    type(entry) is dict
                    and len(entry) == 2
                    and type(edge := entry.get("edge")) in plain
                    and type(node := entry.get("node")) in plain
                ):
                    edge, node = self._ids(key, entry)
                    found.describe(self.edges[edge], entry.get("attrs"))
                found.owners.append(self.edges[edge])
                found.members.append(found.nodes[node])
            if not i % 65536:
                self.account.parsed(cursor.position / len(cursor.text))

    def _ids(self, section: str, entry: Any) -> list[Any]:
        """Check one entry of an array, and return its ids."""
        error = self.cursor.error
        if not isinstance(entry, dict):
            raise error(f"an entry of {section!r} must be an object, got {shown(entry)}")
        ids = _IDS[section]
        for key, value in entry.items():
            is_direction = key == "direction" and section == "incidences"
            if key not in (*ids, "attrs", "weight") and not is_direction:
                raise error(f"an entry of {section!r} may not have the field {shown(key)}")
            if self._checked(key, value) != {}:
                self.used.add(key)
        if "weight" in entry.get("attrs", ()):
            self.used.add("weight")
        for key in ids:
            if key not in entry:
                raise error(f"an entry of {section!r} must have {key!r}, got {shown(entry)}")
        return [checked_label(entry[key]) for key in ids]

    def _checked(self, key: str, value: Any) -> Any:
        wanted, fits = _RULES[key]
        if not fits(value):
            raise self.cursor.error(f"{key!r} must be {wanted}, got {shown(value)}")
        return value

    def _report(self) -> None:
        account, kind = self.account, self.fields.get("network-type", "undirected")
        account.note(f"Read as HIF JSON, a {_KINDS[kind]}: each edge is a simplex.")
        if kind == "directed" or "direction" in self.used:
            account.caution("Direction is ignored: an edge's heads and tails make one simplex.")
        account.ignore(weights="weight" in self.used)
        if "attrs" in self.used:
            account.note("Attributes other than times and the names of nodes are ignored.")
        if empty := self.edge_attributes.keys() - self.edges.keys():
            account.note(f"Skipped {counted(len(empty), 'edge')} with no nodes.")


_ENDINGS = (".json", ".hif")
FORMAT = Format("hif", "HIF", _ENDINGS, _recognise, _read, dict.fromkeys(_ENDINGS, _write))
