"""The `sc-explorer` command."""

import argparse
import importlib
import io
import os
import sys
from collections.abc import Sequence

COMMANDS = {
    "serve": "open the dashboard (the default)",
    "grow": "grow a complex and save it",
    "analyze": "describe the complex in a file",
    "sweep": "measure a grid of settings and save a table",
    "reproduce": "recompute the paper's results as an HTML report",
    "lessons": "write the course as static files, which need no server",
}


def main(argv: Sequence[str] | None = None) -> int:
    """Run a subcommand. Bad input ends with one line on standard error and status 2."""
    _tolerate_any_encoding()
    _leave_working_folder()
    words = list(sys.argv[1:] if argv is None else argv)
    if not words or (words[0].startswith("-") and words[0] not in ("-h", "--help", "--version")):
        words.insert(0, "serve")
    if words[0] == "serve":  # on a busy machine, BLAS threads wait for each other for seconds
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        arguments = _parser(words[0]).parse_args(words)
        status: int = arguments.run(arguments)
    except (ValueError, OSError) as error:
        print(f"sc-explorer: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return status


def _tolerate_any_encoding() -> None:
    """Let all output, help included, show an escape for a letter that the terminal lacks."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def _leave_working_folder() -> None:
    """`python -m` looks for modules in the working folder first, where a random.py may lie."""
    started_as = getattr(sys.modules["__main__"].__spec__, "name", "")
    if (
        started_as == "sc_app.__main__"
        and sys.path[0] == os.getcwd()
        and not os.path.isdir("sc_app")
    ):
        del sys.path[0]


def _parser(chosen: str) -> argparse.ArgumentParser:
    from sc_core import __version__

    parser = argparse.ArgumentParser(
        prog="sc-explorer", description="Grow simplicial complexes, and explore them."
    )
    parser.add_argument("--version", action="version", version=f"sc-explorer {__version__}")
    commands = parser.add_subparsers(title="commands", required=True, metavar="COMMAND")
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if name == chosen:  # each imports only what it needs
            module = importlib.import_module(f"sc_app.commands.{name}")
            module.configure(command)
            command.set_defaults(run=module.run)
    return parser
