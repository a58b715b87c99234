"""Large responses travel compressed."""

import gzip
from functools import lru_cache

import flask

SMALLEST_BYTES = 1400  # anything less fits in one packet
_TYPES = ("text/", "application/json", "application/javascript", "image/svg")


@lru_cache(maxsize=16)
def _packed_script(content: bytes) -> bytes:
    """Every visitor fetches the same few libraries, so they are packed once, and well."""
    return gzip.compress(content, 6, mtime=0)


def compress(response: flask.Response) -> flask.Response:
    if response.status_code != 200 or not (response.mimetype or "").startswith(_TYPES):
        return response
    response.vary.add("Accept-Encoding")
    if flask.request.accept_encodings["gzip"] and not response.content_encoding:
        response.direct_passthrough = False
        content = response.get_data()
        if len(content) >= SMALLEST_BYTES:
            is_library = flask.request.method == "GET" and len(content) > 100_000
            response.set_data(_packed_script(content) if is_library else gzip.compress(content, 1))
            response.content_encoding = "gzip"
    return response
