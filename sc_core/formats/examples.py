"""Small real data sets, made from the graphs that networkx ships."""

from dataclasses import dataclass
from typing import Any

from sc_core.common import _checks
from sc_core.complex import SimplicialComplex
from sc_core.formats._json import strict
from sc_core.formats.options import Larger
from sc_core.formats.reading import read_bytes
from sc_core.formats.results import Reading


@dataclass(frozen=True)
class Example:
    """A built-in data set, as `EXAMPLES` lists it.

    Attributes
    ----------
    title, description, credit : str
        Its name, what its nodes and simplices are, and who collected it.
    source : str
        The networkx function that gives its graph.
    """

    title: str
    description: str
    credit: str
    source: str

    def read(self, **options: Any) -> Reading:
        """Open the example, as a HIF file that is uploaded would be.

        Parameters
        ----------
        **options
            The options of `read`, such as `max_dim` and `larger`.

        Returns
        -------
        Reading
            The complex, with an account of what was cut.
        """
        import networkx as nx  # slow to import

        graph = getattr(nx, self.source)()
        if "bottom" in graph.graph:  # two kinds of node: the events, and who came to them
            groups = [list(graph[event]) for event in graph.graph["bottom"]]
        else:
            groups = sorted(sorted(clique) for clique in nx.find_cliques(graph))
        pairs = [{"edge": i, "node": node} for i, group in enumerate(groups) for node in group]
        return read_bytes({"example.hif": strict({"incidences": pairs}).encode()}, **options)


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
    """Return a small real data set that comes with the library.

    Parameters
    ----------
    name : {"les-miserables", "southern-women", "karate-club", "florentine-families"}
        The data set. ``sc.formats.EXAMPLES`` describes and credits each.
    max_dim : int, default 3
        The highest dimension to keep, up to 8.
    larger : {"skeleton", "drop"}, default "skeleton"
        Whether a larger simplex is replaced by its faces, or left out.

    Returns
    -------
    SimplicialComplex
        The complex, whose labels are those of the data.

    Raises
    ------
    ValueError
        If there is no data set of this name.

    See Also
    --------
    read : Open a file of your own.

    References
    ----------
    The data sets come with networkx, whose social network generators name their sources.

    Examples
    --------
    >>> import sc_core as sc
    >>> sc.example("karate-club").f_vector
    (34, 78, 45, 11)
    """
    if not isinstance(name, str) or name not in EXAMPLES:
        raise ValueError(f"name must be one of {', '.join(EXAMPLES)}, got {_checks.shown(name)}")
    return EXAMPLES[name].read(max_dim=max_dim, larger=larger).complex
