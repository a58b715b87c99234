"""Running a page's task without a server."""

import base64
import io
import json
from urllib.parse import parse_qsl, urlsplit

import numpy as np
import plotly.graph_objects as go

from sc_app.kit import settings
from sc_app.kit.encoding import encode
from sc_app.kit.plan import Reporter, Request
from sc_app.server.execution import make_plan
from sc_core.formats import write_stream


def views_of(task, files=None, **query):
    """The last view of each panel, as the browser gets it. Plotly checks every figure."""
    plan = make_plan(Request(task, query, files or {}))
    views = {panel: json.loads(encode(view)) for panel, view in plan.run(Reporter())}
    for view in views.values():
        for figure in figures(view.get("figure")):
            go.Figure(figure)
    return views


def figures(figure):
    """Each figure that the URL's options can select."""
    if figure and "by" in figure:
        for option in figure["options"].values():
            yield from figures(option)
    elif figure:
        yield figure


def named(figure):
    """For each name, the first trace that has it."""
    traces = {}
    for trace in figure["data"]:
        traces.setdefault(trace.get("name"), trace)
    return traces


def saved_rows(figure):
    """The rows of the figure's CSV file, each by its headings."""
    head, *rows = figure["layout"]["meta"]["csv"]
    return [dict(zip(head, row, strict=True)) for row in rows]


def unpacked(array):
    return np.frombuffer(base64.b64decode(array["base64"]), array["type"])


def linked_growth(link):
    return settings.from_query(dict(parse_qsl(urlsplit(link).query)))


def texts(table):
    return [
        [cell if isinstance(cell, str) else cell["text"] for cell in row] for row in table["rows"]
    ]


def upload(content, name="a.txt", **query):
    return views_of("data", {name: content}, source="upload", **query)


def as_file(K, name="a.txt"):
    write_stream(K, stream := io.BytesIO(), name)
    return stream.getvalue()


def counts(views):
    return tuple(int(tile["value"].replace(",", "")) for tile in views["counts"]["tiles"])


def verdicts(view):
    return {label: (verdict, why) for label, *_, verdict, why in texts(view["table"])}
