"""Installs sc-explorer into the Python that runs this: with the pins, or else within its ranges."""

import platform
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
# Without a wheel pip would try to build these, and fail after minutes for want of a compiler.
COMPILED = "llvmlite,numba,numpy,orjson,psutil,pydantic-core,python-calamine,scipy"


def _pip(*arguments: str) -> str:
    """Return what pip complains of, or "" if it succeeds."""
    options = ["--quiet", "--prefer-binary", "--only-binary", COMPILED]
    command = [sys.executable, "-m", "pip", "install", *options, *arguments]
    ended = subprocess.run(command, cwd=ROOT, stderr=subprocess.PIPE, text=True, errors="replace")
    return (ended.stderr.strip() or "pip failed.") if ended.returncode else ""


def main() -> int:
    here = f"Python {platform.python_version()} on {platform.system()} {platform.machine()}"
    print("Installing sc-explorer and its dependencies into .venv.", flush=True)
    if _pip("--requirement", "requirements.txt"):
        print(
            f"The versions in requirements.txt could not be installed for {here}.\n"
            "Trying the newest versions that pyproject.toml allows.",
            flush=True,
        )
        complaint = _pip("--editable", ".")
    else:
        complaint = _pip("--no-deps", "--editable", ".")
    if complaint:
        print(
            f"{complaint}\n\nsc-explorer could not be installed for {here}.\n"
            "- If pip could not reach the network, connect and run the same command again.\n"
            "- If it found no version of numba, llvmlite or another package, then that package has "
            "no wheel for this Python yet.\n  Install Python 3.12, and run:\n"
            "      rm -rf .venv && make run PYTHON=python3.12\n"
            "- Or use Docker, as the README shows.",
            file=sys.stderr,
        )
    return 1 if complaint else 0


if __name__ == "__main__":
    sys.exit(main())
