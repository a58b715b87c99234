"""Builds the Dash app."""

import atexit
import mimetypes
import re
import secrets
from typing import Any

import flask
import plotly.io.json
from dash import Dash, Input, Output

from sc_app.kit import limits
from sc_app.kit.files import plotly_script, project_folder
from sc_app.kit.page import find_pages
from sc_app.server import memory, shell
from sc_app.server.access import Access, guarded
from sc_app.server.cache import AnswerCache, default_folder
from sc_app.server.compression import compress
from sc_app.server.manager import JobManager

# Opened as /lab, the first page would look for its scripts beside /lab and not inside it.
_ADD_SLASH = (
    "<script>location.pathname.endsWith('/')"
    " || location.replace(location.pathname + '/' + location.search)</script>"
)
# Dash's polyfill is for browsers that could not run our modules anyway, and it slows the others.
_POLYFILL = re.compile(r'<script src="[^"]*/polyfill@[^"]*"></script>')


class _Relocatable(Dash):
    """Names its scripts and style sheets relative to the page, so it works under any prefix."""

    def interpolate_index(self, **parts: Any) -> str:  # type: ignore[override]
        up = "../" * (flask.request.path.count("/") - 1) or "./"
        parts["scripts"] = _POLYFILL.sub("", parts["scripts"])
        for name in ("css", "scripts"):
            parts[name] = re.sub(r'(?<= )(src|href)="/', rf'\1="{up}', parts[name])
        if flask.request.path == "/":
            parts["metas"] += _ADD_SLASH
        return str(super().interpolate_index(**parts))


def create_app(access: Access | None = None, held_polls: int = 0) -> Dash:
    """The whole dashboard. Its jobs live in this process, so serve it with threads, not workers."""
    memory.share_one_heap()
    allowed = limits.ServerLimits.from_environment()
    cache = AnswerCache(default_folder(), allowed.cache_mib * 2**20)
    manager = JobManager(cache, allowed, held_polls)
    atexit.register(manager.close)

    # With orjson, Dash could not send a message that quotes half a surrogate pair from a file.
    plotly.io.json.config.default_engine = "json"
    mimetypes.add_type("text/javascript", ".mjs")  # the Windows registry may say otherwise
    app = _Relocatable(
        __name__,
        title="sc-explorer",
        update_title=None,
        index_string=shell.index_html(),
        assets_folder=str(project_folder("assets")),
        assets_ignore=r"^(?!main\.).*\.mjs$",  # main.mjs imports the other modules
        background_callback_manager=manager,
        prevent_initial_callbacks=True,
        enable_mcp=False,
    )
    app.server.config["MAX_CONTENT_LENGTH"] = limits.MAX_BODY_BYTES
    app.server.extensions["jobs"] = manager
    app.server.after_request(compress)
    app.server.wsgi_app = guarded(app.server.wsgi_app, access or Access.read())

    pages, boot = find_pages(), secrets.token_hex(8)
    app.layout = shell.layout(pages, manager.connect(app))

    @app.callback(Output("content", "children"), Input("route", "data"))
    def show_page(route: object) -> object:
        path = route.get("path") if isinstance(route, dict) else None
        return shell.content(next((page for page in pages if page.path == path), None), path)

    @app.server.get("/health")
    def health() -> flask.Response:
        return flask.jsonify(boot=boot, compiling=manager.warm_up.compiling)

    @app.server.get("/plotly.min.js")
    def plotly_js() -> flask.Response:
        return flask.send_file(plotly_script(), "text/javascript", max_age=0)

    return app
