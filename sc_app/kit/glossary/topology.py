"""The symbols of holes and the Hodge decomposition."""

MEANINGS = {
    "gradient": "How many independent signals on d-simplices are differences of a signal one "
    "dimension down: the rank of B_{d}.",
    "curl": "How many independent signals on d-simplices circulate around the simplices one "
    "dimension up: the rank of B_{d+1}.",
    "B_{d}": "The boundary matrix: a column for each d-simplex, with ±1 in the rows of its faces.",
    "L_{d}": "The Hodge Laplacian. Its up part couples d-simplices that lie in one (d+1)-simplex, "
    "and its down part those that share a face.",
    "b_{d}": "A Betti number: b_{0} counts components, b_{1} unfilled loops and b_{2} cavities.",
}
