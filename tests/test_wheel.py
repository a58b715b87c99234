"""The built wheel, unpacked outside the checkout, serves every page with its assets."""

import json
import os
import shutil
import sys
import sysconfig
import zipfile
from contextlib import ExitStack
from pathlib import Path
from urllib.request import Request, urlopen

import pytest
from hatchling.builders.wheel import WheelBuilder

from benchmarks.server import Server, Tab
from sc_app.kit.page import find_pages
from sc_app.server.warmup import warm_up

ROOT = Path(__file__).resolve().parents[1]
LEFT_OUT = "sc_core.sweeps.clustering."  # kernels that Explore does not need


def route(server, path):
    body = {
        "output": "content.children",
        "outputs": {"id": "content", "property": "children"},
        "inputs": [{"id": "route", "property": "data", "value": {"path": path}}],
    }
    headers = {"Content-Type": "application/json"}
    request = Request(f"{server.url}/_dash-update-component", json.dumps(body).encode(), headers)
    return json.load(urlopen(request))["response"]["content"]["children"]["props"]


def lend_kernels(folder, held):
    """Copy the checkout's kernels but for a few, whose locks are held as if by a slow compiler."""
    fcntl = pytest.importorskip("fcntl")
    assert warm_up()
    folder.mkdir(parents=True)
    for path in (Path(os.environ.get("NUMBA_CACHE_DIR", ROOT)) / "sc_core").rglob("*.kernel"):
        if path.name.startswith(LEFT_OUT):
            lock = (folder / path.name).with_suffix(".lock").open("w")
            fcntl.flock(held.enter_context(lock), fcntl.LOCK_EX)
        else:
            shutil.copy(path, folder)


@pytest.mark.slow
def test_the_wheel_serves_every_page_and_compiles_only_once(tmp_path):
    site = tmp_path / "site"
    assets = {path.relative_to(ROOT): path.read_bytes() for path in (ROOT / "assets").rglob("*.*")}
    with zipfile.ZipFile(next(WheelBuilder(str(ROOT)).build(directory=str(tmp_path)))) as wheel:
        wheel.extractall(site)
    (metadata,) = site.glob("*.dist-info")
    assert {path.name for path in site.iterdir()} == {"sc_core", "sc_app", metadata.name}
    assert "sc-explorer = sc_app.cli:main" in (metadata / "entry_points.txt").read_text()

    # -S leaves out the .pth file that points to the checkout; dependencies come by PYTHONPATH.
    installed = {
        "command": (sys.executable, "-S", "-m", "sc_app"),
        "PYTHONPATH": f"{site}:{sysconfig.get_path('purelib')}",
        "NUMBA_CACHE_DIR": str(tmp_path / "kernels"),
    }
    with ExitStack() as running, ExitStack() as locks:
        lend_kernels(tmp_path / "kernels" / "sc_core", locks)
        server = Server(tmp_path, **installed)
        running.callback(server.stop)
        server.wait_for("Compiling")
        for page in find_pages():
            assert b"/assets/main.mjs" in urlopen(server.url + page.path).read()
            assert route(server, page.path)["id"] == f"page-{page.task}"
        for asset, content in assets.items():
            assert urlopen(f"{server.url}/{asset.as_posix()}").read() == content
        assert urlopen(f"{server.url}/plotly.min.js").status == 200
        assert "spectrum" in Tab(server.port).views("explore", n="8000")
        assert json.load(urlopen(f"{server.url}/health"))["compiling"]  # all that did not wait
        locks.close()
        server.wait_for("Ready")
        assert "Traceback" not in server.log
    with Server(tmp_path, **installed) as server:
        assert "Compiling" not in server.log
