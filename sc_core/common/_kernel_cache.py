"""Compiled kernels on disk: one file each, named after its content and guarded by a checksum.

Numba's own cache looks only at a kernel's own file, fails for good on a damaged entry, ignores a
folder that it cannot write to, and has an index that two processes can corrupt between them.
"""

import atexit
import hashlib
import itertools
import os
import pickle
import secrets
import shutil
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

import numba
import numpy as np
from numba.core import bytecode, caching, compiler, config, serialize, sigutils
from numba.core.compiler_lock import global_compiler_lock
from numba.misc.appdirs import user_cache_dir

from sc_core.common._fingerprint import digest, fingerprint

KEEP_OLD_SECONDS = 86_400  # another checkout may still use an older version of a kernel
WAIT_SECONDS = 120  # for another process that compiles the same kernel
_CHECKSUM_BYTES = 32
_listeners: list[Callable[[], None]] = []


@contextmanager
def when_missing(listener: Callable[[], None]) -> Iterator[None]:
    """Call `listener` whenever a kernel is not on disk, in any thread. It may raise to refuse."""
    _listeners.append(listener)
    try:
        yield
    finally:
        _listeners.remove(listener)


def ensure_store() -> None:
    """If no usual folder can be written, store kernels in a temporary one until Python exits."""
    for folder in _folders(__file__):
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
            return
    private = tempfile.mkdtemp(prefix="sc-kernels-")
    atexit.register(shutil.rmtree, private, ignore_errors=True)
    os.environ["NUMBA_CACHE_DIR"] = vars(config)["CACHE_DIR"] = private


def _folders(source: str) -> list[Path]:
    if chosen := vars(config)["CACHE_DIR"]:
        return [Path(os.path.expanduser(chosen), "sc_core")]
    return [Path(source).parent / "__pycache__", Path(user_cache_dir("numba", False), "sc_core")]


class KernelCache(caching.NullCache):
    """What a numba dispatcher asks before it compiles, and tells afterwards."""

    def __init__(self, kernel: Any) -> None:
        self._kernel = kernel
        self._name = f"{kernel.py_func.__module__}.{kernel.py_func.__name__}"
        self._turns: list[ExitStack] = []  # one for each signature that is being compiled

    def attach(self) -> None:
        compile_signature = self._kernel.compile

        def compile_and_release(sig: Any) -> Any:
            with global_compiler_lock, ExitStack() as turn:
                self._turns.append(turn)
                turn.callback(self._turns.pop)
                return compile_signature(sig)

        self._kernel._cache, self._kernel.compile = self, compile_and_release

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        target_context.refresh()
        if name := self._file_name(sig, target_context.codegen()):
            if found := self._read(name, target_context):
                return found
            for listener in _listeners:
                listener()
            self._turns[-1].enter_context(_turn_to_compile(self._folders(), name))
            if found := self._read(name, target_context):
                return found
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

    def _read(self, name: str, target_context: Any) -> Any:
        for folder in self._folders():
            with suppress(Exception):  # missing, unreadable or damaged: compile it again
                stored = (folder / name).read_bytes()
                checksum, content = stored[:_CHECKSUM_BYTES], stored[_CHECKSUM_BYTES:]
                if hashlib.sha256(content).digest() == checksum:
                    return compiler.CompileResult._rebuild(target_context, *pickle.loads(content))
        return None

    def _folders(self) -> list[Path]:
        return _folders(self._kernel.py_func.__code__.co_filename)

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


@contextmanager
def _turn_to_compile(folders: list[Path], name: str) -> Iterator[None]:
    """Wait while another process compiles this kernel. It saves time; nothing else rests on it."""
    with ExitStack() as held:
        if sys.platform != "win32":
            import fcntl

            for folder in folders:
                with suppress(OSError):
                    folder.mkdir(parents=True, exist_ok=True)
                    path = (folder / name).with_suffix(".lock")
                    lock = held.enter_context(path.open("w"))
                    deadline = time.monotonic() + WAIT_SECONDS
                    while time.monotonic() < deadline:
                        with suppress(BlockingIOError):
                            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
                            break
                        time.sleep(0.05)
                    held.callback(path.unlink, missing_ok=True)
                    break
        yield
