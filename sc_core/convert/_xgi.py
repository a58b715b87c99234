"""Hypergraphs and simplicial complexes of xgi."""

from collections.abc import Iterable
from typing import Any

from sc_core._lookalikes import is_a


def accepts(thing: object) -> bool:
    return is_a(thing, "xgi", "Hypergraph", "DiHypergraph")


def read(hypergraph: Any) -> tuple[Iterable[Any], Iterable[Any]]:
    return hypergraph.nodes, hypergraph.edges.members()
