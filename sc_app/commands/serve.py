"""`sc-explorer serve`: the dashboard, on waitress."""

import argparse
import errno
import logging
import signal
import socket
import threading
import webbrowser
from pathlib import Path

from waitress.server import create_server

from sc_app.kit import limits, served_file
from sc_app.server import process
from sc_app.server.factory import create_app
from sc_app.server.warmup import warm_up


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--host", default="127.0.0.1", help="address to listen on (%(default)s)")
    parser.add_argument("--port", type=int, default=8050, help="%(default)s; 0 picks a free one")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.add_argument("--data", type=Path, metavar="FILE", help="offer FILE on the Data page")


def run(arguments: argparse.Namespace) -> int:
    if arguments.data:
        served_file.offer(arguments.data)
    listener = _listen(arguments.host, arguments.port)
    app = create_app()
    server = create_server(
        app.server,
        sockets=[listener],
        threads=8,
        connection_limit=400,  # a browser holds six
        max_request_body_size=limits.MAX_BODY_BYTES,
    )
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    url = _url(listener) + ("data?source=server" if arguments.data else "")
    print(f"sc-explorer is at {url} (Ctrl-C stops it)", flush=True)
    threading.Thread(target=_get_ready, args=(url, not arguments.no_browser), daemon=True).start()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        server.run()
    finally:
        app.server.extensions["jobs"].close()
    return 0


def _listen(host: str, port: int) -> socket.socket:
    if not 0 <= port <= 65535:
        raise ValueError(f"--port must be from 0 to 65535, got {port}")
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family, backlog=1024)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise ValueError(f"port {port} is in use; choose another with --port") from None
        raise ValueError(f"cannot listen on {host}, port {port}: {error.strerror}") from None


def _url(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"


def _get_ready(url: str, open_browser: bool) -> None:
    warm_up(lambda: print("Compiling the kernels. Only the first start does this…", flush=True))
    process.prepare()
    print("Ready.", flush=True)
    if open_browser:
        webbrowser.open(url)
