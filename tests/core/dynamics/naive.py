"""Slow and obvious versions, built from the lists of simplices alone."""

from itertools import combinations

import numpy as np

import sc_core as sc

WORKED = sc.SimplicialComplex.from_simplices([(0, 1, 2), (1, 2, 3), (1, 4)])


def states(K):
    return [tuple(row) for d in range(K.dim + 1) for row in K.simplices(d).tolist()]


def adjacency(K):
    """Which simplices are one move apart."""
    number = {simplex: i for i, simplex in enumerate(states(K))}
    A = np.zeros((len(number),) * 2)
    for simplex, i in number.items():
        for face in combinations(simplex, len(simplex) - 1):
            if face:
                A[i, number[face]] = A[number[face], i] = 1
    return A


def passage_time(K):
    """From the fundamental matrix of the Markov chain, with no mention of resistances."""
    A, n = adjacency(K), K.count(0)
    stationary = A.sum(axis=1) / A.sum()
    Z = np.linalg.inv(np.eye(len(A)) - A / A.sum(axis=1, keepdims=True) + stationary)
    return ((Z.diagonal() - Z) / stationary)[:n, :n].sum() / (n * (n - 1))


def roughness(K):
    return (np.linalg.eigvalsh(K.laplacian(0).toarray())[1:] ** -2.0).sum() / K.count(0)


def without_history(K):
    return sc.SimplicialComplex.from_simplices(states(K))
