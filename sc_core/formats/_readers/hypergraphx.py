"""The JSON of hypergraphx: one list, with a record for the whole, each node and each edge."""

import re

from sc_core.formats import _json
from sc_core.formats._format import Document, Format, by_mark
from sc_core.formats._groups import Collector, Groups
from sc_core.formats.report import Account

_TYPE = r'"hypergraph_type\\?"\s*+:|"type\\?"\s*+:\s*+\\?"(?:node|edge)\\?"'
_MARK = re.compile(rf"\A\s*+\[.{{0,2000}}?(?:{_TYPE})", re.DOTALL)


def _read(document: Document, account: Account) -> Groups:
    found, is_directed = Collector(account), False
    for entry in _json.expect(list, "the JSON of hypergraphx", _json.parse(document.text)):
        # Early versions wrote each record as a string, and its content under "name".
        record = _json.expect(dict, "a record", _json.parse(entry) if type(entry) is str else entry)
        about = record["metadata"] if isinstance(record.get("metadata"), dict) else {}
        if record.get("type") == "node":
            found.declare(record.get("idx", record.get("name")))
        elif record.get("type") == "edge":
            nodes = _json.expect(list, "an edge", record.get("interaction", record.get("name")))
            if nodes and all(isinstance(side, list) for side in nodes):
                nodes, is_directed = [node for side in nodes for node in side], True
            found.add(nodes, about | record)
    account.note("Read as the JSON of hypergraphx: each edge is a simplex.")
    account.ignore(direction=is_directed)
    return found.groups()


FORMAT = Format("hypergraphx", "the JSON of hypergraphx", (".json",), by_mark(_MARK), _read)
