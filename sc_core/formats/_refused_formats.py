"""Formats that are recognised but not read. Each is refused by name, with a way to convert it."""

import re

_AS_CSV = "save it as CSV"
_AS_GRAPHML = "export it as GraphML or GML, for example from Gephi or networkx"
_AS_PAIRS = "keep only the two nodes of each link, one link a line"
_AS_ROWS = "keep only the nodes of each simplex, one simplex a line"
_AS_OBJ = "export it as OBJ or OFF, for example from MeshLab or meshio"
_AS_RIS = "export the records as RIS, BibTeX or CSV"
_AS_LIST = "load it with the program that made it, and save one simplex a line as CSV"
_AS_MARKET = "convert it to Matrix Market, for example with readHB and writeMM in R"

# How the bytes begin: the format, and the way out.
_BINARY = {
    rb"\xd0\xcf\x11\xe0": ("an old Excel workbook (.xls)", f"{_AS_CSV} or .xlsx"),
    rb"%PDF-": ("a PDF document", "copy its table into a CSV file"),
    rb"\x89PNG|\xff\xd8\xff\xe0|GIF8[79]a.{0,20}\0": ("a picture", "give the data behind it"),
    rb"7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd": (
        "a 7z, RAR or Zstandard archive",
        "unpack it first, or pack it as zip",
    ),
    rb"\x89HDF|MATLAB [57]|# Created by Octave": ("an HDF5, MATLAB or Octave file", _AS_LIST),
    rb"\x93NUMPY": ("a NumPy array", "save it as text with numpy.savetxt"),
    rb"\x80[\x02-\x05]": ("a Python pickle, which is not safe to open", _AS_LIST),
    rb"PAR1\x15|ARROW1\0|SQLite format": ("a Parquet, Arrow or SQLite file", _AS_CSV),
    rb"RD[XA][23]\n|X\n\0\0\0": ("an R data file", _AS_CSV),
    rb"\xe2\x9b\xbe gt": ("a graph of graph-tool", "save it as GraphML"),
    rb"ply *\r?\n(?:format|comment) ": ("a PLY mesh", _AS_OBJ),
}
# The format, the way out, the endings of its names, and a mark near the start of its text.
_TEXT = (
    ("Graphviz DOT", _AS_GRAPHML, ".dot .gv",
     r'(?i)^[ \t]*+(?:strict )?(?:di)?graph(?:[ \t"][^\n{]{0,80})?\s{0,9}\{'),
    ("UCINET DL", _AS_GRAPHML, ".dl", r"(?i)\A\s*+dl[\s,]++(?:n|nr|nc|nm|format)\b"),
    ("GDF", _AS_GRAPHML, ".gdf", r"(?i)\A\s*+nodedef>"),
    ("NetDraw's VNA", _AS_GRAPHML, ".vna", r"(?i)\A\s*+\*(?:node|tie) (?:data|properties)"),
    ("Tulip", _AS_GRAPHML, ".tlp", r"\A\s*+\(tlp "),
    ("LEDA", "convert it with networkx's read_leda and write_gml", ".gw .lgr", r"^LEDA\.GRAPH"),
    ("graph6 or sparse6", "convert it with networkx's read_graph6 or read_sparse6, and write_gml",
     ".g6 .s6 .d6 .graph6 .sparse6",
     r"\A>>(?:di)?(?:graph|sparse)6<<|\A(?=(?s:.*?)\?[?-{])(?:[:&]?[?-~]++\n?)++\Z"),
    ("LGL", 'convert it to GraphML with igraph, or pass format="table" for a plain list', ".lgl",
     r"\A(?:(?:# \S++\n)++(?:(?!\d++ \d++\n)[^\s#,;|]++(?: -?\d[\d.eE+-]*+)?\n)++){2}"),
    ("TGF", "keep only the links below the line with #", ".tgf",
     r"\A(?:\d++(?: [^\d\s].*+)?\n){2,}+#\n\d++ \d"),
    ("GraphStream's DGS", "export it as GraphML from GraphStream", ".dgs", r"\ADGS00\d"),
    ("a graph of LEMON, NWB, XNET, SteinLib or TSPLIB", _AS_PAIRS, ".lgf .nwb .xnet .stp .tsp .hcp",
     r"^(?:@nodes\s*+$|\*Nodes\b|#vertices \d++ *+\n\"|33D32945 |DIMENSION ?: ?\d)"),
    ("a kind of DIMACS that is not read", _AS_PAIRS, ".cnf .wcnf",
     r"^p (?:w?cnf|hs|htd) ++\d++ ++\d|(?:^e \d++ \d++(?: \S++)? *+\n){3}"),
    ("Cytoscape's CX", "export it as GraphML or SIF", ".cx .cx2",
     r'\A\s*+\[\s*+\{\s*+"(?:numberVerification|CXVersion|metaData)"'),
    ("networkx's multiline list", "convert it with read_multiline_adjlist and write_gml", "",
     r"\A(?:#.*+\n)*+(?:[^{\n]+[ \t,;|]\d++\n)++(?:[^\s,;|]++|[^{\n]*[^\d\n])[ \t,;|]\{.*\}$"),
    ("RDF or OBO", _AS_PAIRS, ".ttl .nt .nq .n3 .obo", r"^@prefix \w*+: ++<|^\[Term\]\nid:"),
    ("a Rutherford–Boeing or Harwell–Boeing matrix", _AS_MARKET, ".rb .hb .rua .rsa .psa .pua",
     r"(?i)\A.*+\n[ \d]++\n[rcipq][suhzr][ae](?: ++\d++){3}"),
    ("gene sets that are not rows with tabs", "save them as GMT", ".gmt .gmx", ""),
    ("a filtration of GUDHI or Perseus", _AS_ROWS, ".fsc",
     r"\A(?:#.*+\n)*+(?:0 \d++ \d++\.\d++ *+\n){2,}+1 \d++ \d++ \d++\.\d"),
    ("a persistence diagram", "give the complex itself", ".pers", ""),
    ("an STL mesh", _AS_OBJ, ".stl", r"(?i)\A\s*+solid\b.*\n\s*+facet normal"),
    ("a mesh of VTK, Gmsh, Medit, TetGen or another program", _AS_OBJ,
     ".ply .vtk .msh .ele .face .wrl .inp",
     r"\A(?:# vtk DataFile|\$MeshFormat|\s*+MeshVersionFormatted|#VRML)"),
    ("a PubMed, EndNote, RefWorks or Scopus text", _AS_RIS, ".nbib .enw",
     r"\A\s*+(?:PMID- \d|%0 [A-Z]|RT [A-Z].*+\n[A-Z][A-Z1] |Scopus\nEXPORT DATE)"),
    ("RIS with no TY line", "give each record one", "", r"^(?:AU|A1|TI|T1)  - "),
    ("a Git LFS pointer", "fetch the data with “git lfs pull”", "", r"\Aversion https://git-lfs"),
    ("YAML", "save it as JSON", ".yaml .yml", r"\A(?:%YAML|---\n[\w-]+:)"),
    ("ARFF", _AS_CSV, ".arff", r"(?i)^@relation .*\n(?:.*\n){0,20}?@attribute "),
    ("source code", "give the data itself", ".py .r .m .tex .rtf .js .cpp", ""),
)  # fmt: skip
_PROSE = re.compile(r"(?<![,;\t|])\b(?:the|of|and|is|are|to|in|that|this|for|with) [a-z]")
_CODE = re.compile(
    r"^ *(?:import \w|from [\w.]+ import |def \w+\(|#include|function\b)", re.MULTILINE
)


def refuse_by_bytes(data: bytes) -> None:
    for start, (what, advice) in _BINARY.items():
        if re.match(start, data[:100], re.DOTALL):
            raise _refusal(what, advice)


def refuse_by_text(head: str, extension: str) -> None:
    """The content tells more than the name, so it is tried first."""
    for what, advice, _, mark in _TEXT:
        if mark and re.search(mark, head[:5000], re.MULTILINE):
            raise _refusal(what, advice)
    for what, advice, endings, _ in _TEXT:
        if extension in endings.split():
            raise _refusal(what, advice) from None


def is_prose(head: str) -> bool:
    """Whether it is running text or program code, and not rows of nodes."""
    lines = [x for x in head.split("\n")[:200] if x.strip() and x.lstrip()[0] not in "#%/"]
    if any(10 * sum(mark in line for line in lines) >= 8 * len(lines) for mark in "\t;|,"):
        return False
    n_sentences = sum(len(_PROSE.findall(line[:500])) > 1 for line in lines)
    return (n_sentences > 1 and 3 * n_sentences > len(lines)) or len(_CODE.findall(head)) > 1


def _refusal(what: str, advice: str) -> ValueError:
    return ValueError(f"the file must be in a format that can be read, got {what}; {advice}")
