"""Writing many rows of text quickly."""

from collections.abc import Iterator

import numpy as np

from sc_core.common._types import Ints

CHUNK_ROWS = 2**15


def chunks(rows: Ints) -> Iterator[Ints]:
    """Yield rows a few at a time, so that their text is never all in memory."""
    for start in range(0, len(rows), CHUNK_ROWS):
        yield rows[start : start + CHUNK_ROWS]


def filled(template: str, cells: np.ndarray) -> bytes:
    """Repeat a %-template for each row of cells."""
    return (template * len(cells) % tuple(cells.ravel().tolist())).encode()
