"""Graphs of networkx: directed or not, and with repeated edges or not."""

from collections.abc import Iterable
from typing import Any

from sc_core._lookalikes import is_a


def accepts(thing: object) -> bool:
    return is_a(thing, "networkx", "Graph")


def read(graph: Any) -> tuple[Iterable[Any], Iterable[Any]]:
    return graph.nodes, graph.edges()  # the call leaves out the keys of a MultiGraph
