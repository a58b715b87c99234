"""The symbols of the growth rule."""

MEANINGS = {
    "D": "The highest dimension that a new simplex can have: 1 for links, 2 for triangles, …",
    "d": "The dimension of a simplex: 0 for nodes, 1 for links, 2 for triangles, …",
    "p_{q}": "The chance that a new node brings a simplex of dimension q. The chances sum to 1.",
    "p_{2}": "The chance that a new node brings a triangle; otherwise it brings a link.",
    "N_{0}": "The number of nodes at which growth stops. A smaller one shows an earlier moment.",
    "N_{d}": "The number of simplices of dimension d. Together they are the f-vector.",
    "seed": "Fixes every random draw: the same settings always give the same complex.",
    "m": "How many bases each new node joins. A fraction is the chance of one more. "
    "Above 1, holes appear.",
    "ε": "Added to the degree of links and higher when a base is drawn, so that unused ones can "
    "be chosen. “lower” adds d + 1 to a d-simplex.",
    "start": "The simplex that growth starts from; by default, one of dimension D.",
}
