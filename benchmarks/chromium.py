"""Finding and starting Chromium, for the benchmarks and the tests.

`python -m benchmarks.chromium` installs one if there is none.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import Browser, Playwright, sync_playwright

SOFTWARE_WEBGL = (
    "--use-angle=swiftshader",
    "--enable-unsafe-swiftshader",
    "--disable-gpu-compositing",
)

# Each new window would draw its own toolbar in a further process, which costs a second. This list
# replaces Playwright's, so it also names the features of that list which reach for the network.
UNUSED_FEATURES = (
    *("InitialWebUI", "PreloadTopChromeWebUI", "WebUIReloadButton", "WebUIOmniboxPopup"),
    *("WebUIOmniboxAimPopup", "WebUIOmniboxFullPopup", "PaintHolding", "HttpsUpgrades"),
    *("DialMediaRouteProvider", "MediaRouter", "OptimizationHints", "Translate", "LensOverlay"),
    *("GlobalMediaControls", "DestroyProfileOnBrowserClose", "ThirdPartyStoragePartitioning"),
)


def find_chromium(playwright: Playwright) -> str | None:
    """The one that CHROMIUM names, else one on the PATH, else Playwright's own."""
    names = (os.environ.get("CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome")
    own = playwright.chromium.executable_path
    return next(filter(None, map(shutil.which, names)), own if Path(own).exists() else None)


def launch(playwright: Playwright) -> Browser:
    flags = [*SOFTWARE_WEBGL, f"--disable-features={','.join(UNUSED_FEATURES)}"]
    return playwright.chromium.launch(executable_path=find_chromium(playwright), args=flags)


def _found() -> bool:
    with sync_playwright() as playwright:
        return find_chromium(playwright) is not None


def _install() -> None:
    if shutil.which("apt-get") and os.geteuid() == 0:
        subprocess.run(["apt-get", "update", "-qq"], check=False)
        subprocess.run(["apt-get", "install", "-y", "-qq", "chromium"], check=False)
    if not _found():
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=False)


if __name__ == "__main__" and not _found():
    _install()
