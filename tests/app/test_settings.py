import pytest
from hypothesis import given
from hypothesis import strategies as st

from sc_app.kit import settings
from sc_app.kit.query import QueryError
from sc_core.growth.rule import Growth
from tests.app.support import linked_growth

# Links that people hold. They must give these runs in every release.
SAVED_LINKS = {
    "/": Growth((0.3, 0.5, 0.2), 300, 7, 1, 0, 3),
    "/?p=0.2,0.3,0.5&n=500&seed=1&m=1&epsilon=0": Growth((0.2, 0.3, 0.5), 500, 1, 1, 0, 3),
    "/?p=1,3&n=1e4&m=1.5&epsilon=lower&start=4": Growth((0.25, 0.75), 10**4, 7, 1.5, "lower", 4),
    "/?p=1/4,3/4&n=1,000&m=1,5&epsilon=1/4": Growth((0.25, 0.75), 1000, 7, 1.5, 0.25, 2),
    "/?seed=18446744073709551615&t=9": Growth((0.3, 0.5, 0.2), 300, 2**64 - 1, 1, 0, 3),
}


@pytest.mark.parametrize("link", SAVED_LINKS)
def test_saved_links_keep_their_meaning(link):
    assert linked_growth(link) == SAVED_LINKS[link]


@given(
    weights=st.lists(st.floats(0.001, 10), min_size=1, max_size=6),
    seed=st.integers(0, settings.MAX_SEED),
    m=st.floats(1, 20),
    epsilon=st.just("lower") | st.floats(0, 1e9),
    start=st.none() | st.integers(5, 8),
)
def test_a_link_gives_back_its_run_exactly(weights, seed, m, epsilon, start):
    growth = Growth.checked([w / sum(weights) for w in weights], 99, seed, m, epsilon, start)
    assert linked_growth(settings.link(growth)) == growth


def test_rescaling_is_announced():
    assert "summed to 4" in settings.rescaling_notice({"p": "1,3"})
    assert settings.rescaling_notice({"p": "0.1,0.2,0.7"}) == ""


@pytest.mark.parametrize(
    ("query", "key", "message"),
    [
        ({"p": "-1,2"}, "p", "not '-1'"),
        ({"p": "inf"}, "p", "not 'inf'"),
        ({"p": "0,0"}, "p", "above 0"),
        ({"p": "1,0,0,0,0,0,0"}, "p", "1 to 6 entries"),
        ({"n": ""}, "n", "it is empty"),
        ({"n": "3"}, "n", "from 4 to 1,000,000"),
        ({"n": "1000001"}, "n", "from 4 to 1,000,000"),
        ({"n": "1e6", "m": "100"}, "n", "limit here is 1 GiB"),
        ({"seed": "1.5"}, "seed", "whole number"),
        ({"seed": "²"}, "seed", "whole number"),
        ({"m": "1e999"}, "m", "from 1 to 1,000"),
        ({"m": "1,250"}, "m", "write 1.250 or 1250"),
        ({"m": "1/0"}, "m", "A denominator in the attachments per node m must not be 0"),
        ({"epsilon": "upper"}, "epsilon", "lower"),
        ({"start": "1"}, "start", "from 2 to 8"),
    ],
)
def test_bad_values_name_their_key_and_the_rule(query, key, message):
    with pytest.raises(QueryError, match=message) as caught:
        settings.from_query(query)
    assert caught.value.key == key
