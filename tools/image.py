"""`make image`: build the image, start it as an unknown user, and run one background job in it."""

import argparse
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from benchmarks.server import Server, Tab

ROOT = Path(__file__).resolve().parents[1]
ENGINES = ("docker", "podman", "buildah")
IMAGE, BASE, USER = "sc-explorer", "python:3.11-slim", "12345"
# With these, buildah needs no daemon and no overlay file system.
BUILDAH, CHROOT = ("buildah", "--storage-driver", "vfs"), ("--isolation", "chroot")


def _works(*command: str) -> bool:
    found = shutil.which(command[0])
    return bool(found) and subprocess.run(command, capture_output=True).returncode == 0


def find_engine() -> str:
    for engine in ENGINES:
        if _works(engine, "version" if engine == "buildah" else "info"):
            return engine
    raise RuntimeError("this needs a running Docker, or Podman, or buildah")


def build(engine: str) -> None:
    flags = [] if engine == "docker" else ["--format", "docker"]  # or HEALTHCHECK is dropped
    if engine == "buildah":
        flags += CHROOT
        if _works(*BUILDAH, "inspect", "--type", "image", BASE):
            flags.append("--pull-never")
    program = BUILDAH if engine == "buildah" else (engine,)
    subprocess.run([*program, "build", *flags, "--tag", IMAGE, str(ROOT)], check=True)


@contextmanager
def container(engine: str, port: int) -> Iterator[Sequence[str]]:
    """Give the command that serves the image on this port of loopback, and clean up after it."""
    name = f"{IMAGE}-check-{secrets.token_hex(4)}"
    try:
        if engine == "buildah":  # it shares this machine's network, and cannot mount read-only
            subprocess.run([*BUILDAH, "from", "--pull-never", "--name", name, IMAGE], check=True)
            serve = ["sc-explorer", "serve", "--no-browser", "--port", str(port)]
            yield [*BUILDAH, "run", *CHROOT, "--user", USER, name, "--", *serve]
        else:
            confined = ["--user", USER, "--read-only", "--tmpfs", "/tmp", "--memory", "2g"]
            published = ["--publish", f"127.0.0.1:{port}:8050"]
            yield [engine, "run", "--name", name, *confined, *published, IMAGE]
    finally:
        _works(*((*BUILDAH, "rm") if engine == "buildah" else (engine, "rm", "--force")), name)


def check(command: Sequence[str], port: int) -> str:
    with tempfile.TemporaryDirectory() as folder:
        began = time.monotonic()
        with Server.of_another_kind(Path(folder), command) as server:
            ready = time.monotonic() - began
            messages = list(Tab(port).messages("explore", n="20000"))
            log = server.log
    if {"job": True} not in messages or messages[-1] != {"done": True}:
        raise RuntimeError(f"the background job ended with {messages[-1]}:\n{log}")
    if messages[0]["notice"] or len(log.splitlines()) > 2:
        raise RuntimeError(f"the server compiled or complained: {messages[0]['notice']}\n{log}")
    return f"was ready in {ready:.1f} s as user {USER}, and ran a background job of 20,000 nodes"


def main() -> int:
    parser = argparse.ArgumentParser(prog="make image", description=__doc__)
    parser.add_argument("--engine", choices=ENGINES, help="by default, the first that works")
    parser.add_argument("--no-build", action="store_true", help="check the image that is there")
    arguments = parser.parse_args()
    try:
        engine = arguments.engine or find_engine()
        if not arguments.no_build:
            build(engine)
        with socket.create_server(("127.0.0.1", 0)) as free:
            port = free.getsockname()[1]
        with container(engine, port) as command:
            print(f"With {engine}, the image {IMAGE} {check(command, port)}.")
    except (OSError, RuntimeError, subprocess.CalledProcessError) as error:
        print(f"make image: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
