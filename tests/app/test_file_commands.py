"""`sc-explorer grow` and `sc-explorer analyze`."""

import io
import json
import shlex

import pytest

import sc_core as sc
from sc_app.cli import main


def analysis(command, line):
    return json.loads(command(f"analyze {line} --json"), parse_constant=pytest.fail)


def test_grow_takes_every_setting(command):
    seed = 2**64 - 1
    line = f"grow --p 1/3,1/3,1/3 --nodes 2e2 --seed {seed} --m 1.5 --epsilon 2 --start 2 -o a.npz"
    K = sc.grow((1 / 3,) * 3, 200, seed, 1.5, 2, 2)
    assert str(K.f_vector) in command(line)
    assert sc.read("a.npz").growth == K.growth


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--p 0.5,0.6", "sum to 1"),
        ("--p 1/0", "a denominator in --p must not be 0"),
        ("--p nan", "--p"),
        ("--nodes 1.5", "--nodes"),
        ("--nodes 2e9", "GiB"),
        ("--seed=-1", "--seed"),
        ("--m 0", "--m"),
        ("--epsilon upper", "--epsilon"),
        ("--start 0", "start of dimension"),
        ("-o a.pdf", ".npz"),
        ("-o missing/a.txt", "--output"),
    ],
)
def test_grow_refuses_in_one_line_and_writes_nothing(command, tmp_path, flags, message):
    error = command(f"grow --p 0,1 --nodes 50 -o a.txt {flags}", status=2)
    assert message in error
    assert error.count("\n") == 1
    assert list(tmp_path.iterdir()) == []


def test_analyze_agrees_with_the_library_and_its_twin_command_runs(command):
    command("grow --p 0.5,0.5 --nodes 600 --m 2 -o a.hif.json.gz")
    K, found = sc.grow((0.5, 0.5), 600, m=2), analysis(command, "a.hif.json.gz")
    assert (found["f_vector"], found["betti"]) == (list(K.f_vector), list(sc.betti_numbers(K)))
    gamma, d_s = sc.fit_power_law(K.degrees(0)).gamma, sc.spectral_dimension(K, 1).value
    assert found["exponents"][0]["gamma"] == pytest.approx(gamma)
    assert found["spectral_dimensions"][1]["value"] == pytest.approx(d_s, rel=1e-3)
    assert found["model"]["m"] == pytest.approx(K.growth.m, rel=0.02)
    text = command("analyze a.hif.json.gz")
    assert f"gamma = {gamma:.2f}" in text
    assert f"f-vector (exact)\n  600, {K.count(1)}, {K.count(2)}\n" in text
    command(found["model"]["twin_command"].removeprefix("sc-explorer"))
    assert sc.read("twin.npz").f_vector == pytest.approx(K.f_vector, rel=0.1)


@pytest.mark.parametrize(
    "simplices", [[(0, 1)], sc.grow((1,), 500).simplices(1)], ids=["few", "many"]
)
def test_the_keys_of_the_json_are_the_same_with_and_without_values(command, simplices):
    sc.write(sc.SimplicialComplex.from_simplices(simplices), "a.txt")
    found, fit = analysis(command, "a.txt"), "value error window n_eigenvalues reason"
    measures = "f_vector betti betti_reason exponents spectral_dimensions"
    for record, keys in [
        (found, f"version reading {measures} model attachment assessment"),
        (found["reading"], "format notes cautions ambiguities n_larger"),
        (found["exponents"][0], "d gamma error k_min n_tail reason verdict verdict_reason rivals"),
        (found["spectral_dimensions"][0], f"d exact_counts {fit} low_end disagreement"),
        (found["spectral_dimensions"][0]["low_end"], f"{fit} verdict"),
        (found["model"], "p m exact mismatch reason twin_command"),
    ]:
        assert set(record) == set(keys.split())
    for each in (found["exponents"][0], found["spectral_dimensions"][0]):
        assert (each["error"] is None) == bool(each["reason"]) == (len(simplices) == 1)


@pytest.mark.parametrize("nodes", [[], [{"node": 1}]])
def test_a_complex_with_no_links_gives_reasons(command, tmp_path, nodes):
    (tmp_path / "a.json").write_text(json.dumps({"incidences": [], "nodes": nodes}))
    found = analysis(command, "a.json")
    assert found["f_vector"] == found["betti"] == [1] * len(nodes)
    assert command("analyze a.json").count("no value: the complex has no links") == 4


@pytest.mark.parametrize(
    ("content", "flag"),
    [
        ("Zoë,Al\nAl,Bo\n".encode("cp1252"), "--encoding"),
        (b"Lee, Bo;Roy, Al\nLee, Bo;Poe, Ed\n", "--separator"),
        (b"x y z\n1 2 3\n2 3 4\n", "--header"),
        (b"p1,Al\np1,Bo\np2,Bo\n", "--layout"),
        (b"1 2 50\n2 3 25\n", "--all-columns"),
        (b"al #cats\nbo #cats al\n", "--hash-labels"),
    ],
)
def test_each_guess_names_a_flag_that_settles_it(command, tmp_path, content, flag):
    (tmp_path / "a.txt").write_bytes(content)

    def guesses(flags=""):
        found = analysis(command, f"a.txt --no-spectra {flags}")
        return {each["flag"]: each for each in found["reading"]["ambiguities"]}

    text = command("analyze a.txt")
    assert text.count("(taken)") == len(guesses())
    for word in guesses()[flag]["choices"]:
        assert f"{flag} {word}: " in text
        assert flag not in guesses(f"{flag} {word}")


def test_messages_name_flags_and_leave_the_files_own_words(command, tmp_path):
    (tmp_path / "a.txt").write_text("max_dim y z\n1 2 3 4 5\n")
    text = command("analyze a.txt --header 1")
    assert "--max-dim 4 keeps everything" in text
    assert "“max_dim" in text
    assert analysis(command, "a.txt --header 1 --max-dim 4")["f_vector"] == [5, 10, 10, 5, 1]
    (tmp_path / "a.txt").write_text(" ".join(map(str, range(5000))))
    assert "(--larger drop) or lower --max-dim to 1" in command("analyze a.txt", status=2)
    assert "--separator must be one of comma" in command("analyze a.txt --separator x", status=2)
    assert "b.txt: No such file" in command("analyze b.txt", status=2)


def test_a_console_that_lacks_a_letter_still_gets_the_report(tmp_path, monkeypatch):
    (tmp_path / "a.txt").write_text("Ω y z\n1 2 3\n", encoding="utf-8")
    monkeypatch.setattr("sys.stdout", console := io.TextIOWrapper(io.BytesIO(), "ascii"))
    assert main(["analyze", str(tmp_path / "a.txt")]) == 0
    console.seek(0)
    assert "\\u03a9" in console.read()


@pytest.mark.slow
def test_analyze_gives_the_known_counts_and_holes_of_real_data(command, shared_data):
    for name, known in json.loads((shared_data / "expected.json").read_text()).items():
        for larger, expected in known.items():
            path = shlex.quote(str(shared_data / name))
            found = analysis(
                command, f"{path} --larger {larger} --no-spectra --no-attachment --no-assessment"
            )
            assert {key: found[key] for key in expected} == expected


def test_analyze_leads_with_the_verdict_and_quotes_gamma_only_for_a_power_law(command):
    sc.write(K := sc.grow((0, 1), 20_000), "power.txt")
    sc.write(sc.grow_ngf(1, 0, 20_000), "random.txt")
    text = command("analyze power.txt --no-spectra")
    assert f"nodes       power law, gamma = {sc.fit_power_law(K.degrees(0)).gamma:.2f}" in text
    text = command("analyze random.txt --no-spectra")
    assert "nodes       exponential\n" in text
    assert "gamma" not in text
    (nodes,) = analysis(command, "random.txt --no-spectra")["exponents"]
    assert (nodes["verdict"], nodes["gamma"]) == ("exponential", None)
    # In a random recursive tree, P(k) = 2^-k.
    assert nodes["rivals"]["exponential"]["parameters"]["rate"] == pytest.approx(0.693, abs=0.02)


def test_analyze_gives_both_spectral_dimensions(command, tmp_path):
    (tmp_path / "ring.txt").write_text("".join(f"{i} {(i + 1) % 900}\n" for i in range(900)))
    (nodes,) = analysis(command, "ring.txt")["spectral_dimensions"]
    assert [nodes["value"], nodes["low_end"]["value"]] == pytest.approx([1, 1], rel=0.1)
    assert nodes["low_end"]["window"][1] < 0.1 < nodes["window"][1]
    text = command("analyze ring.txt")
    assert f"paper's window: d_s = {nodes['value']:.2f}" in text
    assert f"low end:        d_s = {nodes['low_end']['value']:.2f}" in text


def test_analyze_takes_columns_fills_cliques_and_measures_attachment(command, tmp_path):
    links = sc.grow((0, 1), 300).simplices(1).tolist()
    rows = "".join(f"{t},{a},{b},room{t % 7}\n" for t, (a, b) in enumerate(links))
    (tmp_path / "a.csv").write_text(f"time,a,b,place\n{rows}")
    flags = "--columns a,2 --no-spectra"
    assert analysis(command, f"a.csv {flags} --fill cliques")["f_vector"] == [300, 597, 298]
    found = analysis(command, f"a.csv {flags}")
    assert found["f_vector"] == [300, 597]
    alpha = sc.fit_attachment(sc.read_events("a.csv", columns=("a", "b"), header=1), 0).alpha
    assert found["attachment"]["orders"][0]["data"]["alpha"] == pytest.approx(alpha)
    assert f"α = {alpha:.2f}" in command(f"analyze a.csv {flags}")
