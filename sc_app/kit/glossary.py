"""A short explanation of each symbol, shown wherever the symbol labels something."""

from sc_core.growth import PARAMETERS

MEANINGS = {
    # The growth rule
    "D": "The highest dimension that a new simplex can have: 1 for links, 2 for triangles, and so "
    "on.",
    "d": "The dimension of a simplex: 0 for nodes, 1 for links, 2 for triangles, and so on.",
    "p_{q}": "The probability that a new node attaches with a simplex of dimension q. The "
    "probabilities sum to 1.",
    "N_{d}": "The number of simplices of dimension d. Together these numbers are the f-vector.",
    "h_{d}": "The share of all steps in which the new node was joined to one d-simplex, the "
    "largest hub. It falls to 0 as the complex grows, unless α > 1.",
    **{each.symbol: each.meaning for each in PARAMETERS.values() if each.meaning},
    # Degrees and their fits
    "k": "The degree of a simplex: how many simplices of the next dimension contain it.",
    "P(k)": "The share of simplices that have degree k.",
    "γ_{d}": "The exponent of the tail: at large k, P(k) falls as k^{−γ}.",
    "β_{d}": "The exponent of growth: a simplex's degree grows with time as t^{β}.",
    "C": "The clustering coefficient: the share of a node's pairs of neighbours that are linked, "
    "averaged over all nodes.",
    "k_{min}": "The smallest degree that a fit uses.",
    "tail": "The number of simplices whose degree is at least k_{min}. A fit uses only these.",
    "verdict": "Whether the tail is a power law. It is one only if it fits better than four rival "
    "laws. “Undecided” means that the data cannot tell them apart.",
    "Vuong": "Vuong's statistic z: how much better the power law fits than the rival, in units of "
    "the standard error of that difference in log-likelihood.",
    "ensemble": "The number of complexes to average. They use this seed and the next ones.",
    "time": "Time t is the number of nodes so far.",
    "NGF": "Network Geometry with Flavor: each node adds one D-simplex, on a face of degree k "
    "drawn with weight 1 + s(k − 1). The flavour s is −1, 0 or 1.",
    # Eigenvalues and the spectral dimension
    "λ": "An eigenvalue of L_{d}^{up}, the Laplacian that couples d-simplices through the "
    "simplices above them. Small eigenvalues belong to slow modes of diffusion.",
    "ρ(λ)": "The share of the nonzero eigenvalues that are at most λ.",
    "d_{s}": "The spectral dimension: for small λ, ρ(λ) grows as λ^{dₛ/2}. It is 1 for a ring "
    "and 2 for a surface.",
    "paper's window": "The dₛ fitted up to λ = 2.5 for nodes, and up to 3 for higher orders, "
    "as in the paper. It describes diffusion over short times, and does not approach λ → 0.",
    "low end": "The dₛ of the smallest eigenvalues, drawn as a bold segment. This window moves "
    "towards λ = 0 as the complex grows, so it describes diffusion over long times.",
    "window": "The range of λ over which d_{s} is fitted. The curve is not straight, so the "
    "result depends on this range.",
    "local slope": "The dₛ that a narrow window would give: 2 Δlog ρ / Δlog λ, from λ/1.5 to 1.5λ.",
    "degenerate": "An eigenvalue that repeats at least 3 times and makes up at least 0.5% of all. "
    "It is a step in ρ(λ).",
    "λ_{min}": "The smallest nonzero eigenvalue, or gap: the rate of the slowest mode.",
    "P(t)": "The probability that diffusion is back where it began after a time t: the mean of "
    "exp(−λt) over the nonzero eigenvalues.",
    # Holes and the Hodge decomposition
    "gradient": "The number of independent signals on d-simplices that are differences of a signal "
    "one dimension lower. It is the rank of B_{d}.",
    "curl": "The number of independent signals on d-simplices that circulate around the simplices "
    "one dimension higher. It is the rank of B_{d+1}. Nothing circulates on nodes: there this part "
    "is the divergence of a flow on the links, and it sums to zero on each component.",
    "B_{d}": "The boundary matrix. It has one column for each d-simplex, with ±1 in the rows of "
    "the faces of that simplex.",
    "L_{d}": "The Hodge Laplacian. Its up part couples the d-simplices that lie in one "
    "(d+1)-simplex, and its down part couples those that share a face.",
    "b_{d}": "A Betti number counts holes: b_{0} counts the connected components, b_{1} the loops "
    "that are not filled, and b_{2} the cavities.",
    # The attachment rule, as measured in timed data
    "A_{k}": "The attachment kernel: the relative probability that a simplex of degree k is chosen "
    "as a face of a new simplex.",
    "choices": "How many times an existing simplex of degree 1 or more became a face of a new "
    "simplex. The fit of α sees only these.",
    "ties": "Events with the same time have no known order. This is the range of α when they are "
    "put in several random orders.",
    "degree exponent": "The exponent a in A = k^a · age^b · idle^c, where all three are fitted "
    "together. Unlike α, it leaves out what age and habit explain.",
    "age exponent": "The exponent of the number of steps since a simplex was born. Below 0, young "
    "simplices are preferred.",
    "idle exponent": "The exponent of the number of steps since a simplex was last chosen or born. "
    "Below 0 there is a habit: what was chosen recently is chosen again.",
    # Walks, diffusion and oscillators
    "⟨T⟩": "The mean first-passage time: how many steps a walker needs to get from one node to "
    "another, averaged over all ordered pairs of distinct nodes.",
    "⟨T⟩/S": "The mean first-passage time between nodes, divided by the number S of simplices of "
    "all dimensions. This makes complexes of different sizes comparable.",
    "σ": "The coupling: how strongly neighbouring oscillators pull their phases together. Their "
    "natural frequencies have a standard deviation of 1.",
    "R": "The order parameter: the modulus of the mean of exp(iθ). It is 1 when all phases agree, "
    "and near 0 when they are spread around the circle.",
    "W^{2}": "The roughness: the variance of the phases of strongly coupled nodes, times σ^{2}. "
    "It equals (1/N_{0}) Σ λ^{−2}, summed over the nonzero eigenvalues of the graph Laplacian.",
    "predicted slope": "In theory the roughness grows as N_{0} to the power 4/d_{s} − 1 if d_{s} "
    "is below 4, and levels off if it is above. The range follows from the error of d_{s}.",
    "measured slope": "The least-squares slope of log W^{2} against log N_{0} over the last two "
    "decades. It is an estimate from one run, and changes with the seed.",
    "harmonic part": "The part of a flow that has no sources, no sinks and no circulation around "
    "a filled triangle. It flows around holes, and diffusion never removes it.",
}
