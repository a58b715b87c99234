"""A Sphinx extension that runs each notebook, and shows it as a page with its outputs."""

import json
import tempfile
from typing import Any

import nbformat
from nbclient import NotebookClient
from sphinx.application import Sphinx

_PLOTLY = "application/vnd.plotly.v1+json"


def _as_page(app: Sphinx, name: str, source: list[str]) -> None:
    if app.env.doc2path(name).suffix != ".ipynb":
        return
    notebook = nbformat.reads(source[0], as_version=4)
    with tempfile.TemporaryDirectory() as folder:  # for the files that it writes
        resources = {"metadata": {"path": folder}}
        NotebookClient(notebook, timeout=600, coalesce_streams=True, resources=resources).execute()
    parts = []
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            parts.append(cell.source)
        else:
            parts += [f"```python\n{cell.source}\n```", *map(_shown, cell.outputs)]
    parts.insert(1, f"To run this page yourself, {{download}}`download it <{name}.ipynb>`.")
    parts.insert(1, _raw('<script src="_static/plotly.min.js"></script>'))
    source[0] = "\n\n".join(parts)


def _shown(output: Any) -> str:
    data = output.get("data", {})
    if _PLOTLY in data:
        figure = json.dumps(data[_PLOTLY] | {"config": {"responsive": True}}).replace("</", "<\\/")
        draw = f"Plotly.newPlot(document.currentScript.previousSibling, {figure})"
        return _raw(f'<div class="output"></div><script>{draw}</script>')
    if "text/html" in data:
        return _raw(f'<div class="output">{data["text/html"]}</div>')
    return f"```text\n{output.get('text') or data['text/plain']}\n```"


def _raw(html: str) -> str:
    return f"``````{{raw}} html\n{html}\n``````"


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("source-read", _as_page)
    return {"parallel_read_safe": True}
