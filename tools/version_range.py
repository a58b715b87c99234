"""Runs the tests with the lowest, or the newest, versions that pyproject.toml allows.

    python tools/version_range.py lowest|newest [arguments of pytest]

Each set gets its own environment under build/, on the Python that runs this.
"""

import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def lowest(requirement: str) -> str:
    """A range, such as numpy>=2.0,<3, narrowed to its first version."""
    return re.sub(r">=([\d.]+)(,<.*)?", r"==\1", requirement)


def main(which: str = "", *arguments: str) -> int:
    if which not in ("lowest", "newest"):
        sys.exit(__doc__)
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text())
    project, oldest = settings["project"], settings["project"]["requires-python"][2:]
    extras = [each for group in project["optional-dependencies"].values() for each in group]
    declared = project["dependencies"] + extras
    if which == "lowest":
        if not sys.version.startswith(f"{oldest}."):
            sys.exit(f"The lowest versions need Python {oldest}: add PYTHON=python{oldest}")
        declared = list(map(lowest, declared))

    folder = ROOT / "build" / which
    python = str(folder / "bin" / "python")
    install = [python, "-m", "pip", "install", "--quiet", "--no-compile", "--prefer-binary"]
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1", "NUMBA_CACHE_DIR": f"{folder}-kernels"}
    for command in (
        [sys.executable, "-m", "venv", "--clear", str(folder)],
        [*install, "--editable", ".", *declared, *settings["dependency-groups"]["test"]],
        [python, "-m", "sc_app.server.warmup"],
        [python, "-m", "pytest", "-n", "2", "--dist", "loadfile", *arguments],
    ):
        if status := subprocess.call(command, cwd=ROOT, env=environment):
            return status
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
