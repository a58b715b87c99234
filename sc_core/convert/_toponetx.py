"""Simplicial complexes of TopoNetX."""

from collections.abc import Iterable
from typing import Any

from sc_core._lookalikes import is_a


def accepts(thing: object) -> bool:
    return is_a(thing, "toponetx", "Complex")


def read(peer: Any) -> tuple[Iterable[Any], Iterable[Any]]:
    if not is_a(peer, "toponetx", "SimplicialComplex"):
        raise ValueError(
            f"a complex of TopoNetX must be a SimplicialComplex, got a {type(peer).__name__}, "
            "whose cells need not be simplices"
        )
    simplices = [tuple(simplex) for simplex in peer.simplices]
    return (simplex[0] for simplex in simplices if len(simplex) == 1), simplices
