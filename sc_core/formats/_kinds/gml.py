"""GML, which networkx parses once the habits of other programs are undone."""

import re
from itertools import count

from sc_core.errors import TooLargeError
from sc_core.formats._format import Document, Format, Match, sure_if
from sc_core.formats._groups import Collector, Groups
from sc_core.formats.options import MAX_DEPTH
from sc_core.formats.report import Account, shortened

_GRAPH = re.compile(r"(?:^|\" )[ \t]*+graph\s*+\[", re.MULTILINE)
_TOKEN = re.compile(r'"[^"]*+"|#.*|\b(graph|edge)\s*+\[|[\[\]]|(?<![\w.])[0-9]++(?=[eE][+-]?[0-9])')
_PLACE = "place_in_file"


def _recognise(document: Document) -> Match:
    is_dot = re.search(r"graph[^\n\[]{0,80}\{", document.head[:1000])
    return sure_if(_GRAPH.search(document.head) and not is_dot)


def _read(document: Document, account: Account) -> Groups:
    import networkx as nx  # slow to import

    graphs = _graphs(document.text)
    text = graphs[account.choose_part("graph", [""] * len(graphs))]
    try:
        graph = nx.parse_gml(text, label=None)
    except Exception as error:  # networkx lets errors of many types escape
        raise ValueError(f"the GML text is damaged: {shortened(error, 120)}") from None
    account.note("Read as GML. Triangles of links are not filled.")
    account.ignore(direction=graph.is_directed())
    found = Collector(account)
    for node, data in graph.nodes(data=True):
        found.declare(node, data.get("label", data.get("name")))
    for *ends, data in sorted(graph.edges(data=True), key=lambda edge: str(edge[2].get(_PLACE))):
        found.add(ends, data)
    return found.groups()


def _graphs(text: str) -> list[str]:
    """The text of each graph, which may now repeat a link, and tells the order of its links."""
    depth, places = 0, count()

    def mended(token: re.Match[str]) -> str:
        nonlocal depth
        if token[0][0] in '"#':
            return "" if token[0][0] == "#" else " ".join(token[0].split()).replace('""', '" "')
        if token[0][0].isdigit():
            return token[0] + ".0"  # 1e-05 is no real number to networkx
        depth += -1 if token[0] == "]" else 1
        if depth > MAX_DEPTH:
            raise TooLargeError(f"GML may nest at most {MAX_DEPTH} deep, got more")
        if (token[1], depth) == ("graph", 1):
            return f"\0{token[0]} multigraph 1 "
        if (token[1], depth) == ("edge", 2):
            return f'{token[0]} {_PLACE} "{next(places):012}" '
        return token[0]

    above, *graphs = _TOKEN.sub(mended, text).split("\0")
    return ["\n" * above.count("\n") + graph for graph in graphs] or [above]


FORMAT = Format("gml", "GML", (".gml",), _recognise, _read)
