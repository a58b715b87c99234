"""Lint and type-check the scripts under assets/, except those in unchecked-scripts.txt."""

import os
import subprocess
import sys
from pathlib import Path

from deno import find_deno_bin

ROOT = Path(__file__).resolve().parents[1]


def main() -> int:
    exempt = (ROOT / "tools" / "unchecked-scripts.txt").read_text().split()
    found = (path.relative_to(ROOT).as_posix() for path in (ROOT / "assets").rglob("*js"))
    scripts = sorted(sys.argv[1:] or set(found) - set(exempt))
    # Deno checks the types of a plain script only if it asks for that.
    unmarked = [
        name for name in scripts if not (ROOT / name).read_bytes().startswith(b"// @ts-check")
    ]
    for name in unmarked:
        print(f"{name} must begin with // @ts-check", file=sys.stderr)
    environment = os.environ | {"DENO_NO_UPDATE_CHECK": "1"}
    statuses = [
        subprocess.call([find_deno_bin(), command, "--quiet", *scripts], cwd=ROOT, env=environment)
        for command in ("lint", "check")
    ]
    return int(bool(unmarked) or any(statuses))


if __name__ == "__main__":
    sys.exit(main())
