"""Export: the complex on screen as a file to save, or as the Python that makes it and its figures.

`format` is "python" or a key of FORMATS. The Data page puts "data:" before it.
"""

import base64
import io
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from typing import Any

from sc_app.features.export.figures import PAGES, figure_lines
from sc_app.kit import data_source, recipes, settings, subject
from sc_app.kit.data_source import COAUTHORSHIP, Source
from sc_app.kit.paper import COAUTHORS
from sc_app.kit.pinned import pinned
from sc_app.kit.plan import Plan, Reporter, Request, Views, grown
from sc_app.kit.query import Query, one_of
from sc_core import SimplicialComplex, TooLargeError, fit_model
from sc_core.common import Progress
from sc_core.formats import EXAMPLES, file_formats, write_stream
from sc_core.growth import Growth
from sc_core.twin import twin_growth

_LABELS = {  # where a format's own title would not tell its downloads apart
    ".json": "HIF JSON",
    ".txt": "Simplex list",
    ".csv": "Simplex list as CSV",
    ".tsv": "Simplex list with tabs",
    ".graphml": "GraphML (nodes and links)",
    ".npz": "NumPy archive (.npz)",
}


def _downloads() -> dict[str, str]:
    """Each kind of file that the library writes, by the ending of its name, with its label."""
    labels = {}
    for each in file_formats().values():
        for i, ending in enumerate(each.writers):
            if ending in _LABELS or not i:
                kind = f"{each.name}{ending}" if ending == ".json" else ending[1:]
                labels[kind] = _LABELS.get(ending, f"{each.title} ({ending})")
    return labels


FORMATS = _downloads()
OF_DATA = "data:"
MAX_BYTES = 32 * 2**20


def plan(request: Request) -> Plan:
    query = request.query
    asked = query.get("format", "")
    kind = one_of("format", asked.removeprefix(OF_DATA), "The format", [*FORMATS, "python"])
    on_data_page = asked.startswith(OF_DATA)
    page = (
        "data" if on_data_page else one_of("page", query.get("page", "explore"), "The page", PAGES)
    )
    if not (on_data_page or query.get("on") == subject.DATA):
        growth = settings.from_query(query)
        moment = _on_screen(growth, query) if page == "explore" else growth
        if kind == "python":
            return _text(_grown_code(growth, moment, page, query))
        return _grown_file(moment, kind)
    source = data_source.from_request(request)
    if source.name == COAUTHORSHIP:
        twin = twin_growth(fit_model(COAUTHORS), data_source.twin_seed(query))
        if kind == "python":
            return _text(_grown_code(twin, twin, "degrees", {"law": query.get("law", "")}))
        return _grown_file(twin, kind)
    if source.name in data_source.BUILT_IN:
        raise ValueError(f"“{source.title}” is not a single complex, so it cannot be exported.")
    return _text(_data_code(source, page, query)) if kind == "python" else _data_file(source, kind)


def _on_screen(growth: Growth, query: Query) -> Growth:
    """The run, up to the moment on the timeline. As there, a `t` that is no number is ignored."""
    if not (moment := query.get("t", "")).isdecimal():
        return growth
    return replace(growth, n_nodes=min(growth.n_nodes, max(growth.start_nodes, int(moment))))


def _grown_code(growth: Growth, moment: Growth, page: str, query: Query) -> str:
    whole = "K" if moment == growth else "whole"
    lines = recipes.grow_line(growth, whole)
    if moment != growth:
        lines += f"K = whole.prefix({moment.n_nodes})  # the moment on the timeline\n"
    if other := pinned(query):
        lines += recipes.grow_line(other, "pinned")
    if moment.n_nodes == 1:  # one node has no degrees and no spectrum
        return recipes.script(lines)
    return recipes.script(lines, figure_lines(page, query, whole, "pinned" if other else ""))


def _data_code(source: Source, page: str, query: Query) -> str:
    lines = recipes.source_lines(source)
    if page != "data":
        return recipes.script(lines, figure_lines(page, query))
    seed = data_source.twin_seed(query)
    lines += f"twin = sc.grow_twin(K, seed={seed})\n"
    if query.get("twinalpha") == "fit":
        lines += '# For a twin with the fitted α, pass sc.read_events(...) and alpha="fit".\n'
    lines += (
        "# sc.assess gives the verdict. K knows neither its times nor what was cut from it, so\n"
        "# pass the result of sc.read_events or of sc.formats.read_file where those matter.\n"
    )
    other = "" if query.get("twin") == "hide" else "twin"
    return recipes.script(lines, figure_lines(page, query, other=other))


def _text(lines: str) -> Plan:
    def run(report: Reporter) -> Views:
        yield "file", {"data": {"name": "Python code", "text": lines}}

    return Plan(run, 0, cached=False)


def _grown_file(growth: Growth, kind: str) -> Plan:
    name = f"complex-n{growth.n_nodes}-seed{growth.seed}.{kind}"
    advice = f"Run “{recipes.grow_command(growth, name)}” to write it."
    seconds = 3e-6 * sum(growth.expected_f_vector())
    return Plan(partial(_file, partial(grown, growth), name, advice), seconds, cached=False)


def _data_file(source: Source, kind: str) -> Plan:
    name = f"{source.name if source.name in EXAMPLES else 'complex'}.{kind}"
    advice = f'Use “Copy as Python”, and add the line sc.write(K, "{name}") to write it.'
    run = partial(_file, lambda progress: source.read(progress).complex, name, advice)
    return Plan(run, source.seconds, cached=False)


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
