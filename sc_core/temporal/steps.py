"""Which events are steps of the model."""

from dataclasses import dataclass

import numpy as np

from sc_core.complex import SimplicialComplex


@dataclass(frozen=True)
class ModelSteps:
    """How many events are steps of the model. All the counts are exact.

    A model step brings exactly one new node, and its other nodes already form a simplex.

    Attributes
    ----------
    n_steps : int
        The number of model steps.
    n_new_events : int
        The number of events that create at least one simplex.
    share : float
        `n_steps` divided by `n_new_events`.
    p : tuple of float
        For q = 1, 2, …, the share of the model steps that add a q-simplex. It is empty if
        there is no model step.

    Examples
    --------
    >>> import sc_core as sc
    >>> sc.Events.from_groups([(0, 1), (0, 1, 2), (2, 3), (0, 3)], [1, 2, 3, 4]).model_steps()
    ModelSteps(n_steps=2, n_new_events=4, share=0.5, p=(0.5, 0.5))
    """

    n_steps: int
    n_new_events: int
    share: float
    p: tuple[float, ...]


def count_steps(K: SimplicialComplex) -> ModelSteps:
    """A step creates one node, one q-simplex, and only the 2^q faces that hold that node."""
    births = [K.birth_steps(d) for d in range(K.dim + 1)]
    n_events = max(int(born[-1]) for born in births) + 1
    created = np.zeros(n_events, dtype=np.int64)
    top = np.zeros_like(created)  # the highest dimension that comes with a new node in it
    arrived = births[0]  # of each simplex's newest node, which its face 0 holds
    for d, born in enumerate(births):
        created += np.bincount(born, minlength=n_events)
        arrived = arrived[K.faces(d)[:, 0]] if d else arrived
        top[born[arrived == born]] = d
    has_one_node = np.bincount(births[0], minlength=n_events) == 1
    is_step = has_one_node & (top > 0) & (created == 2**top)
    by_dimension = np.bincount(top[is_step], minlength=K.dim + 1)[1:]
    n_steps, n_new = int(is_step.sum()), int(np.count_nonzero(created))
    p = tuple((by_dimension / n_steps).tolist()) if n_steps else ()
    return ModelSteps(n_steps, n_new, n_steps / n_new, p)
