"""Run every benchmark, or the named ones, and print Markdown tables."""

import argparse
import importlib
import subprocess
import sys
from pathlib import Path


def main() -> int:
    known = sorted(
        path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*.py")
    )
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", help=f"any of: {', '.join(known)}")
    names = parser.parse_args().names or known
    if unknown := set(names) - set(known):
        parser.error(f"no such benchmark: {', '.join(sorted(unknown))}")
    if len(names) > 1:  # each in a new process, so that none inherits threads or warm caches
        return max(subprocess.call([sys.executable, "-m", "benchmarks", name]) for name in names)
    print(f"\n### {names[0]}\n\n| Work | Measured | Target | |\n| --- | --- | --- | --- |")
    missed = False
    for row in importlib.import_module(f"benchmarks.bench_{names[0]}").run():
        print(row, flush=True)
        missed |= row.met is False
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
