"""The replay of events against a naive one."""

import pickle
from collections import Counter
from itertools import combinations

import numpy as np
import pytest

import sc_core as sc
from sc_core.temporal.steps import count_steps
from tests.core.temporal import naive


@pytest.mark.parametrize("larger", ["skeleton", "drop"])
@pytest.mark.parametrize("max_dim", [0, 1, 2, 3, 5])
def test_each_simplex_is_born_at_its_first_event(max_dim, larger):
    groups = [*naive.random_groups(max_dim), [*range(11)], [1, 50], [*range(11)]]
    times = np.random.default_rng(0).integers(30, size=len(groups)).tolist()
    events = sc.Events.from_groups(groups, times, max_dim, larger)
    ordered = [group for _, group in sorted(zip(times, groups, strict=True), key=lambda x: x[0])]
    ordered = [group for group in ordered if larger == "skeleton" or len(group) <= max_dim + 1]
    K = events.complex
    assert len(events) == len(ordered)
    assert naive.births(K) == naive.replay(ordered, max_dim)
    assert all(np.all(np.diff(K.birth_steps(d)) >= 0) for d in range(K.dim + 1))
    assert all(not (K.boundary(d) @ K.boundary(d + 1)).count_nonzero() for d in range(1, K.dim))

    dimensions, n_new = naive.model_steps(ordered, max_dim)
    steps = events.model_steps()
    assert (steps.n_steps, steps.n_new_events) == (len(dimensions), n_new)
    assert len(events.new_events) == n_new
    assert steps.p == tuple(dimensions.count(q + 1) / len(dimensions) for q in range(len(steps.p)))


def test_the_complex_at_any_time_and_its_histories():
    groups = naive.random_groups(1)
    events = sc.Events.from_groups(groups, np.arange(len(groups)) / 2)
    assert events.at(-1).f_vector == ()
    for end in (1, 2, 17, 150):
        assert naive.births(events.at((end - 1) / 2 + 0.1)) == naive.replay(groups[:end])
    stages = {K.count(0): K for K in (events.at(time) for time in events.times)}
    for d in range(3):
        largest = [K.degrees(d).max(initial=0) for K in stages.values()]
        assert sc.hub_history(events, d, list(stages)).degrees.tolist() == largest
    first = [K.degrees(0)[0] for K in stages.values()]
    assert sc.degree_history(events.complex, 0, 0, list(stages)).degrees.tolist() == first
    copy = pickle.loads(pickle.dumps(events))
    assert naive.births(copy.complex) == naive.births(events.complex)


def test_beta_of_timed_data_is_that_of_the_grown_complex():
    K = sc.grow((0, 1), 3000)
    events = sc.Events.from_groups(K.simplices(2).tolist())
    assert sc.fit_beta(events, 0) == sc.fit_beta(K, 0)
    assert sc.fit_attachment(events, 1).alpha == pytest.approx(sc.fit_attachment(K, 1).alpha)


def test_a_period_counts_to_its_end():
    dates = ["2020-12-31 23:30", "2021-02-28 12:00", "2021-03-01 00:00"]
    events = sc.Events.from_groups([(0, 1), (1, 2), (2, 3)], dates)
    asked = [2019, 2020, "2020", "Feb 2021", "28/02/2021", "2021-02-28 11:59", events.times[2]]
    assert [events.at(time).count(1) for time in asked] == [0, 1, 1, 2, 2, 1, 3]
    for time in ("01/02/2021", "2021-02-28 09:00-10:30", "soon", None, float("nan"), True):
        with pytest.raises(ValueError, match=r"time must be|either way"):
            events.at(time)
    unix = sc.Events.from_groups([(0, 1), (1, 2)], [1_500_000_000, 1_600_000_000])
    assert unix.span == ("2017-07-14", "2020-09-13")
    assert unix.at("2018").count(1) == unix.at(1_599_999_999).count(1) == 1


def test_shuffling_moves_only_ties():
    groups, times = [(2 * i, 2 * i + 1) for i in range(6)], [1, 2, 2, 2, 3, 3]
    events = sc.Events.from_groups(groups, times)
    assert events.tied_share == 5 / 6
    orders = Counter(tuple(events.shuffled(seed).complex.labels[::2]) for seed in range(120))
    assert len(orders) == 12
    assert all(order[0] == 0 and set(order[1:4]) == {2, 4, 6} for order in orders)
    assert events.complex.labels == tuple(range(12))


def test_contacts_of_one_moment_merge_into_maximal_cliques():
    rng = np.random.default_rng(0)
    pairs = [rng.choice(7, 2, replace=False).tolist() for _ in range(200)]
    times = rng.integers(20, size=200).tolist()
    events = sc.Events.from_groups(pairs, times, max_dim=6, merge=True)
    expected, n_cliques = {}, 0
    for time in sorted(set(times)):
        links = {tuple(sorted(pair)) for pair, t in zip(pairs, times, strict=True) if t == time}
        subsets = (nodes for size in range(2, 8) for nodes in combinations(range(7), size))
        cliques = [set(nodes) for nodes in subsets if links >= set(combinations(nodes, 2))]
        n_cliques += sum(not any(one < other for other in cliques) for one in cliques)
        expected = dict.fromkeys(naive.replay(cliques, 6), time) | expected
    found = naive.births(events.complex)
    assert {simplex: events.times[event] for simplex, event in found.items()} == expected
    assert len(events) == n_cliques


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"groups": []}, "no event"),
        ({"groups": "ab"}, "must be a sequence"),
        ({"groups": ["ab"]}, "collection of nodes"),
        ({"groups": [()]}, "must have a node"),
        ({"groups": [(0.5, 1)]}, "integer or a string"),
        ({"times": [1, 2]}, "got 2 for 1"),
        ({"times": [[1]]}, "number or a date"),
        ({"max_dim": 9}, "max_dim must be"),
        ({"larger": "cut"}, "larger must be"),
        ({"day_first": "yes"}, "day_first must be"),
        ({"merge": True}, "needs times"),
        ({"max_dim": 0, "larger": "drop"}, "no event to replay: every group"),
        ({"groups": [range(500)]}, "closure may hold"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(ValueError, match=message):
        sc.Events.from_groups(**{"groups": [(0, 1)]} | arguments)


def test_repeated_groups_count_once_against_the_limit_on_the_closure():
    reading = sc.formats.read_bytes({"a.txt": b"1 2 3 4\n" * 50}, max_simplices=15)
    assert sc.Events.from_reading(reading).complex.f_vector == (4, 6, 4, 1)


def test_a_merged_clique_stands_where_its_first_contact_did():
    events = sc.Events.from_groups([(1, 2), (7, 8), (2, 3), (3, 1)], [5] * 4, merge=True)
    assert events.complex.labels == (1, 2, 3, 7, 8)


def test_a_node_that_brings_several_links_is_no_model_step():
    assert sc.Events.from_groups([(0, 1), (0, 1, 2)], max_dim=1).model_steps().n_steps == 0
    K = sc.grow((1,), 200, m=3)
    n_single = np.count_nonzero(np.bincount(K.birth_steps(1))[1:] == 1)
    assert count_steps(K).n_steps == n_single
