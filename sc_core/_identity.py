"""What makes two complexes equal: the same simplices by label, in whatever order."""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from sc_core.common._types import Ints, Label

Words = NDArray[np.uint64]


def renumbering(labels: Sequence[Label], others: Sequence[Label]) -> Ints | None:
    """The place of each of `labels` among as many `others`; None if one of them is missing."""
    if labels == others:
        return np.arange(len(labels))
    places = {label: node for node, label in enumerate(others)}
    found = np.array([places.get(label, -1) for label in labels], dtype=np.int64)
    return None if (found < 0).any() else found


def same_tables(places: Ints, tables: Sequence[Ints], others: Sequence[Ints]) -> bool:
    """Whether two sets of face tables of equal sizes agree, given where each node is in `others`.

    Any two faces of a simplex determine it, so simplices are matched by their two lowest faces.
    """
    for table, other in zip(tables, others, strict=True):
        mine, theirs = _keys(places[table], len(places)), _keys(other, len(places))
        my_order, their_order = np.argsort(mine), np.argsort(theirs)
        if not np.array_equal(mine[my_order], theirs[their_order]):
            return False
        places = np.empty_like(my_order)
        places[my_order] = their_order
    return True


def checksum(labels: Iterable[Label], tables: Sequence[Ints]) -> int:
    """A hash that no order of nodes or simplices changes."""
    words = _mixed(np.fromiter(map(hash, labels), dtype=np.int64).view(np.uint64))
    sums = [int(words.sum())]
    for table in tables:
        words = _mixed(sum((words[column] for column in table.T[1:]), words[table[:, 0]]))
        sums.append(int(words.sum()))
    return hash(tuple(sums))


def _keys(faces: Ints, n_faces: int) -> Ints:
    ordered = np.sort(faces, axis=1)
    return ordered[:, 0].astype(np.int64) * n_faces + ordered[:, 1]


def _mixed(words: Words) -> Words:
    """Spread every bit over the word, so that sums of different words seldom agree."""
    for _ in range(2):
        words = (words + np.uint64(1)) * np.uint64(0x9E3779B97F4A7C15)
        words ^= words >> np.uint64(29)
    return words
