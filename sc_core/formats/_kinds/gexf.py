"""GEXF, Gephi's format. networkx refuses some of its versions, and loses the order of the links."""

from sc_core.formats import _xml
from sc_core.formats._format import Document, Format, Match, sure_if
from sc_core.formats._groups import Collector, Groups
from sc_core.formats._labels import plain_label
from sc_core.formats.report import Account


def _recognise(document: Document) -> Match:
    root = _xml.root(document.head)
    return sure_if(root == "gexf" or (document.extension == ".gexf" and root != "graphml"))


def _read(document: Document, account: Account) -> Groups:
    parser = _Parser(account)
    parser.walker.walk(document.text, account)
    account.note("Read as GEXF. Triangles of links are not filled.")
    account.ignore(direction=parser.is_directed)
    parser.found.tell_of_undeclared()
    return parser.found.groups()


class _Parser:
    def __init__(self, account: Account) -> None:
        self.found, self.walker = Collector(account), _xml.Walker(self._enter, self._leave)
        self.is_directed = self.is_for_edges = False
        self.titles: dict[str, str] = {}  # of the links' attributes
        self.edge: dict[str, str] = {}
        self.ends: list[str] = []

    def _enter(self, tag: str, attributes: dict[str, str]) -> None:
        walker = self.walker
        if not walker.path and tag != "gexf":
            raise walker.error(f"a GEXF file must begin with <gexf>, got <{tag[:40]}>")
        if tag == "node":
            node = plain_label(walker.required(tag, attributes, "id"))
            self.found.declare(node, attributes.get("label"))
        elif tag == "edge":
            self.ends = [walker.required(tag, attributes, key) for key in ("source", "target")]
            self.edge = attributes
            self.is_directed |= attributes.get("type") == "directed"
        elif tag == "graph":
            self.is_directed = attributes.get("defaultedgetype") == "directed"
        elif tag == "attributes":
            self.is_for_edges = attributes.get("class") == "edge"
        elif tag == "attribute" and self.is_for_edges:
            self.titles[attributes.get("id", "")] = attributes.get("title", "")
        elif tag == "attvalue" and "edge" in walker.path:
            key = attributes.get("for") or attributes.get("id", "")
            self.edge.setdefault(self.titles.get(key) or key, attributes.get("value", ""))
        elif tag in ("spell", "slice") and "edge" in walker.path:  # a link's first spell counts
            self.edge = attributes | self.edge

    def _leave(self, tag: str, text: str) -> None:
        if tag == "edge":
            self.found.add_text(self.ends, self.edge)


FORMAT = Format("gexf", "GEXF", (".gexf",), _recognise, _read)
