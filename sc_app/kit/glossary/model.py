"""The symbols of the growth rule."""

MEANINGS = {
    "D": "The highest dimension that a new simplex can have: 1 for links, 2 for triangles, and so "
    "on.",
    "d": "The dimension of a simplex: 0 for nodes, 1 for links, 2 for triangles, and so on.",
    "p_{q}": "The probability that a new node attaches with a simplex of dimension q. The "
    "probabilities sum to 1.",
    "p_{2}": "The probability that a new node attaches with a triangle. Otherwise it attaches with "
    "a link.",
    "N_{0}": "The number of nodes at which growth stops. A smaller number shows the same complex "
    "at an earlier time.",
    "N_{d}": "The number of simplices of dimension d. Together these numbers are the f-vector.",
    "seed": "The seed fixes every random draw, so the same settings always give the same complex.",
    "m": "The number of simplices that each new node attaches to. A fractional part is the "
    "probability of one more. Holes appear only for m > 1.",
    "ε": "A simplex is chosen in proportion to its degree plus ε, so that one of degree 0 can be "
    "chosen too. Nodes get no offset. With “lower”, the offset of a d-simplex is d + 1.",
    "start": "The simplex that growth starts from. By default it has dimension D.",
}
