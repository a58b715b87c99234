"""Simplex trees of GUDHI."""

from collections.abc import Iterable
from typing import Any

from sc_core._lookalikes import is_a


def accepts(thing: object) -> bool:
    return is_a(thing, "gudhi", "SimplexTree")


def read(tree: Any) -> tuple[Iterable[Any], Iterable[Any]]:
    simplices = [simplex for simplex, _ in tree.get_simplices()]
    return (simplex[0] for simplex in simplices if len(simplex) == 1), simplices
