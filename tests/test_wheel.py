"""The built wheel, unpacked outside the checkout, serves every page with its assets."""

import json
import sys
import sysconfig
import zipfile
from pathlib import Path
from urllib.request import Request, urlopen

from hatchling.builders.wheel import WheelBuilder

from benchmarks.server import Server, Tab
from sc_app.kit.page import find_pages

ROOT = Path(__file__).resolve().parents[1]


def route(server, path):
    body = {
        "output": "content.children",
        "outputs": {"id": "content", "property": "children"},
        "inputs": [{"id": "route", "property": "data", "value": {"path": path}}],
    }
    headers = {"Content-Type": "application/json"}
    request = Request(f"{server.url}/_dash-update-component", json.dumps(body).encode(), headers)
    return json.load(urlopen(request))["response"]["content"]["children"]["props"]


def test_the_wheel_serves_every_page_and_compiles_only_once(tmp_path):
    site = tmp_path / "site"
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
    with Server(tmp_path, **installed) as server:
        assert "Compiling" in server.log
        for page in find_pages():
            assert b"/assets/main.mjs" in urlopen(server.url + page.path).read()
            assert route(server, page.path)["id"] == f"page-{page.task}"
        for asset in (ROOT / "assets").rglob("*.*"):
            address = f"{server.url}/assets/{asset.relative_to(ROOT / 'assets').as_posix()}"
            assert urlopen(address).read() == asset.read_bytes()
        assert urlopen(f"{server.url}/plotly.min.js").status == 200
        assert "spectrum" in Tab(server.port).views("explore", n="8000")
    with Server(tmp_path, **installed) as server:
        assert "Compiling" not in server.log
