"""The spectra of the up-Laplacians: counts of eigenvalues, and what is measured from them."""
