"""From simplices that are given by the labels of their nodes, to labels and face tables."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import chain
from numbers import Integral
from typing import Any

import numpy as np

from sc_core._closure import check_closure_size, skeleton_tables
from sc_core.common import _checks
from sc_core.common._types import Ints, Label


def closed(
    simplices: Iterable[Any], max_dim: int | None = None
) -> tuple[int, list[Ints], list[Label]]:
    """Return the number of nodes, the face tables and the sorted labels of the closure.

    Simplices above `max_dim` give their faces of that dimension.
    """
    given = list(simplices)
    if not _are_plain(given, max_dim is None):
        given = [_node_set(simplex, max_dim is None) for simplex in given]
    by_size = defaultdict(list)
    for simplex in set(map(frozenset, given)):
        by_size[len(simplex)].append(simplex)
    labels = sorted(set().union(*given), key=integers_first)
    index = {label: node for node, label in enumerate(labels)}
    top = _checks.MAX_DIM if max_dim is None else max_dim
    check_closure_size({size: len(group) for size, group in by_size.items()}, top)
    rows: dict[int, Ints] = {}
    for size, group in by_size.items():
        nodes = np.fromiter(map(index.__getitem__, chain.from_iterable(group)), np.int32)
        rows[size] = np.sort(nodes.reshape(-1, size))
    return len(labels), skeleton_tables(len(labels), rows, top), labels


def _are_plain(simplices: list[Any], is_limited: bool) -> bool:
    """Whether the simplices are all valid and of the usual types, which is quick to check."""
    return (
        set(map(type, simplices)) <= {tuple, list, set, frozenset}
        and set(map(type, chain.from_iterable(simplices))) <= {int, str}
        and all(simplices)
        and not (is_limited and max(map(len, simplices), default=0) > _checks.MAX_DIM + 1)
    )


def _node_set(simplex: Any, is_limited: bool) -> frozenset[Label]:
    if not isinstance(simplex, tuple | list) and (
        isinstance(simplex, str | bytes | Mapping) or not np.iterable(simplex)
    ):
        kind = "the dict " * isinstance(simplex, Mapping)
        raise ValueError(
            f"a simplex must be a collection of nodes, got {kind}{_checks.shown(simplex)}"
        )
    nodes = frozenset(checked_label(node) for node in simplex)
    if not nodes or (is_limited and len(nodes) > _checks.MAX_DIM + 1):
        advice = "; sc.as_complex with max_dim keeps its lower faces" if nodes else ""
        raise ValueError(
            f"a simplex must have 1 to {_checks.MAX_DIM + 1} nodes, got {len(nodes)}{advice}"
        )
    return nodes


def integers_first(label: Label) -> tuple[bool, Label]:
    """The key by which labels are sorted."""
    return isinstance(label, str), label


def checked_label(node: Any) -> Label:
    if type(node) is int:
        return node
    if isinstance(node, str):
        return str(node)
    if isinstance(node, Integral) and not isinstance(node, bool):
        return int(node)
    raise ValueError(f"a node must be an integer or a string, got {_checks.shown(node)}")
