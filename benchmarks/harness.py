"""Timing, memory measurement and the rows that every benchmark reports."""

import gc
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Row:
    """One measurement. `met` is None where it is reported without a target."""

    work: str
    measured: str
    target: str = ""
    met: bool | None = None

    def __str__(self) -> str:
        verdict = {True: "met", False: "MISSED", None: ""}[self.met]
        return f"| {self.work} | {self.measured} | {self.target} | {verdict} |"


def best_time(work: Callable[[], object], repeats: int = 3) -> float:
    """The shortest wall time of several runs, in seconds."""
    times = []
    for _ in range(repeats):
        gc.collect()
        began = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - began)
        del result  # freeing it is not part of the work
    return min(times)


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def speedup(work: str, ours: float, peer: str, theirs: float, target: float | None = None) -> Row:
    """A row that compares our time with a peer's."""
    measured = f"{theirs / ours:,.1f}x: {duration(ours)} against {duration(theirs)} for {peer}"
    if target is None:
        return Row(work, measured)
    return Row(work, measured, f"{target:g}x", theirs / ours >= target)


def peak_memory(setup: str, statement: str) -> tuple[int, int]:
    """Run code in a new process; return its resident bytes after `setup`, and its later peak.

    It reads /proc, so it needs Linux.
    """
    script = "\n".join(
        [
            "import re",
            "def _read(field):",
            "    status = open('/proc/self/status').read()",
            "    return int(re.search(field + r':\\s+(\\d+)', status)[1])",
            setup,
            "open('/proc/self/clear_refs', 'w').write('5')",  # resets the high-water mark
            "_before = _read('VmRSS')",
            statement,
            "print(_before, _read('VmHWM'))",
        ]
    )
    output = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout
    before, peak = output.split()[-2:]
    return int(before) * 1024, int(peak) * 1024
