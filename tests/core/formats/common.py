"""A naive closure, which the readers are checked against, and ways to make files."""

import io
import zipfile
from itertools import combinations
from pathlib import Path

import numpy as np
import openpyxl

from sc_core.formats.reading import read_bytes
from sc_core.formats.writing import write_stream

CASES = Path(__file__).parents[2] / "samples" / "cases"
ENDINGS = [".hif.json", ".hif", ".txt", ".csv", ".tsv", ".graphml", ".npz", ".json.gz", ".csv.gz"]


def faces(K):
    """Every simplex, as a set of labels."""
    rows = (row for d in range(K.dim + 1) for row in K.simplices(d).tolist())
    return {frozenset(K.labels[node] for node in row) for row in rows}


def closure(simplices, max_dim=3):
    sizes = range(1, max_dim + 2)
    return {frozenset(f) for s in simplices for k in sizes for f in combinations(set(s), k)}


def opened(content, name="data.txt", **options):
    data = content.encode() if isinstance(content, str) else content
    return read_bytes({name: data}, **options)


def questions(reading):
    return {ambiguity.option: ambiguity.taken.value for ambiguity in reading.ambiguities}


def written(K, name):
    stream = io.BytesIO()
    write_stream(K, stream, name)
    return stream.getvalue()


def listed(rows, separator=" "):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def zipped(files):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return stream.getvalue()


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def groups_of(records):
    """The nodes of each group, in the order of the file."""
    ends = np.cumsum(records.sizes)
    return [{records.labels[i] for i in part} for part in np.split(records.members, ends[:-1])]
