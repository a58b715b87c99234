"""GraphML, which holds the nodes and links of a complex. networkx would drop its hyperedges."""

import re
from dataclasses import replace
from html import escape
from typing import IO
from xml.etree.ElementTree import Element

import numpy as np

from sc_core.complex import SimplicialComplex
from sc_core.formats import _xml
from sc_core.formats._format import Document, Format, Match, sure_if
from sc_core.formats._groups import Collector, Groups
from sc_core.formats._json import metadata, note_extensions, strict
from sc_core.formats._labels import escaped, plain_label, unescaped
from sc_core.formats.report import Account
from sc_core.formats.writing import text_rows

_OURS = "sc-explorer"
_HEAD = f"""<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="{_OURS}" for="graph" attr.name="{_OURS}" attr.type="string"/>
<key id="label" for="node" attr.name="label" attr.type="string"/>
<graph edgedefault="undirected">
<data key="{_OURS}">%s</data>
"""
_ELEMENTS = ("key", "graph", "node", "edge", "hyperedge")
_DIRECTED = {("edgedefault", "directed"), ("directed", "true"), ("directed", "1")}
_VALID_ID = re.compile(r"[0-9A-Za-zÀ-ÖØ-öø-ÿ._-]+")  # of the schema's NMTOKEN; ":" is kept for ours
_MADE_UP_ID = re.compile(r"(?:n?[0-9]++(?:::)?)++")


def _write(K: SimplicialComplex, stream: IO[bytes]) -> None:
    """A label that is no valid id is written as data, under a made-up id."""
    texts = [escaped(label) for label in K.labels]
    valid = [x if _VALID_ID.fullmatch(x) else f"n:{node}" for node, x in enumerate(texts)]
    ids = np.array(valid, dtype=object)
    stream.write((_HEAD % escape(strict(metadata(K)), quote=False)).encode())
    if valid == texts:
        stream.writelines(text_rows('<node id="%s"/>\n', ids))
    else:
        data = np.array(list(map(escape, texts)), dtype=object)
        stream.writelines(
            text_rows('<node id="%s"><data key="label">%s</data></node>\n', ids, data)
        )
    stream.writelines(text_rows('<edge source="%s" target="%s"/>\n', ids[K.simplices(1)]))
    stream.write(b"</graph>\n</graphml>\n")


def _recognise(document: Document) -> Match:
    """Other XML comes here too, to be refused by the name of its first element."""
    root = _xml.root(document.head)
    if root == "graphml" or document.extension == ".graphml":
        return Match.SURE if root != "gexf" else Match.NO
    is_xml = re.match(r"\s*+<(?:\?xml|!|html)", document.head, re.IGNORECASE)
    return min(sure_if(is_xml or document.extension == ".xml"), Match.FAMILY)


def _read(document: Document, account: Account) -> Groups:
    found, part, is_directed = Collector(account), account.options.part or 0, False
    keys: dict[str | None, str | None] = {}
    graphs: list[str] = []
    names: dict[str, dict[str, str]] = {"name": {}, "label": {}}  # of each node, by its id
    for element, above in _xml.elements(document.text, "graphml", _ELEMENTS, account):
        tag, own, graph = element.tag, element.attrib, (*above, element)[0].get("id", "")
        if tag == "key":
            keys[own.get("id")] = own.get("attr.name")
        elif part == len(graphs) or (part == graph and graph not in graphs):
            is_directed |= not _DIRECTED.isdisjoint(own.items())
            if tag == "node":
                found.declare(own["id"])
                for key, name in _names(element, keys) if len(element) else ():
                    names[key].setdefault(own["id"], name)
            elif tag == "edge":
                found.add((own["source"], own["target"]), _data(element, keys))
            elif tag == "hyperedge":
                ends = element.findall("endpoint")
                found.add([end.get("node") for end in ends], _data(element, keys))
                is_directed |= any(end.get("type") == "in" for end in ends)
            elif above:
                account.caution("Nested graphs are read as part of the graph that holds them.")
        if tag == "graph" and not above:
            graphs.append(graph)
    account.choose_part("graph", graphs)
    groups = found.graph("GraphML", is_directed)
    ids, named = list(map(str, groups.labels)), names["name"] or names["label"]
    groups = replace(groups, declared=range(len(ids)))
    if _OURS in keys.values():
        note_extensions(document.head.partition('"settings"')[2].partition("<")[0], account)
        return replace(groups, is_ordered=False).relabelled(unescaped(named.get(x, x)) for x in ids)
    by_label = {plain_label(node): name for node, name in named.items()}
    if named and not all(map(_MADE_UP_ID.fullmatch, ids)):
        account.note("Nodes are labelled by their ids, and not by the names in their data.")
        account.display_names, by_label = by_label, {}
    return replace(groups, names=by_label).relabelled(map(plain_label, ids))


def _data(element: Element, keys: dict[str | None, str | None]) -> dict[str, str]:
    """The text of each <data>, by the name that its <key> gives it."""
    fields = element.findall("data")
    return {keys.get(x.get("key")) or x.get("key", ""): (x.text or "").strip() for x in fields}


def _names(node: Element, keys: dict[str | None, str | None]) -> list[tuple[str, str]]:
    """A node's "name" and "label". yEd keeps the label in its drawing, among other elements."""
    found = [(key.lower(), text) for key, text in _data(node, keys).items()]
    for drawn in (x for x in node.iter() if x.tag in ("NodeLabel", "Label.Text")):
        texts = [drawn.text, *(each.tail for each in drawn)]
        found += [("label", " ".join(text.split())) for text in texts if text]
    return [(key, text) for key, text in found if key in ("name", "label") and text]


FORMAT = Format("graphml", "GraphML", (".graphml", ".xml"), _recognise, _read, {".graphml": _write})
