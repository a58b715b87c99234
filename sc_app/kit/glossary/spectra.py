"""The symbols of eigenvalues and the spectral dimension."""

MEANINGS = {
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
}
