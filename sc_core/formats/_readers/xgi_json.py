"""The JSON that XGI wrote before HIF: "edge-dict" gives the nodes of each edge."""

from sc_core.common._checks import shown
from sc_core.formats import _json
from sc_core.formats._format import Document, Format, Match, sure_if
from sc_core.formats._groups import Collector, Groups
from sc_core.formats._labels import plain_label
from sc_core.formats.report import Account


def _recognise(document: Document) -> Match:
    return sure_if(_json.has_field(document.text, "edge-dict"))


def _read(document: Document, account: Account) -> Groups:
    whole = _json.parse(document.text)
    edges, nodes, attributes = (
        _json.expect(dict, f"{key!r}", _json.expect(dict, "XGI's JSON", whole).get(key, {}))
        for key in ("edge-dict", "node-data", "edge-data")
    )
    found = Collector(account)
    for node, about in nodes.items():
        found.declare(plain_label(node))
        if name := _json.name_in(about):
            account.display_names[plain_label(node)] = name
    for edge, members in edges.items():
        listed = _json.expect(list, f"the edge {shown(edge)}", members)
        # The keys of JSON are text, so the node 7 is written both as 7 and as "7".
        found.add_text(listed, attributes.get(edge))
    account.note("Read as XGI's JSON: each edge is a simplex, and nodes are labelled by their ids.")
    return found.groups()


FORMAT = Format("xgi", "XGI's older JSON", (".json",), _recognise, _read)
