"""A naive closure, which the readers are checked against."""

import io
from itertools import combinations

from sc_core.formats.reading import read_bytes
from sc_core.formats.writing import write_stream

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
