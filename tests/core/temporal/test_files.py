"""Events from files of each kind, and the public data against its reference values."""

import json
import warnings

import networkx as nx
import pytest

import sc_core as sc
from tests.core.temporal import naive

# Each lists the same history backwards: first the link 1-2, then 2-3, and then 3-4.
BACKWARDS = {
    "contacts.dat": "60\t3\t4\tA\tB\n40\t2\t3\tA\tA\n20\t1\t2\tB\tA\n",
    "snap.txt": "3 4 1500000030\n2 3 1500000020\n1 2 1500000010\n",
    "out.konect": "% sym positive\n3 4 1 1500000030\n2 3 1 1500000020\n1 2 1 1500000010\n",
    "links.csv": "source,target,date\n3,4,13/01/2021\n2,3,01/12/2020\n1,2,02/11/2020\n",
    "lists.csv": 'members;When\n"3, 4";1 Jan 2021\n"2, 3";2 Dec 2020\n"1, 2";3 Nov 2020\n',
    "rows.csv": "paper,author,year\nc,3,2021\nc,4,2021\nb,2,2020\nb,3,2020\na,1,1999\na,2,1999\n",
    "refs.bib": "".join(
        f"@article{{k{i}, author = {{{i} and {i + 1}}}, year = {{{2000 + i}}}}}\n"
        for i in (3, 2, 1)
    ),
    "refs.ris": "".join(
        f"TY  - JOUR\nAU  - {i}\nAU  - {i + 1}\nPY  - {2000 + i}\nER  - \n\n" for i in (3, 2, 1)
    ),
    "timed.hif.json": json.dumps(
        {
            "incidences": [{"edge": i, "node": i + j} for i in (3, 2, 1) for j in (0, 1)],
            "edges": [{"edge": i, "attrs": {"time": f"2021-0{i}-15T10:00"}} for i in (3, 2, 1)],
        }
    ),
}


def opened(folder, name, text, **options):
    (folder / name).write_text(text)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        events = sc.read_events(folder / name, **options)
    assert all(each.category is sc.ReadWarning for each in caught)
    return events, " ".join(str(each.message) for each in caught)


@pytest.mark.parametrize("name", BACKWARDS)
def test_each_timed_format_is_put_in_order(tmp_path, name):
    events, _ = opened(tmp_path, name, BACKWARDS[name])
    assert events.timed
    assert [str(label) for label in events.complex.labels] == ["1", "2", "3", "4"]
    assert events.complex.birth_steps(1).tolist() == [0, 1, 2]


def test_a_file_with_no_times_keeps_its_order_and_warns(tmp_path):
    events, said = opened(tmp_path, "plain.txt", "7 8 9\n1 2\n2 7 8\n")
    assert "no times" in said
    assert not events.timed
    assert naive.births(events.complex) == naive.replay([(7, 8, 9), (1, 2), (2, 7, 8)])
    with pytest.raises(sc.UndefinedError, match="not an order in time"):
        opened(tmp_path, "matrix.csv", ",a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0\n")


def test_a_saved_complex_keeps_its_history(tmp_path):
    K = sc.grow((0.2, 0.3, 0.5), 300, m=2)
    sc.write(K, tmp_path / "grown.npz")
    events = sc.read_events(tmp_path / "grown.npz")
    assert sc.fit_attachment(events, 1).alpha == sc.fit_attachment(K, 1).alpha
    assert events.at(100) == K.prefix(100)


@pytest.mark.parametrize("max_dim", [3, 4])
@pytest.mark.filterwarnings("ignore:.*dimension above 3")
def test_a_saved_complex_of_a_high_dimension_keeps_its_history(tmp_path, max_dim):
    K = sc.grow((0.5, 0, 0, 0.5), 50)
    sc.write(K, tmp_path / "grown.npz")
    events = sc.read_events(tmp_path / "grown.npz", max_dim)
    assert events.at(30).f_vector == K.prefix(30).f_vector[: max_dim + 1]


def test_merging_and_filling(tmp_path):
    text = "time,source,target\n1,a,b\n1,b,c\n2,c,a\n3,c,d\n3,d,a\n3,a,c\n"
    merged = naive.births(opened(tmp_path, "c.csv", text, merge=True)[0].complex)
    assert {s: event for s, event in merged.items() if len(s) == 3} == {("a", "c", "d"): 3}
    filled = naive.births(opened(tmp_path, "c.csv", text, fill="cliques")[0].complex)
    assert {s: event for s, event in filled.items() if len(s) == 3} == {
        ("a", "b", "c"): 2,
        ("a", "c", "d"): 4,
    }


def test_a_clique_of_old_nodes_is_no_model_step(tmp_path):
    """The last event creates 1, 3, 3 and 1 simplices, but e is not in its tetrahedron."""
    text = "a c\na d\nc d\nb c\nb d\na b e\n"
    events, _ = opened(tmp_path, "plain.txt", text, fill="cliques")
    assert events.complex.f_vector == (5, 8, 5, 1)
    assert events.model_steps().p == (1, 0, 0)


def test_progress_rises_to_one(tmp_path):
    shares = []
    opened(tmp_path, "links.csv", BACKWARDS["links.csv"], progress=shares.append)
    assert shares == sorted(shares)
    assert len(set(shares)) > 3
    assert shares[-1] == 1


@pytest.mark.filterwarnings("ignore::sc_core.ReadWarning")
@pytest.mark.parametrize(
    "name", ["email-Enron", "NDC-classes", "contact-high-school", "threads-ask-ubuntu"]
)
def test_public_data_matches_a_naive_replay(name, shared_data):
    expected = json.loads((shared_data / "attachment.json").read_text())[name]
    events = sc.read_events(shared_data / f"benson/{name}/{name}-times.txt.gz", larger="drop")
    steps = events.model_steps()
    assert (steps.n_steps, steps.n_new_events) == (expected["model_steps"], expected["new_events"])
    for d, alpha in enumerate(expected["alpha"]):
        if alpha is None:
            with pytest.raises(sc.UndefinedError, match=f"there are {expected['choices'][d]}$"):
                sc.fit_attachment(events, d, together=False)
        else:
            fit = sc.fit_attachment(events, d, together=False)
            assert fit.n_choices == expected["choices"][d]
            assert (fit.alpha, fit.error) == pytest.approx((alpha, expected["error"][d]), abs=1e-4)


def test_the_cliques_of_a_saved_run_are_filled_as_they_are_completed(tmp_path):
    K = sc.grow((1,), 60, m=3)
    sc.write(K, tmp_path / "run.npz")
    filled = sc.read_events(tmp_path / "run.npz", fill="cliques").complex
    assert filled.dim > 1
    for n in (20, 60):
        cliques = nx.find_cliques(K.prefix(n).to_networkx())
        assert filled.prefix(n) == sc.as_complex([set(each) for each in cliques], max_dim=3)


@pytest.mark.parametrize(("early", "late"), [(2019, 2021), ("2019-05-01", "2021-03-01")])
def test_a_group_whose_first_row_is_not_its_earliest_is_pointed_out(tmp_path, early, late):
    text = "team,member,date\nx,Ann,{}\nx,Bo,{}\nx,Cy,\ny,Bo,{}\ny,Di,{}\n"
    assert not opened(tmp_path, "a.csv", text.format(early, late, late, late))[1]
    unsorted = text.format(late, early, late, late)
    assert "rows of a group differ in time" in str(opened(tmp_path, "a.csv", unsorted)[1])
    assert "rows of a group" not in str(opened(tmp_path, "a.csv", unsorted, time="date")[1])


@pytest.mark.parametrize(
    ("early", "late"), [("25/06/2019", "15/03/2021"), ("May 2019", "April 2021")]
)
def test_an_earlier_row_is_pointed_out_although_its_text_sorts_later(tmp_path, early, late):
    text = "team,member,date\nx,Ann,{0}\nx,Bo,{1}\ny,Bo,{1}\ny,Di,{1}\n"
    assert "rows of a group differ" in opened(tmp_path, "a.csv", text.format(late, early))[1]
    assert "rows of a group" not in opened(tmp_path, "a.csv", text.format(late, late))[1]


def test_spans_of_time_are_not_nodes_and_follow_a_count_of_days_by_their_start(tmp_path):
    rows = [("Cy,Di", "16:00-17:30"), ("Ann,Bo", "09:00-10:30"), ("Bo,Cy", "14:00-15:30")]
    text = "".join(f"{link},2021-03-24 {span}\n" for link, span in rows)
    assert sc.formats.read_bytes({"a.csv": text.encode()}).complex.f_vector == (4, 3)
    text = "source,target,day,time\n" + "".join(f"{link},3,{span}\n" for link, span in rows)
    assert opened(tmp_path, "a.csv", text)[0].complex.labels == ("Ann", "Bo", "Cy", "Di")
