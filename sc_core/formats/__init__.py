"""Reading and writing files, and the built-in examples."""

from sc_core.formats.examples import EXAMPLES, example
from sc_core.formats.options import Larger, Layout, is_encoding
from sc_core.formats.reading import read, read_bytes, read_file
from sc_core.formats.report import Ambiguity, Reading, ReadWarning, quoted
from sc_core.formats.writing import check_name, write, write_stream

__all__ = [
    "EXAMPLES",
    "Ambiguity",
    "Larger",
    "Layout",
    "ReadWarning",
    "Reading",
    "check_name",
    "example",
    "is_encoding",
    "quoted",
    "read",
    "read_bytes",
    "read_file",
    "write",
    "write_stream",
]
