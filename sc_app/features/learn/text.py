"""What the lessons say. Prose is Markdown, with TeX between dollar signs."""

import re
from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Try:
    """A thing to try. Its button resets the lesson, and then sets these URL keys."""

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
        """Punctuation is moved into the formula before it, so that no line opens with it."""
        return re.sub(r"(?<=[^$\s])\$([,.:])", r"\\text{\1}$", self.prose)


LESSONS = (
    Lesson(
        "Simplices",
        "Simplices, closure and boundaries",
        r"""
A link joins two nodes, but a paper can have three authors. A **simplex** joins any number of nodes:
a $d$-simplex is a set of $d+1$ of them. So a node has dimension 0, a link 1, a filled triangle 2
and a tetrahedron 3.

A **simplicial complex** is closed: if it contains a simplex, it also contains all of its parts,
which are called **faces**. The **boundary** of a simplex is the sum of the faces that lack one
node, with alternating signs:

$$
\partial[0,1,2] = [1,2] - [0,2] + [0,1]
$$

These signs form the columns of the boundary matrix $B_d$. A boundary is a closed loop or a closed
surface, so it has no boundary of its own:

$$
B_d\,B_{d+1} = 0
$$
""",
        (
            Try(
                "A tetrahedron contains 4 triangles, 6 links and 4 nodes.",
                "Tetrahedron",
                {"simplices": "0123"},
            ),
            Try(
                "Three links alone leave the triangle between them empty.",
                "Three links",
                {"simplices": "01 02 12"},
            ),
            Try(
                "Four triangles alone enclose a cavity, which lights up.",
                "Four triangles",
                {"simplices": "012 013 023 123", "show": "holes", "of": "2"},
            ),
        ),
    ),
    Lesson(
        "Growth",
        "The growth rule",
        r"""
Nodes arrive one at a time. Each new node chooses a dimension $q$ with probability $p_q$, and then
attaches to an existing $(q-1)$-simplex, its **base**. Attaching to a node makes a link, and
attaching to a link makes a triangle.

The **degree** $k$ of a simplex is the number of simplices one dimension higher that contain it. The
base is chosen with a probability proportional to its degree:

$$
\Pr(\text{base } \sigma) = \frac{k_\sigma}{\sum_\tau k_\tau}
$$

The sum runs over all simplices $\tau$ with the dimension of the base. A link that lies in no
triangle has degree 0, so it is never chosen.
""",
        (
            Try(
                "The first new node lights up. Press play to watch the others arrive.",
                "First step",
                {"t": "4", "speed": "1"},
            ),
            Try(
                "Grey links lie in no triangle, so they are never chosen as a base.",
                "Show probabilities",
                {"colour": "chance"},
            ),
            Try(
                "With links only, the model grows the Barabási–Albert tree.",
                "No triangles",
                {"share": "0"},
            ),
        ),
    ),
    Lesson(
        "Hubs",
        "Why hubs form",
        r"""
A simplex that is chosen gains degree, and so it is more likely to be chosen again. The oldest
simplices profit most, and become **hubs**. If new simplices have dimensions up to $D$, the degree
of a $d$-simplex grows with the time $t$ as

$$
k \sim t^{\beta_d}, \qquad \beta_d = \frac{D-d}{D+1}.
$$

Only the oldest simplices, a fraction of about $k^{-1/\beta_d}$, have had the time to reach degree
$k$. So the degree distribution $P(k)$ has a power-law tail, which is a straight line on logarithmic
axes:

$$
P(k) \sim k^{-\gamma_d}, \qquad \gamma_d = 1 + \frac{1}{\beta_d}.
$$
""",
        (
            Try(
                "In a tree, even the largest hub reaches few of the nodes.",
                "D = 1",
                {"top": "1"},
            ),
            Try(
                "In four dimensions, one hub reaches across the whole picture.",
                "D = 4",
                {"top": "4"},
            ),
            Try(
                "The degrees of 100,000 nodes fall on a straight line.",
                "Show the tail",
                {"size": "100000", "law": "ccdf"},
            ),
        ),
    ),
    Lesson(
        "The jump",
        "A few triangles change the exponent",
        r"""
Now mix links and triangles. With links only, the degree of a node grows as $t^{\beta_0}$ with
$\beta_0 = 1/2$. With any probability $p_2 > 0$ of a triangle, however small, the exponent jumps to

$$
\beta_0 = \frac{2}{3}.
$$

The reason is that a new triangle can attach only to a link of an older triangle. So the triangles
form one cluster, which grows as it would without the other links, only more slowly. In the end its
hubs overtake all others. If $p_2$ is very small, that takes a very large complex.

An **offset** $\varepsilon$ gives each link the weight $k + \varepsilon$. Then any link can be a
base, triangles appear everywhere, and the jump becomes a smooth curve.
""",
        (
            Try(
                "Without triangles the picture is a tree, and the exponent is 1/2.",
                "No triangles",
                {"rare": "0"},
            ),
            Try(
                "One cluster of triangles lifts the exponent to 2/3.",
                "20% triangles",
                {"rare": "0.2"},
            ),
            Try(
                "An offset scatters the same triangles, and the exponent falls back.",
                "ε = 1",
                {"rare": "0.2", "offset": "1"},
            ),
        ),
    ),
    Lesson(
        "Holes",
        "Holes and Betti numbers",
        r"""
A **hole** is a loop that no set of triangles fills, or a closed surface that no set of tetrahedra
fills. The **Betti numbers** count them: there are $b_0$ components, $b_1$ independent loops and
$b_2$ cavities. If there are $N_d$ simplices of dimension $d$, then

$$
b_d = N_d - \operatorname{rank} B_d - \operatorname{rank} B_{d+1}.
$$

A node that attaches to one base makes no hole, because its simplex can be collapsed onto that
base. If it draws $m > 1$ bases, it can connect distant places and close a loop. The counts and the
Betti numbers always have the same alternating sum, the **Euler characteristic**:

$$
N_0 - N_1 + N_2 = b_0 - b_1 + b_2
$$
""",
        (
            Try(
                "With one base for each node there is no hole, and nothing is lit.",
                "m = 1",
                {"draws": "1"},
            ),
            Try(
                "Look at one loop closely. The arrows above the picture lead to the next.",
                "Visit a hole",
                {"show": "holes"},
            ),
            Try(
                "With two bases for each node, most new nodes close a loop.",
                "m = 2",
                {"draws": "2"},
            ),
        ),
    ),
    Lesson(
        "Diffusion",
        "Spectral dimension and diffusion",
        r"""
Put heat on one node and let it flow along the links. The heat $u$ obeys $\dot u = -L_0\,u$, where
$L_0 = B_1 B_1^{\mathsf T}$ is the **Laplacian**. Each eigenvalue $\lambda$ of $L_0$ is the rate at
which one pattern of heat decays.

Heat leaves its source slowly on a line, and quickly in a solid. The **spectral dimension** $d_s$
measures this on any complex. It is defined by the fraction $\rho$ of the eigenvalues that lie below
a small $\lambda$, and it also gives the heat $P$ that is left at the source after a time $t$:

$$
\rho(\lambda) \sim \lambda^{d_s/2}, \qquad P(t) \sim t^{-d_s/2}
$$

A signal can also diffuse on links or on triangles, and each of them has its own $d_s$.
""",
        (
            Try(
                "A ring has dimension 1. At time 3 the heat has hardly moved.",
                "Heat a ring",
                {"space": "ring", "node": "0", "heat": "3"},
            ),
            Try(
                "A torus has dimension 2. In the same time the heat covers a patch.",
                "Heat a torus",
                {"node": "58", "heat": "3"},
            ),
            Try(
                "Here the dimension is above 4, and the heat is already everywhere.",
                "Heat tetrahedra",
                {"space": "tetrahedra", "node": "0", "heat": "3"},
            ),
        ),
    ),
    Lesson(
        "Synchrony",
        "Why dimension matters",
        r"""
Give each node a clock with a phase $\theta_i$, shown by its colour, and a random speed $\omega_i$.
In the **Kuramoto model**, linked clocks pull each other into step with a coupling $\sigma$:

$$
\dot\theta_i = \omega_i + \sigma \sum_{j \sim i} \sin(\theta_j - \theta_i)
$$

A strong coupling locks them, but distant clocks still differ. The variance of the phases is
$W^2/\sigma^2$, and the slowest modes of the Laplacian dominate this **roughness**:

$$
W^2 = \frac{1}{N_0} \sum_{\lambda > 0} \frac{1}{\lambda^2} \sim N_0^{\,4/d_s - 1} \quad (d_s < 4)
$$

If the spectral dimension is below 4, a large enough complex loses its synchrony at any fixed
coupling. Above 4 the roughness levels off, and **synchrony survives growth**.
""",
        (
            Try(
                "The small tree keeps in step. A large one breaks into many colours.",
                "Large tree",
                {"crowd": "2000"},
            ),
            Try(
                "As many nodes, joined by tetrahedra, keep one colour.",
                "Large tetrahedra",
                {"shape": "tetrahedra", "crowd": "2000"},
            ),
            Try(
                "Without coupling, even they have drifted apart by time 3.",
                "σ = 0",
                {"shape": "tetrahedra", "crowd": "2000", "coupling": "0", "at": "3"},
            ),
        ),
    ),
)
