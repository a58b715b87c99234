"""Output that suits whichever terminal, pipe or file it goes to."""

import os
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from tqdm import tqdm

from sc_app.kit.plan import Reporter


class _Bar(tqdm):
    _lock = threading.RLock()  # tqdm's own lock can start a helper process


def say(text: str) -> None:
    """Print, also to a pipe that may close early."""
    try:
        print(text, flush=True)
    except BrokenPipeError:  # `head` has read enough; keep the flush at exit quiet too
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def unbraced(text: str) -> str:
    """Text without the braces that mark subscripts for a browser."""
    return text.replace("{", "").replace("}", "")


@contextmanager
def progress_bar(logged: bool = False) -> Iterator[Reporter]:
    """A bar on standard error, if that is a terminal and the work takes over a second.

    With `logged`, a pipe or a file gets the bar too, as one line for each stage.
    """
    if logged and not sys.stderr.isatty():
        yield _line_by_line()
        return
    with _Bar(
        total=1, bar_format="{l_bar}{bar}|", delay=1, miniters=0, leave=False, disable=None
    ) as bar:

        def send(label: str, share: float) -> None:
            bar.set_description(label, refresh=False)
            bar.update(min(share, 1) - bar.n)

        yield Reporter(send)


def _line_by_line() -> Reporter:
    stages = set()

    def send(label: str, share: float) -> None:
        if label not in stages:
            stages.add(label)
            print(f"{share:4.0%} |{'#' * round(20 * share):20}| {label}", file=sys.stderr)

    return Reporter(send)
