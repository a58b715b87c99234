"""The Hypergraph Interchange Format. Its schema's rules are checked here, with no network."""

import json
import re
from array import array
from collections.abc import Iterator
from typing import IO, Any

import numpy as np

from sc_core.common._checks import shown
from sc_core.common._wording import counted
from sc_core.complex import SimplicialComplex, maximal_simplices
from sc_core.formats._chunks import chunks, filled
from sc_core.formats._format import Document, Format, Match, sure_if
from sc_core.formats._groups import Attributes, Groups, numbering
from sc_core.formats._json import Cursor, metadata, name_in, note_extensions, strict
from sc_core.formats.report import Account

_IDS = {"incidences": ("edge", "node"), "nodes": ("node",), "edges": ("edge",)}
_KINDS = {
    "undirected": "hypergraph",
    "directed": "directed hypergraph",
    "asc": "simplicial complex",
}
_FIELDS = (*_IDS, "network-type", "metadata")


def _recognise(document: Document) -> Match:
    name = document.name.lower()
    if document.extension == ".hif" or ".hif.json" in name:
        return Match.SURE
    is_object = document.head.lstrip().startswith("{")
    return sure_if(is_object and re.search(r'"incidences"\s*+:', document.text))


def _read(document: Document, account: Account) -> Groups:
    parser = _Parser(document.text, account)
    groups = parser.groups()
    note_extensions(parser.settings, account)
    return groups


def _write(K: SimplicialComplex, stream: IO[bytes]) -> None:
    """List every node, and each maximal simplex as an edge."""
    ids = np.array([str(x) if isinstance(x, int) else strict(x) for x in K.labels], dtype=object)
    stream.write(f'{{"network-type": "asc",\n"metadata": {strict(metadata(K))}'.encode())
    nodes = (filled(',\n{"node": %s}', part) for part in chunks(ids))
    for key, parts in (("nodes", nodes), ("incidences", _incidences(K, ids))):
        stream.write(f',\n"{key}": ['.encode() + next(parts, b",")[1:])  # with no first comma
        stream.writelines(parts)
        stream.write(b"\n]")
    stream.write(b"}\n")


def _incidences(K: SimplicialComplex, ids: np.ndarray) -> Iterator[bytes]:
    done = 0
    for rows in maximal_simplices(K):
        for part in chunks(rows):
            edges = np.repeat(np.arange(done, done + len(part)), part.shape[1])
            yield filled(',\n{"edge": %d, "node": %s}', np.column_stack((edges, ids[part.ravel()])))
            done += len(part)


class _Parser:
    def __init__(self, text: str, account: Account) -> None:
        self.cursor, self.account = Cursor(text), account
        self.nodes, self.edges = numbering(), numbering()
        self.owners, self.members, self.declared = array("i"), array("i"), array("i")
        self.kind = "undirected"
        self.extras: set[str] = set()
        self.edge_attributes: dict[Any, Any] = {}
        self.attributes = Attributes(account)
        self.is_ours, self.settings = False, ""

    def groups(self) -> Groups:
        cursor, seen = self.cursor, set()
        if not cursor.takes("{"):
            raise cursor.error(f"a HIF file must be a JSON object, got {shown(cursor.value())}")
        for key in cursor.members():
            if key not in _FIELDS:
                raise cursor.error(f"HIF allows the fields {', '.join(_FIELDS)}, got {shown(key)}")
            if key in seen:
                raise cursor.error(f"a field may be given once, got {key!r} twice")
            seen.add(key)
            self._field(key)
        cursor.finish()
        if "incidences" not in seen:
            raise ValueError("a HIF file must have the field 'incidences', got none")
        self._report()
        owners, members = np.asarray(self.owners), np.asarray(self.members)
        of_edges = Attributes(self.account)
        for name, attributes in self.edge_attributes.items():
            if name in self.edges:
                of_edges.take(self.edges[name], attributes)
        times = of_edges.times(len(self.edges))
        if times[0] is None:
            times = self.attributes.times(len(self.edges))
        nodes = list(self.nodes)
        return Groups(nodes, owners, members, self.declared, *times, is_ordered=not self.is_ours)

    def _field(self, key: str) -> None:
        cursor = self.cursor
        if key == "metadata":
            self._check_object(key, about := cursor.value())
            self.is_ours = about.get("generator") == "sc-explorer"
            self.settings = json.dumps(about.get("settings")) if self.is_ours else ""
        elif key == "network-type":
            self.kind = cursor.value()
            if not isinstance(self.kind, str) or self.kind not in _KINDS:
                kinds = ", ".join(_KINDS)
                raise cursor.error(f"'network-type' must be one of {kinds}, got {shown(self.kind)}")
        elif not cursor.takes("["):
            raise cursor.error(f"{key!r} must be an array, got {shown(cursor.value())}")
        elif key == "incidences":
            self._incidences()
        else:
            for _ in cursor.entries("]"):
                (name,) = self._ids(key, entry := cursor.value())
                if key == "nodes":
                    self.declared.append(self.nodes[name])
                    if text := name_in(entry.get("attrs")):
                        self.account.display_names[name] = text
                else:
                    self.edge_attributes[name] = entry.get("attrs")

    def _incidences(self) -> None:
        cursor, plain = self.cursor, (int, str)
        for i, _ in enumerate(cursor.entries("]")):
            entry = cursor.value()
            if not (  # nearly every entry is this simple, and needs no other check
                type(entry) is dict
                and len(entry) == 2
                and type(edge := entry.get("edge")) in plain
                and type(node := entry.get("node")) in plain
            ):
                edge, node = self._ids("incidences", entry)
                self.attributes.take(self.edges[edge], entry.get("attrs"))
            self.owners.append(self.edges[edge])
            self.members.append(self.nodes[node])
            if not i % 65536:
                self.account.parsed(cursor.position / len(cursor.text))

    def _ids(self, section: str, entry: Any) -> list[Any]:
        """Check one entry of an array, and return its ids."""
        error = self.cursor.error
        if not isinstance(entry, dict):
            raise error(f"an entry of {section!r} must be an object, got {shown(entry)}")
        for key, value in entry.items():
            if key not in _IDS[section]:
                self._check_extra(section, key, value)
        ids = []
        for key in _IDS[section]:
            if key not in entry:
                raise error(f"an entry of {section!r} must have {key!r}, got {shown(entry)}")
            name = entry[key]
            if isinstance(name, float) and name.is_integer():  # JSON Schema counts 2.0 as integer
                name = int(name)
            if type(name) not in (int, str):
                raise error(f"{key!r} must be a string or an integer, got {shown(name)}")
            ids.append(name)
        return ids

    def _check_extra(self, section: str, key: str, value: Any) -> None:
        error = self.cursor.error
        if key == "attrs":
            self._check_object(key, value)
            self.extras.update({"weight"} & value.keys(), ["attrs"] if value else [])
            return
        if key == "weight":
            if type(value) not in (int, float):
                raise error(f"'weight' must be a number, got {shown(value)}")
        elif key == "direction" and section == "incidences":
            if value not in ("head", "tail"):
                raise error(f"'direction' must be head or tail, got {shown(value)}")
        else:
            raise error(f"an entry of {section!r} may not have the field {shown(key)}")
        self.extras.add(key)

    def _check_object(self, key: str, value: Any) -> None:
        if not isinstance(value, dict):
            raise self.cursor.error(f"{key!r} must be an object, got {shown(value)}")

    def _report(self) -> None:
        account = self.account
        account.note(f"Read as HIF JSON, a {_KINDS[self.kind]}: each edge is a simplex.")
        if self.kind == "directed" or "direction" in self.extras:
            account.caution("Direction is ignored: an edge's heads and tails make one simplex.")
        account.ignore(weights="weight" in self.extras)
        if "attrs" in self.extras:
            account.note("Attributes other than times and the names of nodes are ignored.")
        if empty := self.edge_attributes.keys() - self.edges.keys():
            account.note(f"Skipped {counted(len(empty), 'edge')} with no nodes.")


_ENDINGS = (".json", ".hif")
FORMAT = Format("hif", "HIF", _ENDINGS, _recognise, _read, dict.fromkeys(_ENDINGS, _write))
