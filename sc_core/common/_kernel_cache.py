"""Compiled kernels on disk: one file each, named after its content and guarded by a checksum.

Numba's own cache looks only at a kernel's own file, fails for good on a damaged entry, ignores a
folder that it cannot write to, and has an index that two processes can corrupt between them.
"""

import hashlib
import itertools
import os
import pickle
import secrets
import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

import numba
import numpy as np
from numba.core import bytecode, caching, compiler, config, serialize, sigutils
from numba.misc.appdirs import user_cache_dir

from sc_core.common._fingerprint import digest, fingerprint

KEEP_OLD_SECONDS = 86_400  # another checkout may still use an older version of a kernel
_CHECKSUM_BYTES = 32


class KernelCache(caching.NullCache):
    """What a numba dispatcher asks before it compiles, and tells afterwards."""

    def __init__(self, kernel: Any) -> None:
        self._kernel = kernel
        self._name = f"{kernel.py_func.__module__}.{kernel.py_func.__name__}"

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        target_context.refresh()
        if name := self._file_name(sig, target_context.codegen()):
            for folder in self._folders():
                with suppress(Exception):  # missing, unreadable or damaged: compile it again
                    stored = (folder / name).read_bytes()
                    checksum, content = stored[:_CHECKSUM_BYTES], stored[_CHECKSUM_BYTES:]
                    if hashlib.sha256(content).digest() == checksum:
                        parts = pickle.loads(content)
                        return compiler.CompileResult._rebuild(target_context, *parts)
        # Numba tells its symbols apart by a counter that starts at 1 in every process. Kernels that
        # were compiled in different processes could then share a symbol, and run the wrong code.
        bytecode.FunctionIdentity._unique_ids = itertools.count(secrets.randbits(40))
        return None

    def save_overload(self, sig: Any, cres: Any) -> None:
        name = self._file_name(sig, cres.codegen)
        if name is None or cres.lifted or cres.library.has_dynamic_globals:
            return
        content = serialize.dumps(cres._reduce())
        for folder in self._folders():
            with suppress(OSError):  # where no folder is writable, the kernel stays in memory
                _write(folder / name, hashlib.sha256(content).digest() + content)
                self._remove_old(folder / name)
                return

    def _folders(self) -> list[Path]:
        if chosen := vars(config)["CACHE_DIR"]:
            return [Path(os.path.expanduser(chosen), "sc_core")]
        beside = Path(self._kernel.py_func.__code__.co_filename).parent / "__pycache__"
        return [beside, Path(user_cache_dir("numba", False), "sc_core")]

    def _file_name(self, sig: Any, codegen: Any) -> str | None:
        arguments, result = sigutils.normalize_signature(sig)
        code, signature = fingerprint(self._kernel), fingerprint((*arguments, result))
        if code is None or signature is None:
            return None
        versions = sys.implementation.cache_tag, numba.__version__, np.__version__
        flags = [vars(config).get(flag) for flag in ("BOUNDSCHECK", "OPT", "DEBUGINFO_DEFAULT")]
        target = digest(repr((signature, versions, flags, codegen.magic_tuple())).encode())
        return f"{self._name}-{code}-{target}.kernel"

    def _remove_old(self, current: Path) -> None:
        same_code = current.name.rpartition("-")[0]
        for path in current.parent.glob(f"{self._name}-*"):
            with suppress(OSError):
                age = time.time() - path.stat().st_mtime
                if age > KEEP_OLD_SECONDS and not path.name.startswith(same_code):
                    path.unlink()


def _write(path: Path, content: bytes) -> None:
    """Write so that a reader sees the whole file or none of it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_suffix(f".{secrets.token_hex(4)}")
    try:
        partial.write_bytes(content)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
