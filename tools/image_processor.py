"""Picks the image's kernels for the processor that it runs on. Python imports this as it starts.

Kernels for a generic x86-64 processor are up to three times slower than those for a current one,
and compiling at each start takes a minute. So the image holds them for several levels.
Run as a script, while the image is built, this file compiles them.
"""

import os
import sys

_V2 = {"cx16", "lahf_lm", "pni", "popcnt", "sse4_1", "sse4_2", "ssse3"}
_V3 = _V2 | {"abm", "avx", "avx2", "bmi1", "bmi2", "f16c", "fma", "movbe", "xsave"}
_V4 = _V3 | {"avx512bw", "avx512cd", "avx512dq", "avx512f", "avx512vl"}
LEVELS = {"x86-64-v4": _V4, "x86-64-v3": _V3, "generic": set()}  # with the flags that each needs
KERNELS = "/opt/kernels"


def supported(cpuinfo: str = "/proc/cpuinfo") -> list[str]:
    """The levels that this processor can run, the best first."""
    try:
        with open(cpuinfo) as lines:
            flags = next((line for line in lines if line.startswith("flags")), "").split()
    except OSError:
        flags = []
    return [level for level, needed in LEVELS.items() if needed.issubset(flags)]


def settings(level: str, folder: str = KERNELS) -> dict[str, str]:
    return {
        "NUMBA_CPU_NAME": level,
        "NUMBA_CPU_FEATURES": "",
        "NUMBA_CACHE_DIR": f"{folder}/{level}",
    }


def choose(levels: list[str], folder: str = KERNELS) -> dict[str, str]:
    """The settings for the best of these levels that the image holds."""
    held = (level for level in levels if os.path.isdir(f"{folder}/{level}"))
    return settings(next(held, "generic"), folder)


def build() -> None:
    """Compiling a kernel runs it too, so a level that this processor lacks is left out."""
    import subprocess

    for level in supported():
        print(f"Kernels for {level}", flush=True)
        command = [sys.executable, "-m", "sc_app.server.warmup"]
        subprocess.run(command, env=os.environ | settings(level), check=True)


def apply() -> None:
    """Leave numba alone if whoever starts the container has chosen for it."""
    if not any(name in os.environ for name in settings("")):
        os.environ.update(choose(supported()))


if __name__ == "__main__":
    build()
