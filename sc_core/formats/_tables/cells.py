"""The cells of a table, as arrays: each distinct text is kept, and looked at, only once."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from typing import Self

import numpy as np

from sc_core._closure import run_starts
from sc_core.common._types import Floats, Ints, Label
from sc_core.errors import TooLargeError
from sc_core.formats._groups import dense_codes, numbering
from sc_core.formats.options import MAX_LINE
from sc_core.formats.report import quoted

MAX_DIGITS = 18
_WHOLE = re.compile(r"[0-9]{1,18}")
_NUMBER = re.compile(r"[+-]?(?:[0-9]++(?:[.,][0-9]*+)?|\.[0-9]++)(?:[eE][+-]?[0-9]{1,3})?")


@dataclass(frozen=True)
class Table:
    """The cells that are not empty, in the file's order. Cell i is on `lines[i]`, in `columns[i]`.

    Most large files hold only whole numbers, so a code from 0 up in `cells` is that number itself.
    A negative code c stands for `texts[~c]`.
    """

    texts: list[Label]
    cells: Ints
    lines: Ints
    columns: Ints

    @cached_property
    def starts(self) -> Ints:
        """Where each row begins, and where the last one ends."""
        return np.append(np.flatnonzero(run_starts(self.lines)), len(self.lines))

    @cached_property
    def sizes(self) -> Ints:
        return np.diff(self.starts)

    @cached_property
    def width(self) -> int:
        return int(self.columns.max(initial=-1)) + 1

    @property
    def n_rows(self) -> int:
        return len(self.starts) - 1

    @property
    def is_full(self) -> bool:
        return len(self.cells) == self.n_rows * self.width

    def label(self, cell: int) -> Label:
        return int(cell) if cell >= 0 else self.texts[~cell]

    def values(self, cells: Ints) -> Floats:
        """The number in each cell, or NaN."""
        values = cells.astype(np.float64)
        if (is_text := cells < 0).any():
            distinct, index = dense_codes(~cells[is_text])
            texts = (str(self.texts[i]) for i in distinct.tolist())
            found = [float(x.replace(",", ".")) if _NUMBER.fullmatch(x) else np.nan for x in texts]
            values[is_text] = np.array(found)[index]
        return values

    def numbers(self) -> Floats:
        """All cells, each of which must be a number."""
        if np.isnan(values := self.values(self.cells)).any():
            raise self.unexpected(int(np.isnan(values).argmax()), "a number")
        return values

    def integers(self) -> Ints:
        """All cells, each of which must be a whole number."""
        cells = self.cells.copy()
        for place in np.flatnonzero(cells < 0).tolist():
            if not _WHOLE.fullmatch(text := str(self.label(cells[place]))):
                raise self.unexpected(place, "a whole number from 0 to 10^18")
            cells[place] = int(text)
        return cells

    def unexpected(self, place: int, wanted: str) -> ValueError:
        cell = quoted(self.label(self.cells[place]))
        return ValueError(f"line {self.lines[place]}: expected {wanted}, got {cell}")

    def is_number(self, cells: Ints) -> np.ndarray:
        return ~np.isnan(self.values(cells))

    def span(self, row: int) -> slice:
        return slice(self.starts[row], self.starts[row + 1])

    def row(self, row: int) -> dict[int, Label]:
        """{column: label} of one row."""
        cells, columns = self.cells[self.span(row)].tolist(), self.columns[self.span(row)].tolist()
        return {column: self.label(cell) for column, cell in zip(columns, cells, strict=True)}

    def line(self, row: int) -> int:
        return int(self.lines[self.starts[row]])

    def rows_of_cells(self) -> Ints:
        return np.repeat(np.arange(self.n_rows, dtype=np.int32), self.sizes)

    def first_with_others(self, values: Ints) -> tuple[Ints, Ints]:
        """Given a value for each cell, pair the first of each row with each of the others."""
        firsts = self.starts[:-1]
        return np.repeat(values[firsts], self.sizes - 1), np.delete(values, firsts)

    def column(self, column: int) -> Ints:
        if self.is_full and column < self.width:
            return self.cells[column :: self.width]
        return self.cells[self.columns == column]

    def per_row(self, column: int) -> tuple[Ints, Ints]:
        """The rows that have a cell in this column, and those cells."""
        if self.is_full and column < self.width:
            return np.arange(self.n_rows), self.column(column)
        is_here = self.columns == column
        return self.rows_of_cells()[is_here], self.cells[is_here]

    def sample(self, column: int, size: int = 1000) -> list[Label]:
        """Labels from all down a column."""
        cells = self.column(column)
        return [self.label(cell) for cell in cells[:: len(cells) // size + 1].tolist()]

    def rows(self, start: int, stop: int) -> Self:
        if (start, stop) == (0, self.n_rows):
            return self
        return self.where(slice(self.starts[start], self.starts[min(stop, self.n_rows)]))

    def where(self, keep: np.ndarray | slice) -> Self:
        return type(self)(self.texts, self.cells[keep], self.lines[keep], self.columns[keep])

    def relabelled(self, labels: Iterable[Label | None]) -> Self:
        """Give each of `texts` a new label. Equal ones merge, and None empties a cell."""
        distinct, empty = numbering(), np.iinfo(np.int64).min
        distinct[None] = ~empty
        codes = [x if type(x) is int and 0 <= x < 10**MAX_DIGITS else ~distinct[x] for x in labels]
        del distinct[None]
        cells, is_text = self.cells.copy(), self.cells < 0
        cells[is_text] = np.array(codes, dtype=np.int64)[~cells[is_text]]
        table = replace(self, texts=list(distinct), cells=cells)
        return table.where(cells != empty) if empty in codes else table


def from_codes(texts: list[Label], cells: Ints, sizes: Ints) -> Table:
    """The table whose line r + 1 has `sizes[r]` cells."""
    lines = np.arange(1, len(sizes) + 1, dtype=np.int32)
    return Table(texts, cells, np.repeat(lines, sizes), places_in_rows(sizes))


def places_in_rows(sizes: Ints) -> Ints:
    """For each cell, how many come before it in its row."""
    starts = np.cumsum(sizes, dtype=np.int32) - sizes
    return np.arange(sizes.sum(), dtype=np.int32) - np.repeat(starts, sizes)


def from_rows(rows: Sequence[Sequence[Label | None]]) -> Table:
    """The table of these rows, in which None is an empty cell."""
    sizes, labels = np.fromiter(map(len, rows), dtype=np.int32), numbering()
    if (width := sizes.max(initial=0)) > MAX_LINE:
        raise TooLargeError(f"a row may hold at most {MAX_LINE:,} cells, got {width:,}")
    cells = np.fromiter(map(labels.__getitem__, chain.from_iterable(rows)), dtype=np.int64)
    return from_codes([], ~cells, sizes).relabelled(labels)


def from_left(table: Table) -> Table:
    """Without the empty columns at its left."""
    margin = table.columns.min() if len(table.columns) else 0
    return replace(table, columns=table.columns - margin) if margin else table
