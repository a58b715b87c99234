"""Splitting text into the cells of a table."""

import csv
import re
from collections import defaultdict
from dataclasses import replace
from itertools import chain, compress

import numpy as np

from sc_core.common._types import Ints, Label
from sc_core.formats._groups import numbering
from sc_core.formats._labels import plain_label, tidy, unescaped
from sc_core.formats._tables.cells import MAX_DIGITS, Table, from_codes, from_left
from sc_core.formats._tables.syntax import BREAK, find_syntax
from sc_core.formats.report import Account, line_at

_BLOCK = 2**16
_NO_SEPARATOR = "\x1f"  # text never holds it
_NEEDS_TIDYING = re.compile(r"\0(?:-?[0-9]++\0|[\s\0])")

Texts = defaultdict[str, int]


def text_table(text: str, account: Account, extension: str = "", ours: bool = False) -> Table:
    return split(*find_syntax(text, extension, ours, account), account, ours)


def split(text: str, separator: str, quote: str, account: Account, ours: bool = False) -> Table:
    """In a list of `ours`, labels may be escaped."""
    separator = _NO_SEPARATOR if separator == "\n" else separator
    if separator == " ":
        text = text.replace("\t", " ").replace("\xa0", " ")
    texts, start = numbering(), 0
    cells: list[Ints] = [np.zeros(0, np.int64)]
    sizes: list[Ints] = [np.zeros(0, np.int32)]
    while start < len(text):
        block = text[start : end if (end := text.find("\n", start + _BLOCK)) > 0 else None]
        if (quote and quote in block) or len(block) > csv.field_size_limit():
            codes, counts = _quoted(block, separator, quote, texts, text, start)
        else:
            codes, counts = _bare(block, separator, texts)
        cells.append(codes)
        sizes.append(counts)
        start += len(block) + 1
        account.parsed(start / len(text))
    table = from_codes(list(texts), np.concatenate(cells), np.concatenate(sizes))
    del cells
    if BREAK in text:  # a row with such a cell takes several lines
        breaks = np.cumsum([0, *(row.count(BREAK) for row in text.split("\n"))])
        table = replace(table, lines=table.lines + breaks[table.lines - 1])
    if ours or not _are_tidy(texts):
        table = table.relabelled(_label(str(cell), ours) for cell in table.texts)
    return from_left(table)


def _label(cell: str, ours: bool) -> Label | None:
    text = tidy(cell).replace(BREAK, "\n")
    return (unescaped(text) if ours else plain_label(text)) if text else None


def _are_tidy(texts: Texts) -> bool:
    """Whether each text is its own label, as is usual. One look at all is faster than one each."""
    joined = "\0" + "\0".join(texts) + "\0"
    has_spaces = any(f"{space}\0" in joined for space in " \t\v\f") or BREAK in joined
    return not texts or (joined.isascii() and not has_spaces and not _NEEDS_TIDYING.search(joined))


def _bare(block: str, separator: str, texts: Texts) -> tuple[Ints, Ints]:
    """Return the codes of the cells, and how many each line has. Numbers never become objects."""
    data = np.frombuffer(f"{block}\n".encode(errors="surrogatepass"), dtype=np.uint8)
    ends = np.flatnonzero((data == ord(separator)) | (data == ord("\n")))
    lengths = np.diff(ends, prepend=-1) - 1
    last_cells = np.flatnonzero(data[ends] == ord("\n"))
    digits = data - np.uint8(ord("0"))
    first = digits[ends - lengths]
    is_whole = (first <= 9) & (lengths <= MAX_DIGITS) & ((first > 0) | (lengths == 1))
    codes = np.zeros(len(ends), dtype=np.int64)
    for place in range(int(lengths.max(where=is_whole, initial=0)), 0, -1):
        digit = digits.take(ends - place, mode="clip") * (lengths >= place)
        is_whole &= digit <= 9
        codes *= 10
        codes += digit
    is_kept = lengths > 0 if separator == " " else np.ones(len(ends), dtype=bool)
    if (is_text := is_kept & ~is_whole).any():
        cells = compress(block.replace("\n", separator).split(separator), is_text.tolist())
        codes[is_text] = ~np.fromiter(map(texts.__getitem__, cells), dtype=np.int64)
    counts = np.diff(np.cumsum(is_kept)[last_cells], prepend=0)
    return codes[is_kept], counts.astype(np.int32)


def _quoted(
    block: str, separator: str, quote: str, texts: Texts, text: str, start: int
) -> tuple[Ints, Ints]:
    """One row a line. A quote that runs on would swallow other rows unseen, so it is refused."""
    lines = [*block.split("\n"), ""]
    reader = csv.reader(lines, delimiter=separator, quotechar=quote or None, skipinitialspace=True)
    rows: list[list[str]] = []
    try:
        for row in reader:
            if reader.line_num > len(rows) + 1:
                raise csv.Error("a quotation mark is not closed")
            rows.append(row)
    except csv.Error as error:
        cause = str(error).replace("field larger than field limit", "a cell is past the limit")
        above = text[:start] + "".join(line + "\n" for line in lines[: len(rows)])
        line = line_at(above, len(above)) + above.count(BREAK)
        raise ValueError(f"line {line}: {cause}") from None
    codes = np.fromiter(map(texts.__getitem__, chain.from_iterable(rows)), dtype=np.int64)
    return ~codes, np.fromiter(map(len, rows[:-1]), dtype=np.int32)
