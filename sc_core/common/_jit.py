"""The one way that hot loops are compiled."""

import zlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from llvmlite import ir
from numba.extending import intrinsic

F = TypeVar("F", bound=Callable[..., Any])


@cache
def _digest(folder: Path) -> str:
    sources = (path.read_bytes() for path in sorted(folder.glob("*.py")))
    return f"{zlib.crc32(b''.join(sources)):08x}"


def compiled(**options: Any) -> Callable[[F], F]:
    """Return a decorator that compiles with numba, cached on disk and free of the GIL.

    Kernels run on threads where they need several cores. Numba's `parallel=True` is out, since
    its thread pool does not survive a fork.
    """

    def decorate(function: F) -> F:
        # Numba checks only the kernel's own file, so after an upgrade it would keep old copies of
        # the kernels and constants that it took from others. The name goes into its cache key.
        function.__qualname__ += f"_{_digest(Path(function.__code__.co_filename).parent)}"
        try:
            return cast(F, numba.njit(cache=True, nogil=True, **options)(function))
        except RuntimeError:  # no folder is writable, so compile in memory
            return cast(F, numba.njit(nogil=True, **options)(function))

    return decorate


@intrinsic
def _prefetch(context: Any, array: Any, index: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
        byte_pointer, int32 = ir.IntType(8).as_pointer(), ir.IntType(32)
        address = builder.bitcast(builder.gep(data, [arguments[1]]), byte_pointer)
        kind = ir.FunctionType(ir.VoidType(), [byte_pointer, int32, int32, int32])
        function = builder.module.declare_intrinsic("llvm.prefetch", [byte_pointer], kind)
        builder.call(function, [address, int32(0), int32(3), int32(1)])  # read, keep, data

    return numba.void(array, numba.int64), generate


prefetch = cast(Callable[[Any, int], None], _prefetch)
"""In a kernel, `prefetch(array, index)` starts to load an entry of a flat array into cache."""
