"""Export: the complex on screen as a file to save, or as the Python that makes it.

`format` is "python" or a key of FORMATS. The Data page puts "data:" before it.
"""

import base64
import io
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from typing import Any

from sc_app.kit import data_source, limits, recipes, settings
from sc_app.kit.data_source import COAUTHORSHIP, JOB_SECONDS, Source
from sc_app.kit.paper import COAUTHORS
from sc_app.kit.plan import Plan, Reporter, Request, Views, grown
from sc_app.kit.query import Query, one_of
from sc_app.panels.measures import twin_growth
from sc_core import SimplicialComplex, TooLargeError, fit_model
from sc_core.common import Progress
from sc_core.formats import EXAMPLES, write_stream
from sc_core.growth import Growth

FORMATS = {
    "hif.json": "HIF JSON",
    "txt": "Simplex list",
    "csv": "Simplex list as CSV",
    "graphml": "GraphML (nodes and links)",
    "npz": "NumPy archive (.npz)",
}
OF_DATA = "data:"
MAX_BYTES = 32 * 2**20


def plan(request: Request) -> Plan:
    asked = request.query.get("format", "")
    kind = one_of("format", asked.removeprefix(OF_DATA), "The format", [*FORMATS, "python"])
    if not asked.startswith(OF_DATA):
        return _of_growth(_on_screen(request.query), kind)
    source = data_source.from_request(request)
    if source.name == COAUTHORSHIP:
        seed = data_source.twin_seed(request.query)
        return _of_growth(twin_growth(fit_model(COAUTHORS), seed), kind)
    return _of_data(source, kind)


def _on_screen(query: Query) -> Growth:
    """The run, up to the moment on the timeline. As there, a `t` that is no number is ignored."""
    growth, moment = settings.from_query(query), query.get("t", "")
    if not moment.isdecimal():
        return growth
    return replace(growth, n_nodes=min(growth.n_nodes, max(growth.start_nodes, int(moment))))


def _of_growth(growth: Growth, kind: str) -> Plan:
    if kind == "python":
        return _text(recipes.grow_lines(growth))
    name = f"complex-n{growth.n_nodes}-seed{growth.seed}.{kind}"
    advice = f"Run “{recipes.grow_command(growth, name)}” to write it."
    seconds = 3e-6 * sum(growth.expected_f_vector())
    return Plan(partial(_file, partial(grown, growth), name, advice), seconds, cached=False)


def _of_data(source: Source, kind: str) -> Plan:
    is_example = source.name in EXAMPLES
    if kind == "python" and is_example:
        return _text(recipes.example_lines(source.name, source.options))
    if kind == "python":
        return _text(recipes.read_lines(source.file_names()[0], source.options))
    name = f"{source.name if is_example else 'complex'}.{kind}"
    advice = f'Use “Copy as Python”, and add the line sc.write(K, "{name}") to write it.'
    run = partial(_file, lambda progress: source.read(progress).complex, name, advice)
    return Plan(run, limits.INLINE_SECONDS if source.is_quick else JOB_SECONDS, cached=False)


def _text(lines: str) -> Plan:
    def run(report: Reporter) -> Views:
        yield "file", {"data": {"name": "Python code", "text": lines}}

    return Plan(run, 0, cached=False)


def _file(
    make: Callable[[Progress], SimplicialComplex], name: str, advice: str, report: Reporter
) -> Views:
    K = make(report.stage("Making the complex", 0, 0.5))
    report.stage("Writing", 0.5, 1)
    stream = _Bounded(advice)
    write_stream(K, stream, name)
    yield "file", {"data": {"name": name, "base64": base64.b64encode(stream.getvalue()).decode()}}


class _Bounded(io.BytesIO):
    """Stops a writer as soon as its file is too large to send."""

    def __init__(self, advice: str) -> None:
        super().__init__()
        self._advice = advice

    def write(self, data: Any, /) -> int:
        if self.tell() + memoryview(data).nbytes > MAX_BYTES:
            raise TooLargeError(
                f"Downloads are limited to {MAX_BYTES / 2**20:g} MiB, and this file is larger. "
                f"{self._advice}"
            )
        return super().write(data)

    def writelines(self, lines: Iterable[Any], /) -> None:
        for line in lines:  # BytesIO's own would not come through `write`
            self.write(line)
