"""Installing without the pins, and choosing the image's kernels. No pip or engine is run."""

import pytest

from tools import image_processor, install

HASWELL = (
    "fpu pni ssse3 fma cx16 sse4_1 sse4_2 movbe popcnt xsave avx f16c lahf_lm abm bmi1 avx2 bmi2"
)
SKYLAKE_X = f"{HASWELL} avx512f avx512dq avx512cd avx512bw avx512vl"


@pytest.mark.parametrize(
    ("line", "held", "level"),
    [
        (f"flags\t: {SKYLAKE_X}", "x86-64-v4 x86-64-v3 generic", "x86-64-v4"),
        (f"flags\t: {SKYLAKE_X}", "x86-64-v3 generic", "x86-64-v3"),  # built on an older machine
        (f"flags\t: {HASWELL} avx512f avx512cd", "x86-64-v4 x86-64-v3 generic", "x86-64-v3"),
        (f"flags\t: {HASWELL.replace('avx2', '')}", "x86-64-v4 x86-64-v3 generic", "generic"),
        ("Features\t: fp asimd aes", "generic", "generic"),
    ],
)
def test_the_image_takes_the_best_kernels_that_the_processor_can_run(tmp_path, line, held, level):
    (tmp_path / "cpuinfo").write_text(f"processor\t: 0\n{line}\n")
    for name in held.split():
        (tmp_path / name).mkdir()
    chosen = image_processor.choose(image_processor.supported(tmp_path / "cpuinfo"), tmp_path)
    assert chosen == {
        "NUMBA_CPU_NAME": level,
        "NUMBA_CPU_FEATURES": "",  # or numba adds those of the machine that built the image
        "NUMBA_CACHE_DIR": f"{tmp_path}/{level}",
    }


@pytest.mark.parametrize(
    ("complaints", "second", "status", "said"),
    [
        (["", ""], ("--no-deps", "--editable", "."), 0, "Installing"),
        (["No numba==9", ""], ("--editable", "."), 0, "that pyproject.toml allows"),
        (["No numba==9", "No numba"], ("--editable", "."), 1, "make run PYTHON=python3.12"),
    ],
)
def test_without_wheels_for_the_pins_the_ranges_are_tried(
    monkeypatch, capsys, complaints, second, status, said
):
    calls = []
    monkeypatch.setattr(install, "_pip", lambda *a: calls.append(a) or complaints[len(calls) - 1])
    assert install.main() == status
    assert calls == [("--requirement", "requirements.txt"), second]
    assert said in "".join(capsys.readouterr())
