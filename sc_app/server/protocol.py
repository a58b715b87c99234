"""What passes between the browser and the server.

The browser sends {tab, serial, task, query, files}. It gets back deliveries,
{serial, messages}, and ignores any whose serial is not its newest. A message is one of:

    {accepted, notice}   the request is valid       {job: true}     ask again, in the background
    {panel, view}        a view, as JSON text       {label, share}  progress
    {done: true}         the end                    {error, key}    the end; `key` is at fault

A poll of a job says how many views it has `seen`, as the last delivery numbered them, so a poll
whose answer was lost can be repeated. An error marked `lost` asks the browser to start again.
"""

import base64
from dataclasses import dataclass
from typing import Any

from sc_app.kit import limits
from sc_app.kit.plan import Request
from sc_app.kit.query import QueryError
from sc_app.kit.view import sentence

Message = dict[str, Any]
DONE: Message = {"done": True}


@dataclass(frozen=True)
class Ticket:
    """Who asks. Of one tab's requests, only that with the highest serial matters."""

    tab: str
    serial: int

    def delivery(self, messages: list[Message]) -> Message:
        return {"serial": self.serial, "messages": messages}


def read_ticket(data: Any) -> Ticket:
    """Read who asks. A request that does not say gets a ticket that no tab holds."""
    match data:
        case {"tab": str(tab), "serial": int(serial)} if len(tab) <= 64 and 0 <= serial < 2**53:
            return Ticket(tab, serial)
    return Ticket("", 0)


def read_request(data: Any) -> Request:
    match data:
        case {"task": str(task), "query": dict(query)} if len(query) <= 64:
            return Request(task, _read_query(query), _read_files(data.get("files") or {}))
    raise ValueError("The request is not one that this server understands. Reload the page.")


def failure(error: Exception | str) -> Message:
    return {"error": sentence(error), "key": error.key if isinstance(error, QueryError) else None}


def _read_query(query: dict[Any, Any]) -> dict[str, str]:
    for key, text in query.items():
        if not isinstance(text, str) or len(text) > limits.MAX_VALUE_LENGTH:
            rule = f"text of at most {limits.MAX_VALUE_LENGTH} characters"
            raise QueryError(key, f"The value of {key[:30]} must be {rule}.")
    return query


def _read_files(files: Any) -> dict[str, bytes]:
    try:
        contents = {name: base64.b64decode(text, validate=True) for name, text in files.items()}
    except (AttributeError, TypeError, ValueError):
        raise ValueError("The upload arrived damaged. Choose the file again.") from None
    if sum(map(len, contents.values())) > limits.MAX_UPLOAD_BYTES:
        raise ValueError(
            f"Uploads are limited to {limits.MAX_UPLOAD_BYTES // 2**20} MiB. Run "
            "“sc-explorer serve --data FILE” to open a larger file."
        )
    return contents
