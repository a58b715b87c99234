"""Adjacency matrices: NumPy arrays, lists of rows, SciPy's sparse arrays and pandas DataFrames."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from scipy import sparse

from sc_core._lookalikes import is_a, looks_adjacent


def accepts(thing: Any) -> bool:
    if is_a(thing, "pandas", "DataFrame"):
        return _is_adjacency_frame(thing)
    if isinstance(thing, np.ndarray):
        is_square = thing.ndim == 2 and len(thing) == thing.shape[1]
        return is_square and looks_adjacent(np.asarray(thing).tolist())
    return sparse.issparse(thing) or (isinstance(thing, list | tuple) and looks_adjacent([*thing]))


def read(matrix: Any) -> tuple[Iterable[Any], Iterable[Any]]:
    nodes = None
    if is_a(matrix, "pandas", "DataFrame"):
        nodes, matrix = list(matrix.index), matrix[list(matrix.index)].to_numpy(dtype=float)
    if not sparse.issparse(matrix):
        matrix = _dense(matrix)
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"an adjacency matrix must be square, got the shape {matrix.shape}")
    entries = sparse.csr_array(matrix)
    if not np.isfinite(entries.data).all():
        raise ValueError("an adjacency matrix must hold finite numbers, got NaN or infinity")
    linked = entries != 0
    if (linked != linked.T).nnz:
        raise ValueError(
            "an adjacency matrix must be symmetric, got one that is not. For a directed graph, "
            "pass A + A.T. An incidence matrix must be given as a list of simplices"
        )
    nodes = nodes or list(range(matrix.shape[0]))
    rows, columns = (ends.tolist() for ends in sparse.triu(linked, 1).nonzero())
    return nodes, ((nodes[u], nodes[v]) for u, v in zip(rows, columns, strict=True))


def _dense(rows: Any) -> np.ndarray:
    try:
        matrix = np.asarray(rows, dtype=float)
    except OverflowError:
        raise ValueError("an adjacency matrix must hold finite numbers, got a larger one") from None
    is_integer = np.asarray(rows).dtype.kind in "iu"
    if is_integer and len(matrix) > 2 and all(len(set(row)) == len(row) <= 9 for row in matrix):
        raise ValueError(
            "an array must have one meaning, got one that is both an adjacency matrix and a list "
            "of simplices. Pass a matrix as floats, or each simplex as a set"
        )
    return matrix


def _is_adjacency_frame(frame: Any) -> bool:
    """Equal labels on both axes are no proof where they are pandas' own 0, 1, 2, …"""
    if len(frame.index) != len(frame.columns) or set(frame.index) != set(frame.columns):
        return False
    if not (frame.index.is_unique and all(kind.kind in "biuf" for kind in frame.dtypes)):
        return False
    is_named = list(frame.index) != list(range(len(frame)))
    return is_named or looks_adjacent(frame.to_numpy().tolist())
