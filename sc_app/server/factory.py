"""Builds the Dash app."""

import atexit
import mimetypes
import secrets

import flask
from dash import Dash, Input, Output

from sc_app.kit import limits
from sc_app.kit.files import plotly_script, project_folder
from sc_app.kit.page import find_pages
from sc_app.server import channels, shell, warmup
from sc_app.server.cache import AnswerCache, default_folder
from sc_app.server.manager import JobManager


def create_app() -> Dash:
    """The whole dashboard. Its jobs live in this process, so serve it with threads, not workers."""
    allowed = limits.ServerLimits.from_environment()
    cache = AnswerCache(default_folder(), allowed.cache_mib * 2**20)
    manager = JobManager(cache, allowed)
    atexit.register(manager.close)

    mimetypes.add_type("text/javascript", ".mjs")  # the Windows registry may say otherwise
    app = Dash(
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

    pages, boot = find_pages(), secrets.token_hex(8)
    app.layout = shell.layout(pages, channels.stores())
    channels.connect(app, manager)

    @app.callback(Output("content", "children"), Input("route", "data"))
    def show_page(route: object) -> object:
        path = route.get("path") if isinstance(route, dict) else None
        return shell.content(next((page for page in pages if page.path == path), None), path)

    @app.server.get("/health")
    def health() -> flask.Response:
        return flask.jsonify(boot=boot, compiling=warmup.compiling.is_set())

    @app.server.get("/plotly.min.js")
    def plotly() -> flask.Response:
        return flask.send_file(plotly_script(), "text/javascript", max_age=0)

    return app
