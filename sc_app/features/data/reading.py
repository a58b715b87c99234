"""What the Data page says of the data alone: how it was read, its counts and its busiest nodes."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import numpy as np

from sc_app.features.data.opened import Opened
from sc_app.kit import palette, read_options
from sc_app.kit.data_source import Source, in_page_words
from sc_app.kit.plan import Views
from sc_app.kit.view import Cell, Tile, View
from sc_core import SimplicialComplex
from sc_core.formats import EXAMPLES, Ambiguity, Reading, file_formats

N_HUBS = 10
MAX_COLUMNS = 3


def views(opened: Opened) -> Views:
    yield "reading", reading_view(opened.source, opened.reading)
    yield "counts", count_tiles(opened.complex.f_vector, "exact")
    yield "hubs", hubs_view(opened.complex, opened.reading.display_names())


def account_view(title: str, notes: Sequence[str] = (), **parts: Any) -> View:
    """assets/pages/data.mjs draws the title and the parts, such as `cautions` or `preview`."""
    return {"verbatim": list(notes), "data": {"title": title, **parts}}


def reading_view(source: Source, reading: Reading) -> View:
    cautions = [in_page_words(caution) for caution in reading.cautions]
    if example := EXAMPLES.get(source.name):
        about = [example.description, f"Source: {example.credit}."]
        return account_view(example.title, about, cautions=cautions)
    given = {name for name, value in source.options.items() if value is not None}
    answered = [each for each in reading.settled if each.option in given and len(each.choices) > 1]
    asked = sorted([*reading.ambiguities, *answered], key=lambda each: each.option)
    notes = [in_page_words(note) for note in reading.notes if note not in reading.cautions]
    return account_view(
        source.title,
        format=file_formats()[reading.format].title,
        account=notes,
        cautions=cautions,
        questions=[_question(each, each not in answered) for each in asked],
        preview=asdict(reading.preview) if reading.preview.rows else None,
        can_fill=reading.complex.dim == 1 and "fill" not in given,
    )


def count_tiles(f_vector: Sequence[int], detail: str) -> View:
    tiles: list[Tile] = [
        {"dim": d, "value": f"{count:,}", "label": palette.plural(d), "detail": detail}
        for d, count in enumerate(f_vector)
    ]
    return {"tiles": tiles}


def hubs_view(K: SimplicialComplex, names: Sequence[str]) -> View:
    """The nodes with most links, and how many simplices of each dimension hold them."""
    if K.dim < 1:
        return {"reason": "There are no links, so no node is busier than another."}
    dims = range(1, min(K.dim, MAX_COLUMNS) + 1)
    held = [np.bincount(K.simplices(d).ravel(), minlength=K.count(0)) for d in dims]
    head: list[Cell] = ["node"]
    head += [{"text": palette.plural(d), "dim": d} for d in dims]
    rows: list[list[Cell]] = []
    saved: list[list[str | float | None]] = [["node", *map(palette.plural, dims)]]
    for node in np.argsort(-held[0], kind="stable")[:N_HUBS]:
        label, counts = names[node], [int(each[node]) for each in held]
        rows.append([{"text": label, "verbatim": True}, *(f"{count:,}" for count in counts)])
        saved.append([label, *counts])
    return {"table": {"head": head, "rows": rows, "csv": saved}}


def _question(asked: Ambiguity, guessed: bool) -> dict[str, Any]:
    return {
        "key": read_options.key(asked.option),
        "text": asked.question,
        "guess": asked.taken.label if guessed else None,
        "choices": [
            {"value": read_options.word(asked.option, choice.value), "label": choice.label}
            for choice in asked.choices
        ],
    }
