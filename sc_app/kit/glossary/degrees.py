"""The symbols of degrees and their fits."""

MEANINGS = {
    "k": "The degree of a simplex: how many simplices of the next dimension contain it.",
    "P(k)": "The share of simplices that have degree k.",
    "γ_{d}": "The exponent of the tail: far out, P(k) falls as k^{−γ}.",
    "β_{d}": "The exponent of growth: a simplex's degree grows with time as t^{β}.",
    "C": "The clustering coefficient: the share of a node's pairs of neighbours that are linked, "
    "averaged over all nodes.",
    "k_{min}": "The smallest degree that a fit uses.",
    "tail": "The number of simplices whose degree is at least k_{min}: all that a fit sees.",
    "ensemble": "How many complexes are grown and averaged, from this seed and the next ones.",
    "time": "Time t is the number of nodes so far.",
    "NGF": "Network Geometry with Flavor: each node adds one D-simplex, on a face of degree k "
    "drawn with weight 1 + s(k − 1). The flavour s is −1, 0 or 1.",
}
