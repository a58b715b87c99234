"""GraphML, which holds the nodes and links of a complex."""

from array import array
from collections.abc import Iterator
from html import escape
from xml.parsers import expat

import numpy as np

from sc_core.complex import SimplicialComplex
from sc_core.errors import TooLargeError
from sc_core.formats._groups import Groups, chunks, filled, numbering
from sc_core.formats._json import metadata, strict
from sc_core.formats._labels import escaped, plain_label, unescaped
from sc_core.formats.options import MAX_DEPTH
from sc_core.formats.report import Account

_OURS = "sc-explorer"
_BLOCK = 2**20
_HEAD = f"""<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="{_OURS}" for="graph" attr.name="{_OURS}" attr.type="string"/>
<graph edgedefault="undirected">
<data key="{_OURS}">%s</data>
"""


def write_graphml(K: SimplicialComplex) -> Iterator[bytes]:
    ids = np.array([escape(escaped(label)) for label in K.labels], dtype=object)
    yield (_HEAD % escape(strict(metadata(K)), quote=False)).encode()
    for part in chunks(ids):
        yield filled('<node id="%s"/>\n', part)
    for links in chunks(K.simplices(1)):
        yield filled('<edge source="%s" target="%s"/>\n', ids[links])
    yield b"</graph>\n</graphml>\n"


def read_graphml(text: str, account: Account) -> Groups:
    return _Parser(account).groups(text)


class _Parser:
    def __init__(self, account: Account) -> None:
        self.account = account
        self.nodes = numbering()
        self.owners, self.members = array("i"), array("i")
        self.n_groups = self.depth = 0
        self.found: set[str] = set()
        self.parser = expat.ParserCreate(namespace_separator=" ")
        self.parser.StartElementHandler = self._element
        self.parser.EndElementHandler = self._leave
        self.parser.EntityDeclHandler = self._refuse_entities

    def groups(self, text: str) -> Groups:
        account = self.account
        try:
            for start in range(0, len(text), _BLOCK):
                self.parser.Parse(text[start : start + _BLOCK], start + _BLOCK >= len(text))
                account.parsed(start / len(text))
        except expat.ExpatError as error:
            cause = expat.ErrorString(error.code)
            raise ValueError(f"line {error.lineno}: the text is not valid XML ({cause})") from None
        account.note("Read as GraphML: a graph, whose triangles are not filled.")
        if "direction" in self.found:
            account.caution("Direction is ignored.")
        if "weight" in self.found:
            account.caution("Weights are ignored.")
        label = unescaped if _OURS in self.found else plain_label
        distinct = numbering()
        node = np.array([distinct[label(name)] for name in self.nodes], dtype=np.int32)
        members = node[np.asarray(self.members)]
        return Groups(list(distinct), np.asarray(self.owners), members, range(len(distinct)))

    def _element(self, name: str, attributes: dict[str, str]) -> None:
        space, _, tag = name.rpartition(" ")
        if not self.depth and tag != "graphml":
            raise self._error(f"an XML file must be GraphML, got the element <{tag[:40]}>")
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise TooLargeError(*self._error(f"XML may nest at most {MAX_DEPTH} deep").args)
        if space and "graphml.graphdrawing.org" not in space:
            return
        if tag == "node":
            self._node(tag, attributes, "id")
        elif tag in ("edge", "hyperedge"):
            self.n_groups += 1
        for end in {"edge": ("source", "target"), "endpoint": ("node",)}.get(tag, ()):
            self.members.append(self._node(tag, attributes, end))
            self.owners.append(self.n_groups)
        if attributes.get("edgedefault") == "directed" or attributes.get("directed") == "true":
            self.found.add("direction")
        if tag == "key" and attributes.get("attr.name") in ("weight", _OURS):
            self.found.add(attributes["attr.name"])

    def _leave(self, name: str) -> None:
        self.depth -= 1

    def _node(self, tag: str, attributes: dict[str, str], key: str) -> int:
        if key not in attributes:
            raise self._error(f"<{tag}> must have the attribute {key!r}, got none")
        return self.nodes[attributes[key]]

    def _refuse_entities(self, *declaration: object) -> None:
        raise self._error("GraphML may not declare entities, which can unpack without limit")

    def _error(self, message: str) -> ValueError:
        return ValueError(f"line {self.parser.CurrentLineNumber}: {message}")
