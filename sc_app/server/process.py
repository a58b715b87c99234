"""The process that a job runs in."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from multiprocessing.connection import Connection
from typing import Any

import psutil

from sc_app.server.protocol import Message

Work = Callable[..., Message]


@cache
def _context() -> Any:
    """Forking a server with threads can deadlock, so jobs come from a clean, warm fork server.

    Windows and macOS must spawn. SC_EXPLORER_START_METHOD=spawn does so anywhere.
    """
    spawn = sys.platform != "linux" or os.environ.get("SC_EXPLORER_START_METHOD") == "spawn"
    if spawn:
        return multiprocessing.get_context("spawn")
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(["sc_app.server._preload"])
    return context


def prepare() -> None:
    """Start the fork server, so that the first job need not wait for it."""
    if _context().get_start_method() == "forkserver":
        from multiprocessing import forkserver

        forkserver.ensure_running()


class JobProcess:
    """Runs `work(send, data)`. What it sends, and then what it returns, comes out of `pipe`."""

    def __init__(self, work: Work, data: Any) -> None:
        self.pipe, far_end = _context().Pipe(duplex=False)
        self._process = _context().Process(target=_main, args=(work, data, far_end))
        with far_end:
            self._process.start()

    def memory(self) -> int:
        """Resident bytes, with those of any workers."""
        total = 0
        for member in self._family():
            with suppress(psutil.Error):
                total += member.memory_info().rss
        return total

    def end(self) -> None:
        """Kill it and its workers, and reap it."""
        for member in self._family():
            with suppress(psutil.Error):
                member.kill()
        _kill_group(self._process.pid)  # workers whose parent has died already
        self._process.join()
        self._process.close()
        self.pipe.close()

    def _family(self) -> list[psutil.Process]:
        with suppress(psutil.Error):
            if self._process.is_alive():
                process = psutil.Process(self._process.pid)
                return [process, *process.children(recursive=True)]
        return []


def _kill_group(leader: int) -> None:
    if sys.platform != "win32":
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(leader, signal.SIGKILL)


def _main(work: Work, data: Any, pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the server ends its jobs itself
    if sys.platform != "win32":
        os.setpgrp()
        os.nice(10)  # quick answers in the server come first
    threading.Thread(target=_end_with_server, daemon=True).start()
    lock = threading.Lock()  # kernels report progress from several threads

    def send(message: Message) -> None:
        with lock:
            pipe.send(message)

    send(work(send, data))


def _end_with_server() -> None:
    server = multiprocessing.parent_process()
    assert server is not None
    server.join()
    _kill_group(os.getpid())
    os._exit(1)
