"""Deciding which format a file is in, and naming the formats that cannot be read."""

import re

from sc_core.common._checks import shown
from sc_core.formats._format import Document, Format, Match, file_formats
from sc_core.formats.report import Account

_AS_CSV = "save it as CSV"
_AS_GRAPHML = "export it as GraphML or GML, for example from Gephi or networkx"
_AS_OBJ = "export it as OBJ or OFF, for example from MeshLab or meshio"
_AS_RIS = "export the records as RIS, BibTeX or CSV"
_AS_LIST = "load it with the program that made it, and save one simplex a line as CSV"
_UNPACK = "unpack it first, or pack it as zip"

_FOREIGN_BYTES = {
    b"\xd0\xcf\x11\xe0": ("an old Excel workbook (.xls)", f"{_AS_CSV} or .xlsx"),
    b"%PDF-": ("a PDF document", "copy its table into a CSV file"),
    b"\x89PNG|\xff\xd8\xff\xe0|GIF8[79]a.{0,20}\0": ("a picture", "give the data behind it"),
    b"7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd": ("a 7z, RAR or Zstandard archive", _UNPACK),
    b"\x89HDF|MATLAB [57]": ("an HDF5 or MATLAB file", _AS_LIST),
    b"\x93NUMPY": ("a NumPy array", "save it as text with numpy.savetxt"),
    b"\x80[\x02-\x05]": ("a Python pickle, which is not safe to open", _AS_LIST),
    b"PAR1\x15|ARROW1\0|SQLite format": ("a Parquet, Arrow or SQLite file", _AS_CSV),
    b"RD[XA][23]\n|X\n\0\0\0": ("an R data file", _AS_CSV),
    b"ply\r?\nformat ": ("a PLY mesh", _AS_OBJ),
}
_FOREIGN_TEXT = {
    r"(?i)^ *(?:strict )?(?:di)?graph(?: [^\n{]{0,80})?\s{0,9}\{": ("Graphviz DOT", _AS_GRAPHML),
    r"(?i)\A\s*+dl[\s,]++(?:n|nr|nc|nm|format)\b": ("UCINET DL", _AS_GRAPHML),
    r"(?i)\A\s*+(?:nodedef>|\*node data|\(tlp )": ("GDF, VNA or Tulip", _AS_GRAPHML),
    r"^LEDA\.GRAPH|\A>>(?:di)?(?:graph|sparse)6<<": ("LEDA or graph6", _AS_GRAPHML),
    r"^p (?:edges?|col|sp|max|min|tw|cnf) +\d+ +\d+ *$": ("DIMACS", "keep only the pairs of nodes"),
    r"\A\s*+solid\b.*\n\s*+facet normal": ("an STL mesh", _AS_OBJ),
    r"\A(?:# vtk DataFile|\$MeshFormat|\s*+MeshVersionFormatted)": ("VTK, Gmsh or Medit", _AS_OBJ),
    r"\A\s*+(?:PMID- \d|%0 [A-Z]|Scopus\nEXPORT DATE)": (
        "a PubMed, EndNote or Scopus text",
        _AS_RIS,
    ),
    r"\A#.*\n# GMT .*\n#.*\n\S+ [0-9]+\n\S+ \{": ("networkx's multiline list", _AS_GRAPHML),
    r"\Aversion https://git-lfs": ("a Git LFS pointer", "fetch the data with “git lfs pull”"),
    r"\A(?:%YAML|---\n[\w-]+:)": ("YAML", "save it as JSON"),
    r"(?i)^@relation .*\n(?:.*\n){0,20}?@attribute ": ("ARFF", _AS_CSV),
}
_FOREIGN_NAMES = {
    ".g6 .s6 .d6": ("graph6 or sparse6", _AS_GRAPHML),
    ".tgf .lgl .dot .gv .dl .gdf": ("a graph in another program's own format", _AS_GRAPHML),
    ".stl .ply .vtk .msh .ele .wrl": ("a mesh in another program's own format", _AS_OBJ),
    ".yaml .yml": ("YAML", "save it as JSON"),
    ".py .r .m .tex .rtf .js .cpp": ("source code", "give the data itself"),
}


def recognise(document: Document, account: Account) -> Format:
    formats, given = file_formats(), account.options.format
    if given is not None:
        if given not in formats:
            raise ValueError(f"format must be one of {', '.join(formats)}, got {shown(given)}")
        title = formats[given].title
        return formats[account.ask("format", "Which format is it?", {given: title}, given, True)]
    for each in formats.values():
        if each.is_binary and each.recognise(document):
            return each
    for pattern, refusal in _FOREIGN_BYTES.items():
        if re.match(re.sub(rb"([(/])", rb"\\\1", pattern), document.data[:100], re.DOTALL):
            raise _foreign(*refusal)
    matches = {name: f.recognise(document) for name, f in formats.items() if not f.is_binary}
    best = max(matches, key=matches.__getitem__)
    if matches[best] < Match.SURE:
        _refuse_foreign_text(document)
    if matches[best] >= Match.FAMILY:
        return formats[best]
    if not matches[best]:
        raise ValueError(
            "the file must be in a known format, or have rows of nodes, got running text or code. "
            'If each line does list nodes, pass format="table"'
        )
    choices = {name: formats[name].title for name, match in matches.items() if match}
    if len(choices) > 1:
        account.ask("format", "The file fits several formats. Which is it?", choices, best, False)
    return formats[best]


def _refuse_foreign_text(document: Document) -> None:
    for pattern, refusal in _FOREIGN_TEXT.items():
        if re.search(pattern, document.head[:5000], re.MULTILINE):
            raise _foreign(*refusal)
    for endings, refusal in _FOREIGN_NAMES.items():
        if document.extension in endings.split():
            raise _foreign(*refusal)


def _foreign(what: str, advice: str) -> ValueError:
    return ValueError(f"the file must be in a format that can be read, got {what}; {advice}")
