"""The cells of a text file, as arrays: each distinct text is kept, and looked at, only once."""

import csv
import re
from array import array
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from typing import Self

import numpy as np

from sc_core._closure import run_starts
from sc_core.common._types import Ints, Label
from sc_core.errors import TooLargeError
from sc_core.formats._groups import numbering
from sc_core.formats._labels import plain_label, tidy, unescaped
from sc_core.formats._syntax import Syntax
from sc_core.formats.options import MAX_LINE
from sc_core.formats.report import Account, line_at

_BLOCK = 2**16
_NUMBER = re.compile(r"[+-]?(?:[0-9]++(?:[.,][0-9]*+)?|\.[0-9]++)(?:[eE][+-]?[0-9]{1,3})?")


@dataclass(frozen=True)
class Table:
    """The cells that are not empty, in the file's order: `labels[cells[i]]` is on `lines[i]`."""

    labels: list[Label]
    cells: Ints
    lines: Ints
    columns: Ints

    @cached_property
    def starts(self) -> Ints:
        """Where each row begins, and where the last one ends."""
        return np.append(np.flatnonzero(run_starts(self.lines)), len(self.lines))

    @cached_property
    def is_number(self) -> np.ndarray:
        """For each label."""
        tests = (isinstance(x, int) or bool(_NUMBER.fullmatch(x)) for x in self.labels)
        return np.fromiter(tests, dtype=bool, count=len(self.labels))

    @property
    def n_rows(self) -> int:
        return len(self.starts) - 1

    @property
    def width(self) -> int:
        return int(self.columns.max(initial=-1)) + 1

    def span(self, row: int) -> slice:
        return slice(self.starts[row], self.starts[row + 1])

    def row(self, row: int) -> dict[int, Label]:
        """{column: label} of one row."""
        cells, columns = self.cells[self.span(row)].tolist(), self.columns[self.span(row)].tolist()
        return {column: self.labels[cell] for column, cell in zip(columns, cells, strict=True)}

    def line(self, row: int) -> int:
        return int(self.lines[self.starts[row]])

    def column(self, column: int) -> Ints:
        return self.cells[self.columns == column]

    def used(self, cells: Ints) -> np.ndarray:
        """Mark the labels that are among these cells."""
        used = np.zeros(len(self.labels), dtype=bool)
        used[cells] = True
        return used

    def where(self, keep: np.ndarray | slice) -> Self:
        return type(self)(self.labels, self.cells[keep], self.lines[keep], self.columns[keep])

    def relabelled(self, labels: Iterator[Label | None]) -> Self:
        """Rename the labels. Equal ones merge, and None empties a cell."""
        distinct = numbering()
        codes = np.fromiter((-1 if x is None else distinct[x] for x in labels), dtype=np.int32)
        table = replace(self, labels=list(distinct), cells=codes[self.cells])
        return table.where(table.cells >= 0) if (codes < 0).any() else table


def split(syntax: Syntax, ours: bool, account: Account) -> Table:
    texts, cells, sizes = numbering(), array("i"), array("i")
    for lines in _blocks(syntax, account):
        rows = _rows(lines, syntax, len(sizes))
        sizes.extend(map(len, rows))
        cells.extend(map(texts.__getitem__, chain.from_iterable(rows)))
    counts = np.asarray(sizes)
    lines_of = np.repeat(np.arange(1, len(counts) + 1, dtype=np.int32), counts)
    columns = np.arange(len(cells), dtype=np.int32)
    columns -= np.repeat(np.cumsum(counts, dtype=np.int32) - counts, counts)
    raw = Table(list(texts), np.asarray(cells), lines_of, columns)
    del texts
    label = unescaped if ours else plain_label
    table = raw.relabelled(label(text) if (text := tidy(str(x))) else None for x in raw.labels)
    return replace(table, columns=table.columns - table.columns.min(initial=2**31 - 1))


def _blocks(syntax: Syntax, account: Account) -> Iterator[list[str]]:
    text, start = syntax.text, 0
    while start < len(text):
        end = text.find("\n", start + _BLOCK)
        end = len(text) if end < 0 else end
        if (length := end - text.rfind("\n", 0, end) - 1) > MAX_LINE:
            raise TooLargeError(
                f"line {line_at(text, end)}: a line may hold at most {MAX_LINE:,} characters, "
                f"got {length:,}"
            )
        if syntax.separator == " ":
            block = text[start:end].replace("\t", " ").replace("\xa0", " ")
        else:
            block = text[start:end]
        yield block.split("\n")
        start = end + 1
        account.parsed(start / len(text))


def _rows(lines: list[str], syntax: Syntax, n_before: int) -> list[list[str]]:
    """One row a line. A quote that runs on would swallow other rows unseen, so it is refused."""
    separator = "\x1f" if syntax.separator == "\n" else syntax.separator  # text never holds \x1f
    reader = csv.reader(
        [*lines, ""], delimiter=separator, quotechar=syntax.quote, skipinitialspace=True
    )
    rows: list[list[str]] = []
    try:
        for row in reader:
            if reader.line_num > len(rows) + 1:
                raise csv.Error("a quotation mark is not closed on this line")
            rows.append(row)
    except csv.Error as error:
        cause = str(error).replace("field larger than field limit", "a cell is past the limit")
        raise ValueError(f"line {n_before + len(rows) + 1}: {cause}") from None
    return rows[:-1]
