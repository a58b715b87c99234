import io
import json

import numpy as np
import pytest

import sc_core as sc
from tests.core.formats.common import faces, opened, written

GROWN = sc.grow((0.2, 0.3, 0.5), 50, seed=4, m=2.5, epsilon=1, start=[(0, 1, 2), (2, 3)])
NAMED = sc.SimplicialComplex.from_simplices([tuple("abcd"), tuple("cde"), tuple("ef")])


def as_bytes(value):
    return np.frombuffer(json.dumps(value).encode(), dtype=np.uint8)


def altered(K, header=(), **arrays):
    saved = dict(np.load(io.BytesIO(written(K, "k.npz")), allow_pickle=False))
    saved["header"] = as_bytes(json.loads(saved["header"].tobytes()) | dict(header))
    stream = io.BytesIO()
    np.savez_compressed(stream, **saved | arrays)
    return stream.getvalue()


@pytest.mark.parametrize("K", [GROWN, GROWN.prefix(20), NAMED, sc.grow_ngf(3, -1, 40)])
def test_order_labels_and_growth_are_kept(K):
    for data in (written(K, "k.npz"), altered(K)):
        back = opened(data).complex
        assert (back.growth, back.labels) == (K.growth, K.labels)
        assert all(np.array_equal(back.faces(d), K.faces(d)) for d in range(5))


def test_a_change_to_any_entry_is_refused_or_still_a_complex():
    refused = 0
    for d in (1, 2, 3):
        for place in np.ndindex(NAMED.faces(d).shape):
            for step in (-1, 1, 10**6):
                table = NAMED.faces(d).copy()
                table[place] += step
                try:
                    K = opened(altered(NAMED, **{f"faces_{d}": table})).complex
                except ValueError:
                    refused += 1
                    continue
                assert sc.SimplicialComplex.from_simplices(faces(K)).f_vector == K.f_vector
                assert not (K.boundary(1) @ K.boundary(2)).count_nonzero()
    assert refused > 100


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (altered(NAMED, {"format_version": 3}), "up to format version 2, got version 3; upgrade"),
        (altered(NAMED, {"format": "other"}), "that sc-explorer wrote"),
        (altered(NAMED, {"f_vector": [6, 9, 5, 1, 1]}), "no array faces_4"),
        (altered(NAMED, {"f_vector": [6, 10]}), "shape"),
        (altered(NAMED, {"f_vector": [2**31 - 1]}), "at most 5,000,000"),
        (altered(NAMED, labels=as_bytes(list("aabcde"))), "distinct"),
        (altered(NAMED, labels=np.array([{}], dtype=object)), "array of uint8"),
        (altered(NAMED, faces_1=NAMED.faces(1).astype(float)), "array of int32"),
        (altered(GROWN, faces_3=GROWN.faces(3)[::-1]), "not those that its settings grow"),
        (altered(GROWN, {"settings": {"p": [1]}}), "settings must be"),
        (written(NAMED, "k.npz")[:-30], "not a whole zip"),
    ],
    ids=range(11),
)
def test_damage_is_named(data, message):
    with pytest.raises(ValueError, match=message):
        opened(data)


def test_sizes_are_checked_before_unpacking():
    data = altered(NAMED, faces_1=np.zeros((10**6, 2), dtype=np.int32))
    with pytest.raises(sc.TooLargeError, match="at most 1 MiB"):
        opened(data, max_bytes=2**20)
