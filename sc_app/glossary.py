"""A short explanation of each symbol, shown wherever the symbol labels something."""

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
    "λ": "An eigenvalue of L_{d}^{up}, the Laplacian that couples d-simplices through the "
    "simplices above them. Small ones are slow modes of diffusion.",
    "ρ(λ)": "The share of the nonzero eigenvalues that are at most λ.",
    "d_{s}": "The spectral dimension: for small λ, ρ(λ) grows as λ^{dₛ/2}. It is 1 for a ring "
    "and 2 for a surface.",
    "window": "The range of λ that d_{s} is fitted over. The curve is bent, so the choice matters.",
    "gradient": "How many independent signals on d-simplices are differences of a signal one "
    "dimension down: the rank of B_{d}.",
    "curl": "How many independent signals on d-simplices circulate around the simplices one "
    "dimension up: the rank of B_{d+1}.",
    "B_{d}": "The boundary matrix: a column for each d-simplex, with ±1 in the rows of its faces.",
    "L_{d}": "The Hodge Laplacian. Its up part couples d-simplices that lie in one (d+1)-simplex, "
    "and its down part those that share a face.",
    "local slope": "2 Δlog ρ / Δlog λ from λ/1.5 to 1.5λ: the dₛ that a narrow window would give.",
    "degenerate": "An eigenvalue that repeats at least 3 times and makes up at least 0.5% of all. "
    "It is a step in ρ(λ).",
    "λ_{min}": "The smallest nonzero eigenvalue, or gap: the rate of the slowest mode.",
    "P(t)": "The chance that diffusion is back where it began after a time t: the mean of "
    "exp(−λt) over the nonzero eigenvalues.",
    "b_{d}": "A Betti number: b_{0} counts components, b_{1} unfilled loops and b_{2} cavities.",
}
