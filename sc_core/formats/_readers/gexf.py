"""GEXF, Gephi's format. networkx refuses some of its versions, and loses the order of the links."""

import re
from typing import Any
from xml.etree.ElementTree import Element

from sc_core.formats import _xml
from sc_core.formats._format import Document, Format, Match, sure_if
from sc_core.formats._groups import TIME_KEYS, TIMED_BY_NODES, Collector, Groups
from sc_core.formats._labels import plain_label, plain_number
from sc_core.formats.report import Account

_ELEMENTS = ("graph", "attributes", "node", "edge")
_TIMED = ("node", "edge", "spell", "slice")
_STARTS = ("start", "startopen", "timestamp", "timestamps", "intervals")
_TIME = re.compile(r"-Inf.*+|(-?[0-9][^,;>\])]*+)")  # in a list such as <[1.0, 2.0]>


def _recognise(document: Document) -> Match:
    root = _xml.root(document.head)
    return sure_if(root == "gexf" or (document.extension == ".gexf" and root != "graphml"))


def _read(document: Document, account: Account) -> Groups:
    found, is_directed = Collector(account), False
    titles: dict[str | None, str | None] = {}  # of the links' attributes
    births: dict[str, Any] = {}
    for element, _ in _xml.elements(document.text, "gexf", _ELEMENTS, account):
        own = element.attrib
        is_directed |= "directed" in (own.get("type"), own.get("defaultedgetype"))
        if element.tag == "attributes" and own.get("class") == "edge":
            titles |= {each.get("id"): each.get("title") for each in element}
        elif element.tag == "node":
            found.declare(plain_label(own["id"]), own.get("label"))
            births[own["id"]] = _birth(element)
        elif element.tag == "edge":
            fields, ends = _fields(element, titles), (own["source"], own["target"])
            of_nodes = [time for time in map(births.get, ends) if time is not None]
            if of_nodes and account.options.time is None and fields.keys().isdisjoint(TIME_KEYS):
                account.caution(TIMED_BY_NODES)
                fields["start"] = max(of_nodes, key=_rank)
            found.add_text(ends, fields)
    return found.graph("GEXF", is_directed)


def _fields(edge: Element, titles: dict[str | None, str | None]) -> dict[str, Any]:
    """All that is said of a link, by names in lower case. Each kind of start gives its birth."""
    fields: dict[str, Any] = {}
    for each in edge.iter():
        if each.tag == "attvalue":
            key = each.get("for") or each.get("id", "")
            fields.setdefault((titles.get(key) or key).lower(), each.get("value", ""))
        elif each.tag in _TIMED:
            fields = {key.lower(): value for key, value in each.items()} | fields
    if (starts := fields.keys() & _STARTS) and (birth := _birth(edge)) is not None:
        fields |= dict.fromkeys({"start", *starts}, birth)
    return fields


def _birth(element: Element) -> Any:
    """The earliest of the times of a node or a link, or None."""
    said = [pair for each in element.iter() if each.tag in _TIMED for pair in each.items()]
    times = [time for key, text in said if key in _STARTS for time in _TIME.findall(text)]
    return min([plain_number(time.strip()) for time in times if time], key=_rank, default=None)


def _rank(time: Any) -> tuple[bool, Any]:
    """Dates are written as in ISO 8601, so they sort as text."""
    return isinstance(time, str), time


FORMAT = Format("gexf", "GEXF", (".gexf",), _recognise, _read)
