"""Whether a column of integers beside two columns of nodes holds nodes too.

A row such as (1, 2, 5) may be a triangle, or a link with a weight or a time. Files and Python
lists are judged by the same four rules, which docs/formats.md states.
"""

from enum import IntEnum

import numpy as np

from sc_core._closure import run_starts
from sc_core.common._types import Ints

FEW_ROWS, MANY_ROWS = 20, 200


class Evidence(IntEnum):
    """How strong the evidence is that a column does not hold nodes."""

    NONE = 0
    WEAK = 1  # it is read as nodes, with a question
    LIKELY = 2  # it is set aside, with a question
    SURE = 3


def against_nodes(own: Ints, nodes: list[Ints], is_first: bool = False) -> Evidence:
    """Judge the column `own`. The first two of `nodes` would be the ends of the links."""
    if is_time_beside(own, *nodes):
        return Evidence.SURE
    n_rows, values, ids = len(own), distinct(own), distinct(np.concatenate(nodes))
    clear = Evidence.SURE if n_rows >= MANY_ROWS else Evidence.LIKELY
    is_narrow = n_rows >= FEW_ROWS and 4 * len(values) <= min(len(distinct(x)) for x in nodes[-2:])
    is_narrow = is_narrow and not is_first  # as the oldest nodes of simplices are
    # 1. A simplex has no node twice, but a weight or a time meets one by chance.
    n_equal = np.count_nonzero((own == nodes[0]) | (own == nodes[1]))
    if n_equal > 6 * np.count_nonzero(nodes[0] == nodes[1]) or (n_equal and is_narrow):
        if n_equal >= 5:
            return clear
        if n_equal >= 3 or 10 * n_equal >= n_rows or is_narrow:
            return Evidence.LIKELY
    # 2. Nodes have one numbering.
    if n_rows > 1 and _is_other_numbering(own, values, ids, nodes):
        is_apart = values[0] > 3.0 * ids[-1] and 2 * len(values) > n_rows
        is_apart = is_apart and np.isin(nodes[0], nodes[1]).any()
        return clear if n_rows >= FEW_ROWS or is_apart else Evidence.WEAK
    # 3. Weights and years take few values, and a count of rows runs far past the nodes.
    runs_past = values[0] < np.median(ids) and 5 * np.mean(values <= ids[-1]) < 1
    if n_rows >= FEW_ROWS and (is_narrow or runs_past) and _share_linked(own, nodes) < 0.1:
        if runs_past and is_sorted(own):
            return clear
        is_small = 0 < np.median(own) < np.median(ids) / 10 and len(values) > 1
        return Evidence.LIKELY if is_small or is_years(values) else Evidence.WEAK
    # 4. Otherwise it is read as nodes, but with a question unless something speaks for that.
    if is_first or n_rows == 1:
        return Evidence.NONE
    has_repeats = n_equal > 2 * (n_rows >= MANY_ROWS)  # a mesh may have a few
    is_like_nodes = _are_triangles(own, nodes) if n_rows < FEW_ROWS else _is_alike(own, nodes)
    return Evidence.WEAK if has_repeats or not is_like_nodes else Evidence.NONE


def _is_alike(own: Ints, nodes: list[Ints]) -> bool:
    """It has the range of the nodes, or a new node in each row, or keeps the order of each row."""
    ids = np.concatenate(nodes)
    has_range = abs(own.max() - ids.max()) + abs(own.min() - ids.min()) < 0.3 * np.ptp(ids)
    steps = np.sign(np.concatenate((own - nodes[-1], nodes[-1] - nodes[-2])))
    is_new = len(distinct(own)) == len(own)
    return bool(has_range or is_new or not np.ptp(steps) or _share_linked(own, nodes) >= 0.3)


def _is_other_numbering(own: Ints, values: Ints, ids: Ints, nodes: list[Ints]) -> bool:
    """Whether the values lie far more sparsely than the ids do, or tick as a clock does."""
    both = distinct(np.concatenate((values, ids)))
    gaps = [float(each[-1] - each[0]) / max(len(each) - 1, 1) for each in (both, ids)]
    step, id_step = (max(np.gcd.reduce(np.diff(each)), 1) for each in (values, ids))
    ticks = len(values) >= 10 and step >= 5 * id_step and is_sorted(own)
    ticks = ticks and not all(map(is_sorted, nodes))  # 10 11 12, and then 20 21 22
    return bool(ticks or (gaps[0] > 5 * gaps[1] > 0 and 2 * len(both) > 2 * len(ids) + len(values)))


def _share_linked(own: Ints, nodes: list[Ints]) -> float:
    """The share of rows whose last link is, in some row, a link to the node in `own`."""
    places = np.unique(np.stack((own, *nodes[-2:])), return_inverse=True)[1].reshape(3, -1)
    size = int(places.max()) + 1
    first, *others = (
        np.minimum(places[a], places[b]) * size + np.maximum(places[a], places[b])
        for a, b in ((1, 2), (0, 1), (0, 2))
    )
    links, first = np.sort(np.concatenate(others)), first[:: len(first) // 10_000 + 1]
    is_linked = links.take(np.searchsorted(links, first), mode="clip") == first
    if len(own) < FEW_ROWS:  # as the pages of a book; in a long list, it is a repeated contact
        is_linked |= np.tril(first == first[:, None], -1).any(axis=1)
    return float(is_linked.mean())


def _are_triangles(own: Ints, nodes: list[Ints]) -> bool:
    """They share links, or else each is written in ascending order and no number is skipped."""
    if len(nodes) > 2:
        return True
    every, ends = distinct(np.concatenate((own, *nodes))), np.concatenate(nodes)
    ascends = ((nodes[0] < nodes[1]) & (nodes[1] < own)).all() and (np.diff(every) == 1).all()
    rows = np.column_stack((own, *nodes)).tolist()
    is_permuted = len(set(map(frozenset, rows))) < len(set(map(tuple, rows)))
    share = _share_linked(own, nodes) * (not is_permuted)
    is_chain = len(distinct(own)) == len(own) and own.min() <= ends.max() and is_sorted(own)
    return bool(share > 0.6 or (ascends and (share >= 0.5 or is_chain)))


def distinct(values: Ints) -> Ints:
    """As `np.unique`, which takes several times as long."""
    ordered = np.sort(values)
    return ordered[run_starts(ordered)]


def is_unix_time(values: np.ndarray) -> bool:
    """Seconds, or thousandths of them and so on, from 1979 to 2039."""
    low, high = values.min(), values.max()
    return any(3e8 * unit <= low and high <= 2.2e9 * unit for unit in (1, 1e3, 1e6, 1e9))


def is_time_beside(own: Ints, *nodes: Ints) -> bool:
    """Whether `own` is Unix time, and far above the numbers of the nodes."""
    return is_unix_time(own) and bool(100.0 * max(each.max() for each in nodes) < own.min())


def is_years(values: np.ndarray) -> bool:
    return bool(values.min() >= 1500 and values.max() <= 2100)


def is_sorted(values: np.ndarray) -> bool:
    """Up or down, and not all the same. A few rows may be out of place, as in joined logs."""
    steps = np.diff(values)
    against = min(np.count_nonzero(steps < 0), np.count_nonzero(steps > 0))
    return bool(steps.any() and 100 * against <= np.count_nonzero(steps))
