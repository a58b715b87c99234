"""A digest of everything that decides the machine code of a kernel.

Numba copies into a kernel the kernels that it calls and the constants that it reads, whatever file
they come from. Comments, docstrings, line numbers and the rest of those files do not count.
"""

import dis
import enum
import hashlib
import sys
from functools import cache
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
from numba.core import types
from numba.core.dispatcher import Dispatcher

# What these define is known by its name, since their versions are part of the cache's key.
_LIBRARIES = sys.stdlib_module_names | {"llvmlite", "numba", "numpy", "scipy"}
_first_seen: WeakKeyDictionary[FunctionType, str | None] = WeakKeyDictionary()


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:20]


def fingerprint(value: Any) -> str | None:
    """Digest a kernel, or a tuple of argument types, with all that it depends on.

    The answer is None once a constant has changed in this process. Kernels in memory may then hold
    either value, so nothing that calls them may be stored.
    """
    walk = _Walk()
    parts = [walk.describe(value, frozenset())]
    for function in walk.functions:  # the list grows on the way
        parts.append(walk.define(function))
        if _first_seen.setdefault(function, parts[-1]) != parts[-1]:
            _first_seen[function] = None
            return None
    return digest("\n".join(parts).encode())


@cache
def _scan(code: CodeType) -> tuple[str, frozenset[str], frozenset[str]]:
    """Return a digest of the instructions, the globals that they read, and all their names."""
    arguments = code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]
    steps = [repr((arguments, code.co_exceptiontable))]
    read, names = set[str](), set(code.co_names)
    for step in dis.get_instructions(code):
        if isinstance(step.argval, CodeType):
            text, inner_read, inner_names = _scan(step.argval)
            read |= inner_read
            names |= inner_names
        elif isinstance(step.argval, frozenset):
            text = repr(sorted(map(repr, step.argval)))
        else:
            text = repr(step.argval)
        if step.opname == "LOAD_GLOBAL":
            read.add(step.argval)
        steps.append(f"{step.opname} {text}")
    return digest("\n".join(steps).encode()), frozenset(read), frozenset(names)


def _is_ours(module: str | None) -> bool:
    return module is not None and module.partition(".")[0] not in _LIBRARIES


class _Walk:
    """Describes values as text, and lists the functions that it meets."""

    def __init__(self) -> None:
        self.functions: list[FunctionType] = []

    def define(self, function: FunctionType) -> str:
        instructions, read, names = _scan(function.__code__)
        known = function.__globals__
        inputs = (
            {name: known[name] for name in read if name in known},
            [cell.cell_contents for cell in function.__closure__ or ()],
            function.__defaults__,
            function.__kwdefaults__,
        )
        return digest(f"{instructions} {self.describe(inputs, names)}".encode())

    def describe(self, value: Any, names: frozenset[str]) -> str:
        """`names` holds the attributes that the code may read from a module or a class."""
        if isinstance(value, Dispatcher):
            kernel: Any = value
            options = self.describe((kernel.targetoptions, kernel.locals), names)
            return self._meet(kernel.py_func) + options
        if isinstance(value, FunctionType) and _is_ours(value.__module__):
            # An `overload` may stand in for a plain function, so its whole file counts.
            source = Path(value.__code__.co_filename)
            return self._meet(value) + (digest(source.read_bytes()) if source.is_file() else "")
        if isinstance(value, ModuleType):
            return value.__name__ + self._attributes(value, value.__name__, names)
        if isinstance(value, type):
            members = list(value) if issubclass(value, enum.Enum) else getattr(value, "_fields", ())
            attributes = self._attributes(value, value.__module__, names)
            return f"{value.__module__}.{value.__qualname__}{members}{attributes}"
        if isinstance(value, types.Type):
            parts = [getattr(value, part, None) for part in ("instance_class", "types")]
            return f"{value}{self.describe(parts, names)}"
        if isinstance(value, np.ndarray):
            return f"{value.dtype}{value.shape}{value.strides}{digest(value.tobytes())}"
        if isinstance(value, dict):
            return self.describe(sorted(value.items(), key=lambda item: repr(item[0])), names)
        if isinstance(value, set | frozenset):
            return repr(sorted(self.describe(item, names) for item in value))
        if isinstance(value, tuple | list):
            items = ",".join(self.describe(item, names) for item in value)
            return f"{getattr(value, '_fields', '')}({items})"
        if isinstance(inner := getattr(value, "__wrapped__", None), FunctionType):  # an intrinsic
            return self._meet(inner)
        if callable(value) and hasattr(value, "__name__"):
            return f"{getattr(value, '__module__', '')}.{value.__name__}"
        if isinstance(value, np.generic):  # its repr follows numpy's print options
            return f"{value.dtype}{value.tobytes().hex()}"
        return repr(value)

    def _meet(self, function: FunctionType) -> str:
        if _is_ours(function.__module__) and function not in self.functions:
            self.functions.append(function)
        return f"{function.__module__}.{function.__name__}"

    def _attributes(self, owner: Any, module: str, names: frozenset[str]) -> str:
        if not _is_ours(module):
            return ""
        found = {name: vars(owner)[name] for name in names if name in vars(owner)}
        return "".join(
            name + self.describe(found[name], names - {name})
            for name in sorted(found)
            if not hasattr(found[name], "__set__")  # the fields of a named tuple
        )
