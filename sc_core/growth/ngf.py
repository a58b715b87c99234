"""Network Geometry with Flavor, the model that the paper compares itself with."""

from dataclasses import dataclass

import numpy as np

from sc_core.common import _checks
from sc_core.common._jit import compiled
from sc_core.common._types import Ints
from sc_core.complex import SimplicialComplex
from sc_core.growth._attach import Space, attach, make_space
from sc_core.growth._kernel import Words, uniform
from sc_core.growth._store import MAX_BYTES, Store, check_memory, raw_words
from sc_core.growth.model import grow
from sc_core.growth.parameters import PARAMETERS
from sc_core.growth.rule import Growth


@dataclass(frozen=True)
class NGF:
    """The checked arguments of `grow_ngf`. ``grow_ngf(**dataclasses.asdict(ngf))`` repeats it.

    Attributes
    ----------
    dim, flavor, n_nodes, seed : int
        As for `grow_ngf`.

    Examples
    --------
    >>> import sc_core as sc
    >>> sc.grow_ngf(2, -1, 100).prefix(10).ngf
    NGF(dim=2, flavor=-1, n_nodes=10, seed=0)
    """

    dim: int
    flavor: int
    n_nodes: int
    seed: int

    @property
    def start_nodes(self) -> int:
        """The number of nodes of the start simplex."""
        return self.dim + 1


def grow_ngf(
    dim: int, flavor: int, n_nodes: int, seed: int = 0, *, alpha: float = 1.0
) -> SimplicialComplex:
    """Grow Network Geometry with Flavor (NGF) from one simplex.

    Each new node joins a (dim-1)-simplex of degree k, drawn with the weight 1 + flavor·(k - 1).

    Parameters
    ----------
    dim : int
        The dimension of every new simplex, from 1 to 8.
    flavor : {-1, 0, 1}
        Flavor -1 gives a manifold, and 0 is uniform attachment. Flavor 1 is `grow` with
        p_dim = 1, and gives the same complex from the same seed.
    n_nodes : int
        The final number of nodes, at least dim + 1.
    seed : int
        A non-negative integer that fixes every random draw.
    alpha : float
        Only 1 is allowed, since the flavor sets the weights of NGF.

    Returns
    -------
    SimplicialComplex
        It has a history. For flavor 1 its `growth` holds the arguments of `grow`. For the others
        `growth` is None, since the theory of `grow` does not apply, and `ngf` holds the arguments.

    Raises
    ------
    ValueError
        If an argument is out of range.
    TooLargeError
        If the complex would take more than 8 GiB.

    See Also
    --------
    grow : The model that this one is compared with.

    References
    ----------
    Bianconi and Rahmede (2016).

    Examples
    --------
    >>> import sc_core as sc
    >>> int(sc.grow_ngf(dim=2, flavor=-1, n_nodes=100).degrees(1).max())
    2
    """
    dim = _checks.whole("dim", dim, 1, _checks.MAX_DIM)
    flavor = _checks.whole("flavor", flavor, -1, 1)
    if (alpha := PARAMETERS["alpha"].checked(alpha)) != 1:
        raise ValueError(
            f"NGF has no attachment exponent, so alpha must be 1, got {alpha:g}; "
            f"for nonlinear attachment use grow with p_{dim} = 1"
        )
    growth = Growth.checked((0,) * (dim - 1) + (1,), n_nodes, seed)
    if flavor == 1:
        return grow(growth.p, n_nodes, seed)
    check_memory(growth.estimated_bytes(), MAX_BYTES)
    store = Store(growth.start_complex(), [0] * dim + [growth.steps])
    pool = np.arange(dim + 1 + dim * growth.steps, dtype=np.int32)
    size, space = dim + 1, make_space(store, dim, 1)
    for words in raw_words(growth.seed, growth.steps, 1):
        size = _advance(words, dim, flavor, pool, size, space)
    ngf = NGF(dim, flavor, growth.n_nodes, growth.seed)
    return SimplicialComplex(growth.n_nodes, store.tables(), ngf=ngf)


@compiled(_nrt=False)
def _advance(words: Words, dim: int, flavor: int, pool: Ints, size: int, space: Space) -> int:
    """Draw bases uniformly from `pool[:size]`, the faces of weight 1, and return its new size."""
    for step in range(len(words)):
        place = min(int(uniform(words[step, 0]) * size), size - 1)
        first_new = space.counts[dim - 1]
        attach(dim, pool[place], space)
        if flavor == -1:  # the base now has degree 2, and so weight 0
            size -= 1
            pool[place] = pool[size]
        for face in range(first_new, space.counts[dim - 1]):
            pool[size] = face
            size += 1
    return size
