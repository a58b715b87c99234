"""The Data page's panels on time, and the same findings as `analyze` gives them."""

import json
from datetime import date, timedelta

import pytest

import sc_core as sc
from sc_app.features.data.attachment_findings import factors_sentence, measured_attachment
from tests.app.support import named, texts, views_of
from tests.core.temporal import naive

GROUPS = naive.grow(0, 1, 150, seed=0)
DATES = [date(2020, 1, 1) + timedelta(i // 2) for i in range(len(GROUPS))]


def papers(groups=GROUPS, dates=DATES):
    rows = [
        f"{'; '.join(f'A{node:03}' for node in group)},{day}"
        for group, day in zip(groups, dates, strict=True)
    ]
    return {"papers.csv": "\n".join(["authors,date", *rows]).encode()}


def test_the_panels_show_the_numbers_of_the_library():
    views = views_of("data", papers(), source="upload", seed="3")
    events = sc.Events.from_groups(GROUPS, DATES)
    twin = sc.grow_twin(events.complex, 3)
    rows = texts(views["attachment"]["table"])
    traces = named(views["attachment"]["figure"])
    for d, name in enumerate(["nodes", "links"]):
        ours, theirs = sc.fit_attachment(events, d), sc.fit_attachment(twin, d)
        assert rows[d][1].startswith(f"{ours.alpha:.2f} ±".replace("-", "−"))
        assert rows[d][2].startswith(f"{theirs.alpha:.2f} ±")
        assert traces[f"{name}, data"]["y"] == pytest.approx(ours.kernel, rel=1e-4)
        assert traces[f"{name}, twin"]["x"] == pytest.approx(theirs.degrees, rel=1e-4)
    assert rows[1][3] == "weaker"
    notes = " ".join(views["attachment"]["notes"])
    assert "is weaker than the twin's" in notes
    assert "Shuffling them moves α" in notes
    both = sc.fit_attachment(events, 0, factors=("degree", "age", "idle"))
    assert traces["nodes, exponents"]["x"] == pytest.approx([*both.exponents.values()], abs=1e-3)
    assert rows[0][-2].startswith(f"{both.exponents['age']:.2f} ±".replace("-", "−"))
    assert "fitness" in views["attachment"]["answer"]["support"]

    for against in ("nodes", "time"):
        hubs = views["hub-growth"]["figure"]["options"][against]["data"]
        last = {trace["name"]: trace["y"][-1] for trace in hubs}
        assert last["links, data"] == events.complex.degrees(1).max()
        assert last["nodes, twin"] == twin.degrees(0).max()
    links = next(t for t in views["growth"]["figure"]["options"]["nodes"]["data"])
    assert links["y"] == [2 * n - 3 for n in links["x"]]


@pytest.mark.parametrize(
    ("truth", "n_nodes", "said"),
    [
        ((1, 0, 0), 2000, "more often if they have a high degree."),
        ((1, -1, 0), 2000, "more often if they have a high degree, and if they are young."),
        ((0, 0, -1), 2000, "more often if they were chosen recently."),
        ((0, 0, 0), 2000, "almost uniformly"),
        ((0, 0, 0), 100, "cannot tell"),
        ((1, 0, 0), 40, "cannot tell"),
    ],
)
def test_the_lead_sentence_names_the_true_factors(truth, n_nodes, said):
    links = naive.grow_by_factors(truth, n_nodes, seed=0)
    events = sc.Events.from_groups(links, range(len(links)))
    assert said in factors_sentence(measured_attachment(events, "no twin")[1], True)


def test_what_cannot_be_measured_gives_its_reason_and_keeps_the_page():
    groups = [(0, 1), (1, 2)]
    for dates, said, keys in (
        (["01/02/2024", "02/01/2024"], "1 February or 2 January", [["dates"], ["dates"]]),
        (["2024-01-02", "2024-02-30"], "a date that exists", []),
    ):
        views = views_of("data", papers(groups, dates), source="upload")
        asked = views["attachment"]["data"]
        assert said in asked["question"]
        assert "day_first" not in asked["question"]
        assert [list(values) for values in asked["answers"].values()] == keys
        assert views["growth"] == {"hidden": True}
        assert "timeline" not in views["scene"]["data"]
    views = views_of("data", papers(groups, ["2020", "2021"]), source="upload")
    assert "figure" not in views["attachment"]
    assert texts(views["attachment"]["table"]) == [["nodes", "Too few choices."]]
    assert "cannot be measured" in views["attachment"]["answer"]["claim"]


def test_a_file_with_no_times_is_measured_only_on_request():
    files = {"plain.txt": "\n".join(" ".join(map(str, group)) for group in GROUPS).encode()}
    asked = views_of("data", files, source="upload")["attachment"]["data"]
    assert list(asked["answers"].values()) == [{"order": "file"}]
    said = views_of("data", files, source="upload", order="file")["attachment"]
    assert said["answer"]["claim"].startswith("If the events are in order")
    assert "no times" in said["data"]["cautions"][0]


def test_merging_changes_the_whole_page():
    files = {"contacts.csv": b"time,source,target\n1,a,b\n1,b,c\n1,c,a\n2,c,d\n"}
    views = views_of("data", files, source="upload", merge="cliques")
    assert [tile["value"] for tile in views["counts"]["tiles"]] == ["4", "4", "1"]


def test_the_simulated_answer_is_the_one_that_is_measured():
    answers = set()
    for seed in range(4):
        views = views_of("data", source="guess", seed=str(seed))
        cells = texts(views["attachment"]["table"])[1][1:]
        alphas = [float(cell.split()[0].replace("−", "-")) for cell in cells]
        answers.add(answer := views["guess"]["data"]["answer"])
        assert alphas == pytest.approx([1, 0] if answer == "A" else [0, 1], abs=0.35)
    assert answers == {"A", "B"}


def test_analyze_gives_the_same_findings_as_json_and_as_text(command, tmp_path):
    def analyze(files, flags=""):
        ((name, content),) = files.items()
        (tmp_path / name).write_bytes(content)
        return command(f"analyze {name} --no-assessment {flags}")

    summary, text = json.loads(analyze(papers(), "--json"))["attachment"], analyze(papers())
    fit = sc.fit_attachment(sc.Events.from_groups(GROUPS, DATES), 1)
    assert summary["orders"][1]["data"]["alpha"] == pytest.approx(fit.alpha)
    assert [*summary["orders"][0]["factors"]["exponents"]] == ["degree", "age", "idle"]
    assert summary["rule"] in text
    assert summary["model_steps"]["n_steps"] == len(GROUPS) - 1
    assert f"Links: α = {fit.alpha:.2f} ± ".replace("-", "−") in text
    assert json.loads(analyze({"plain.txt": b"1 2 3"}, "--json"))["attachment"] is None
    assert "--dates day-first" in analyze(papers([(0, 1), (1, 2)], ["01/02/2024", "02/01/2024"]))
