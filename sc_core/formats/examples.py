"""Small real data sets, made from the graphs that networkx ships."""

from dataclasses import dataclass
from typing import Any

from sc_core.common import _checks
from sc_core.complex import SimplicialComplex
from sc_core.formats._json import strict
from sc_core.formats.options import Larger
from sc_core.formats.reading import read_bytes
from sc_core.formats.report import Reading


@dataclass(frozen=True)
class Example:
    """A built-in data set. `source` is the networkx function that gives its graph."""

    title: str
    description: str
    credit: str
    source: str

    def files(self) -> dict[str, bytes]:
        """The example as a HIF file, for `read_bytes`, so it takes the same path as an upload."""
        import networkx as nx  # slow to import

        graph = getattr(nx, self.source)()
        if "bottom" in graph.graph:  # two kinds of node: the events, and who came to them
            groups = [list(graph[event]) for event in graph.graph["bottom"]]
        else:
            groups = sorted(sorted(clique) for clique in nx.find_cliques(graph))
        pairs = [{"edge": i, "node": node} for i, group in enumerate(groups) for node in group]
        return {f"{self.source}.hif.json": strict({"incidences": pairs}).encode()}

    def read(self, **options: Any) -> Reading:
        """Open the example, with the options of `read`, such as `max_dim` and `larger`."""
        return read_bytes(self.files(), **options)


EXAMPLES = {
    "les-miserables": Example(
        "Les Misérables",
        "77 characters of Hugo's novel; a simplex is a group in which every two appear together.",
        "D. E. Knuth, The Stanford GraphBase (1993), by way of networkx",
        "les_miserables_graph",
    ),
    "southern-women": Example(
        "Southern women",
        "18 women in the 1930s; the guests at each of 14 social events make a simplex.",
        "A. Davis, B. B. Gardner and M. R. Gardner, Deep South (1941), by way of networkx",
        "davis_southern_women_graph",
    ),
    "karate-club": Example(
        "Karate club",
        "34 members of a university club; a simplex is a group in which every two are friends.",
        "W. W. Zachary, Journal of Anthropological Research 33 (1977), by way of networkx",
        "karate_club_graph",
    ),
    "florentine-families": Example(
        "Florentine families",
        "15 Renaissance families; a simplex is a group in which every two intermarried.",
        "R. L. Breiger and P. E. Pattison, Social Networks 8 (1986), by way of networkx",
        "florentine_families_graph",
    ),
}


def example(name: str, max_dim: int = 3, larger: Larger = "skeleton") -> SimplicialComplex:
    """Return a built-in data set. Larger simplices are cut or dropped, as in `read`.

    The names are "les-miserables", "southern-women", "karate-club" and "florentine-families".

    >>> example("karate-club").f_vector
    (34, 78, 45, 11)
    """
    if not isinstance(name, str) or name not in EXAMPLES:
        raise ValueError(f"name must be one of {', '.join(EXAMPLES)}, got {_checks.shown(name)}")
    return EXAMPLES[name].read(max_dim=max_dim, larger=larger).complex
