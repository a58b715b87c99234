"""A small reverse proxy on loopback. It takes a prefix off, and can lose answers."""

import http.client
import threading
from contextlib import closing, contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        proxy = self.server
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        if not self.path.startswith(proxy.prefix):
            return self.send_error(404)
        path = "/" + self.path.removeprefix(proxy.prefix).lstrip("/")
        with closing(http.client.HTTPConnection("127.0.0.1", proxy.behind)) as connection:
            connection.request(self.command, path, body, dict(self.headers))
            answer = connection.getresponse()
            content = answer.read()
        fault = proxy.fault(self.path, body)
        if fault == "502":
            return self.send_error(502)
        if fault != "dropped":
            self.send_response_only(answer.status)
            for name, value in answer.getheaders():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(content[: len(content) // 2] if fault == "cut" else content)
        return None

    do_POST = do_GET

    def handle(self):
        with suppress(ConnectionError):  # the browser has moved on
            super().handle()

    def log_message(self, *_):
        pass


@contextmanager
def proxy_for(server, prefix=""):
    """Set its `fault(path, body)` to answer "dropped", "cut" or "502" for some requests."""
    with ThreadingHTTPServer(("127.0.0.1", 0), _Handler, bind_and_activate=False) as proxy:
        proxy.request_queue_size = 64
        proxy.server_bind()
        proxy.server_activate()
        proxy.behind, proxy.prefix = server.port, prefix
        proxy.fault = lambda path, body: None
        proxy.url = f"http://127.0.0.1:{proxy.server_port}{prefix}"
        threading.Thread(target=proxy.serve_forever, args=(0.05,), daemon=True).start()
        try:
            yield proxy
        finally:
            proxy.shutdown()
