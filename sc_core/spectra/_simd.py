"""A value for kernels that holds one number for each of LANES thresholds or probes.

Arithmetic on it becomes vector instructions with no loop around them. That runs several times as
fast as numba's own short loops, and compiles sooner.
"""

from collections.abc import Callable
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba.core import cgutils
from numba.extending import intrinsic, models, register_model

LANES = 16


class _Lanes(numba.types.Type):
    """Of single precision if the numbers are, and otherwise of double."""

    def __init__(self, numbers: Any) -> None:
        is_single = numbers == numba.float32
        self.number = numba.float32 if is_single else numba.float64
        self.vector = ir.VectorType(ir.FloatType() if is_single else ir.DoubleType(), LANES)
        super().__init__(name=f"lanes{LANES}_{self.number}")


register_model(_Lanes)(lambda manager, kind: models.PrimitiveModel(manager, kind, kind.vector))


def aligned_zeros(count: int, dtype: type = np.float64) -> Any:
    """Zeros for `count` times LANES numbers, which begin on a cache line."""
    zeros: Any = np.zeros((count + 1) * LANES, dtype)
    skip = -zeros.ctypes.data % 64 // zeros.itemsize
    return zeros[skip : skip + count * LANES]


def _pointer(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    array = signature.args[0]
    data = context.make_array(array)(context, builder, arguments[0]).data
    first = builder.bitcast(data, _Lanes(array.dtype).vector.as_pointer())
    return builder.gep(first, [arguments[1]])


def _size(builder: Any, doubles: Any) -> Any:
    kind, name = ir.FunctionType(doubles.type, [doubles.type]), f"llvm.fabs.v{LANES}f64"
    return builder.call(cgutils.get_or_insert_function(builder.module, kind, name), [doubles])


def _load(context: Any, array: Any, index: Any) -> Any:
    """Value number `index` of an array."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_pointer(context, builder, signature, arguments), align=4)

    return _Lanes(array.dtype)(array, numba.int64), generate


def _store(context: Any, array: Any, index: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        builder.store(arguments[2], _pointer(context, builder, signature, arguments), align=4)

    return numba.void(array, numba.int64, _Lanes(array.dtype)), generate


def _spread(context: Any, number: Any) -> Any:
    """The same number in every lane."""
    kind = _Lanes(number)

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        first = builder.insert_element(kind.vector(None), arguments[0], ir.IntType(32)(0))
        return builder.shuffle_vector(first, first, ir.VectorType(ir.IntType(32), LANES)(None))

    return kind(kind.number), generate


def _operation(instructions: Callable[[Any, Any, Any], Any]) -> Any:
    def typed(context: Any, a: Any, b: Any) -> Any:
        return a(a, a), lambda _, builder, __, both: instructions(builder, *both)

    return intrinsic(typed)


load: Any = intrinsic(_load)
store: Any = intrinsic(_store)
spread: Any = intrinsic(_spread)
add = _operation(lambda builder, a, b: builder.fadd(a, b, flags=["contract"]))
subtract = _operation(lambda builder, a, b: builder.fsub(a, b, flags=["contract"]))
multiply = _operation(lambda builder, a, b: builder.fmul(a, b, flags=["contract"]))
divide = _operation(lambda builder, a, b: builder.fdiv(a, b))
add_size = _operation(lambda builder, a, b: builder.fadd(a, _size(builder, b)))
larger = _operation(lambda builder, a, b: builder.select(builder.fcmp_ordered(">", a, b), a, b))
is_below = _operation(lambda builder, a, b: builder.uitofp(builder.fcmp_ordered("<", a, b), a.type))
