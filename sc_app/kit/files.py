"""Where the pages, the assets and Plotly's script are kept."""

from importlib.resources import files
from pathlib import Path


def project_folder(name: str) -> Path:
    """pages/ or assets/: inside sc_app in a wheel, and beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    return package / name if (package / name).is_dir() else package.parent / name


def plotly_script() -> str:
    return str(files("plotly") / "package_data" / "plotly.min.js")
