"""Run every benchmark, or the named ones, and print Markdown tables."""

import argparse
import importlib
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
    missed = 0
    for name in names:
        print(f"\n### {name}\n\n| Work | Measured | Target | |\n| --- | --- | --- | --- |")
        for row in importlib.import_module(f"benchmarks.bench_{name}").run():
            print(row, flush=True)
            missed += row.met is False
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
