"""GraphML, which holds the nodes and links of a complex. networkx would drop its hyperedges."""

import re
from dataclasses import replace
from html import escape
from typing import IO

import numpy as np

from sc_core.complex import SimplicialComplex
from sc_core.formats import _xml
from sc_core.formats._chunks import chunks, filled
from sc_core.formats._format import Document, Format, Match, sure_if
from sc_core.formats._groups import Collector, Groups
from sc_core.formats._json import metadata, note_extensions, strict
from sc_core.formats._labels import escaped, plain_label, unescaped
from sc_core.formats.report import Account

_OURS = "sc-explorer"
_HEAD = f"""<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="{_OURS}" for="graph" attr.name="{_OURS}" attr.type="string"/>
<key id="label" for="node" attr.name="label" attr.type="string"/>
<graph edgedefault="undirected">
<data key="{_OURS}">%s</data>
"""
_VALID_ID = re.compile(r"[0-9A-Za-zÀ-ÖØ-öø-ÿ._-]+")  # of the schema's NMTOKEN; ":" is kept for ours
_MADE_UP_ID = re.compile(r"(?:n?[0-9]++(?:::)?)++")


def _write(K: SimplicialComplex, stream: IO[bytes]) -> None:
    """A label that is no valid id is written as data, under a made-up id."""
    texts = [escaped(label) for label in K.labels]
    valid = [x if _VALID_ID.fullmatch(x) else f"n:{node}" for node, x in enumerate(texts)]
    ids = np.array(valid, dtype=object)
    stream.write((_HEAD % escape(strict(metadata(K)), quote=False)).encode())
    template, cells = '<node id="%s"/>\n', ids
    if valid != texts:
        template = '<node id="%s"><data key="label">%s</data></node>\n'
        cells = np.column_stack((ids, np.array(list(map(escape, texts)), dtype=object)))
    stream.writelines(filled(template, part) for part in chunks(cells))
    for links in chunks(K.simplices(1)):
        stream.write(filled('<edge source="%s" target="%s"/>\n', ids[links]))
    stream.write(b"</graph>\n</graphml>\n")


def _recognise(document: Document) -> Match:
    """Other XML comes here too, to be refused by the name of its first element."""
    root = _xml.root(document.head)
    if root == "graphml" or document.extension == ".graphml":
        return Match.SURE if root != "gexf" else Match.NO
    is_xml = re.match(r"\s*+<(?:\?xml|!|html)", document.head, re.IGNORECASE)
    return min(sure_if(is_xml or document.extension == ".xml"), Match.FAMILY)


def _read(document: Document, account: Account) -> Groups:
    parser = _Parser(account)
    parser.walker.walk(document.text, account)
    account.choose_part("graph", parser.graph_names)
    groups = parser.found.graph("GraphML", parser.is_directed)
    if parser.is_nested:
        account.caution("Nested graphs are read as part of the graph that holds them.")
    ids = list(map(str, groups.labels))
    names = parser.names["name"] or parser.names["label"]
    if _OURS in parser.keys.values():
        note_extensions(document.head.partition('"settings"')[2].partition("<")[0], account)
        labels = [unescaped(names.get(node, node)) for node in ids]
        groups, names = replace(groups, is_ordered=False), {}
    else:
        labels = list(map(plain_label, ids))
        if names and not all(map(_MADE_UP_ID.fullmatch, ids)):
            account.note("Nodes are labelled by their ids, and not by the names in their data.")
            account.display_names, names = {plain_label(x): names[x] for x in names}, {}
    names_of_ids = {plain_label(node): name for node, name in names.items()}
    return replace(groups, declared=range(len(labels)), names=names_of_ids).relabelled(labels)


class _Parser:
    def __init__(self, account: Account) -> None:
        self.found, self.walker = Collector(account), _xml.Walker(self._enter, self._leave)
        self.graph_names: list[str] = []
        self.is_skipped = self.is_directed = self.is_nested = False
        self.names: dict[str, dict[str, str]] = {"name": {}, "label": {}}  # of each node, by its id
        self.keys: dict[str, str] = {}
        self.nodes: list[str] = []  # the open node, and those that hold it
        self.ends: list[str] = []
        self.data: dict[str, str] = {}
        self.key = ""

    def _enter(self, tag: str, attributes: dict[str, str]) -> None:
        walker = self.walker
        if not walker.path and tag != "graphml":
            raise walker.error(
                f"an XML file must be GraphML or GEXF, got the element <{tag[:40]}>; export a "
                "graph as GraphML, and a bibliography as RIS"
            )
        if len(walker.path) == 1:
            self.is_skipped = tag == "graph" and not self._is_wanted(attributes.get("id", ""))
        if self.is_skipped:
            return
        if "data" in walker.path:
            self._drawn_label(walker.path[-1], walker.text())
            return
        if tag == "key":
            self.keys[attributes.get("id", "")] = attributes.get("attr.name", "")
        elif tag == "data":
            self.key = self.keys.get(attributes.get("key", "")) or attributes.get("key", "")
        elif tag == "graph" and len(walker.path) > 1:
            self.is_nested = True
        elif tag == "node":
            self.nodes.append(walker.required(tag, attributes, "id"))
            self.found.declare(self.nodes[-1])
        elif tag in ("edge", "hyperedge"):
            keys = ("source", "target") if tag == "edge" else ()
            self.ends, self.data = [walker.required(tag, attributes, key) for key in keys], {}
        elif tag == "endpoint":
            self.ends.append(walker.required(tag, attributes, "node"))
        is_directed = attributes.get("edgedefault") == "directed" or attributes.get("type") == "in"
        if is_directed or attributes.get("directed") in ("true", "1"):
            self.is_directed = True

    def _leave(self, tag: str, text: str) -> None:
        path = self.walker.path
        if self.is_skipped:
            return
        if "data" in path:
            self._drawn_label(tag, text)
        elif tag == "node":
            self.nodes.pop()
        elif tag in ("edge", "hyperedge"):
            self.found.add(self.ends, self.data)
        elif tag == "data" and path[-1] == "node":
            self._name(self.key.lower(), text)
        elif tag == "data":
            self.data[self.key] = text.strip()

    def _drawn_label(self, tag: str, text: str) -> None:
        """yEd keeps a node's name in its drawing, before or after the elements that place it."""
        path = self.walker.path
        if tag in ("NodeLabel", "Label.Text") and path[path.index("data") - 1] == "node":
            self._name("label", " ".join(text.split()))

    def _name(self, key: str, text: str) -> None:
        if key in self.names and text.strip():
            self.names[key].setdefault(self.nodes[-1], text.strip())

    def _is_wanted(self, name: str) -> bool:
        names, part = self.graph_names, self.found.account.options.part or 0
        names.append(name)
        return part == len(names) - 1 or (part == name and names.count(name) == 1)


FORMAT = Format("graphml", "GraphML", (".graphml", ".xml"), _recognise, _read, {".graphml": _write})
