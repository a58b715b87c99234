"""What the lessons say. Prose is Markdown, with TeX between dollar signs."""

import re
from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Try:
    """A thing to try, with a button that sets the URL keys for it."""

    text: str
    button: str
    values: Mapping[str, str]


@dataclass(frozen=True)
class Lesson:
    short: str
    title: str
    prose: str
    tries: tuple[Try, ...]

    @property
    def markdown(self) -> str:
        """The prose with each stop inside the formula before it, so that no line opens with one."""
        return re.sub(r"(?<=[^$\s])\$([,.:])", r"\\text{\1}$", self.prose)


LESSONS = (
    Lesson(
        "Simplices",
        "Simplices, closure and boundaries",
        r"""
A link joins two nodes, but a paper can have three authors. A **simplex** joins any number: a
$d$-simplex is a set of $d+1$ nodes. So a node has dimension 0, a link 1, a filled triangle 2 and a
tetrahedron 3.

A **simplicial complex** is closed: with each simplex it holds all of its parts, or **faces**. The
**boundary** of a simplex drops each node in turn, with alternating signs:

$$
\partial[0,1,2] = [1,2] - [0,2] + [0,1]
$$

These signs are the columns of the boundary matrix $B_d$. A boundary is a closed loop or shell, so
it has no boundary of its own:

$$
B_d\,B_{d+1} = 0
$$
""",
        (
            Try(
                "One tetrahedron brings how many faces? Count, then look.",
                "0123",
                {"simplices": "0123"},
            ),
            Try(
                "Three links do not make a filled triangle.", "01 02 12", {"simplices": "01 02 12"}
            ),
            Try(
                "Nor do four triangles make a solid.",
                "012 013 023 123",
                {"simplices": "012 013 023 123"},
            ),
        ),
    ),
    Lesson(
        "Growth",
        "The growth rule",
        r"""
Nodes arrive one at a time. Each draws a dimension $q$ with chance $p_q$, picks an old
$(q-1)$-simplex as its **base**, and joins it. On a node that makes a link; on a link, a triangle.

The **degree** $k$ of a simplex counts the simplices one dimension up that contain it. A base is
chosen in proportion to its degree:

$$
\Pr(\text{base } \sigma) = \frac{k_\sigma}{\sum_\tau k_\tau}
$$

The sum runs over all simplices $\tau$ of the base's dimension. A link that lies in no triangle has
degree 0, so it is never built on.
""",
        (
            Try(
                "Go to the start and step forward. Check a chance by counting.",
                "Go to the start",
                {"t": "3", "speed": "1", "colour": "dimension"},
            ),
            Try(
                "See who is likely to be next. Which links never are?",
                "Colour by chance",
                {"colour": "chance"},
            ),
            Try(
                "With links alone, this is the Barabási–Albert tree.",
                "No triangles",
                {"share": "0"},
            ),
        ),
    ),
    Lesson(
        "Hubs",
        "Why hubs form",
        r"""
A simplex that is chosen gains degree, and so is more likely to be chosen again. Early ones run
away and become **hubs**. If new simplices have dimension up to $D$, the degree of a $d$-simplex
grows with the time $t$ as

$$
k \sim t^{\beta_d}, \qquad \beta_d = \frac{D-d}{D+1}.
$$

To pass degree $k$, a simplex must be among the earliest $k^{-1/\beta_d}$ or so of all. So the share
$P(k)$ with degree $k$ ends in a power law, a straight line on log axes:

$$
P(k) \sim k^{-\gamma_d}, \qquad \gamma_d = 1 + \frac{1}{\beta_d}.
$$
""",
        (
            Try(
                "Raise D. The hubs among nodes grow faster, and their tail is heavier.",
                "D = 4",
                {"top": "4"},
            ),
            Try(
                "In a small run the data lie on the exact curve, not on the slope.",
                "300 nodes",
                {"size": "300"},
            ),
            Try("Watch the fit close in on theory.", "100,000 nodes", {"size": "100000"}),
        ),
    ),
    Lesson(
        "The jump",
        "A few triangles change everything",
        r"""
Mix links and triangles. With links alone, the degree of a node grows as $t^{\beta_0}$ with
$\beta_0 = 1/2$. With any share $p_2 > 0$ of triangles, however small,

$$
\beta_0 = \frac{2}{3}.
$$

Why? A triangle can be built only on a link of an older triangle. Triangles thus form a world of
their own, which grows just as if there were no other links, only more slowly. Its hubs win in the
end.

An **offset** $\varepsilon$ gives a link the weight $k + \varepsilon$. Now any link can be a base,
the two worlds mix, and the jump becomes a smooth curve.
""",
        (
            Try("Start from the tree.", "No triangles", {"rare": "0", "offset": "0"}),
            Try(
                "One in a hundred: theory has jumped, but a finite run is still on its way.",
                "1% triangles",
                {"rare": "0.01", "offset": "0"},
            ),
            Try(
                "Smooth the jump, then slide the triangles again.",
                "ε = 1",
                {"rare": "0.3", "offset": "1"},
            ),
        ),
    ),
    Lesson(
        "Holes",
        "Holes and Betti numbers",
        r"""
A **hole** is a loop that is not the boundary of any triangles, or a shell that is not the boundary
of any solid. The **Betti numbers** count them: $b_0$ components, $b_1$ loops, $b_2$ cavities. With
$N_d$ simplices of dimension $d$,

$$
b_d = N_d - \operatorname{rank} B_d - \operatorname{rank} B_{d+1}.
$$

A node that joins one base makes no hole: it could be pushed back into that base. Let it draw $m$
bases, and it can bridge two distant places. Whatever happens, Euler's sum holds:

$$
N_0 - N_1 + N_2 = b_0 - b_1 + b_2
$$
""",
        (
            Try("With one draw per node there is never a hole.", "m = 1", {"draws": "1"}),
            Try(
                "Let one node in ten draw twice, and find a loop in the picture.",
                "m = 1.1",
                {"draws": "1.1"},
            ),
            Try(
                "Loops multiply. Cavities stay rare: one needs all three sides of a triangle.",
                "m = 3",
                {"draws": "3"},
            ),
        ),
    ),
    Lesson(
        "Diffusion",
        "Spectral dimension and diffusion",
        r"""
Drop heat on a node and let it flow along links. The heat $u$ obeys
$\dot u = -L_0\,u$, where $L_0 = B_1 B_1^{\mathsf T}$ is the **Laplacian**. Each eigenvalue
$\lambda$ of $L_0$ is the rate at which one pattern of heat fades.

On a line heat lingers; in a solid it escapes. The **spectral dimension** $d_s$ measures this on any
complex, from the share $\rho$ of eigenvalues up to a small $\lambda$. It also sets the heat $P$
left at the source after a time $t$:

$$
\rho(\lambda) \sim \lambda^{d_s/2}, \qquad P(t) \sim t^{-d_s/2}
$$

Heat can live on links or triangles too, and each dimension has its own $d_s$.
""",
        (
            Try("Check the method on a space that you know.", "Ring", {"space": "ring"}),
            Try(
                "Click a node, drop heat on it, and compare two spaces.",
                "Heat node 0",
                {"node": "0", "heat": "1"},
            ),
            Try(
                "Hubs are short cuts: here the dimension passes 3.",
                "Tetrahedra",
                {"space": "tetrahedra"},
            ),
        ),
    ),
)
