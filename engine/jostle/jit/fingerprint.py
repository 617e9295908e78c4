"""A hash of all that a kernel's machine code depends on, besides the types of its arguments.

That is its bytecode, and the constants and helpers that it names, in whatever file. Comments,
layout and the rest of those files do not count.
"""

import functools
import hashlib
from collections.abc import Callable, Iterator
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

import numpy as np

from jostle.jit import internals


@functools.cache
def fingerprint(function: Callable[..., Any]) -> str:
    codes = list(_codes(function.__code__))
    names = sorted({name for code in codes for name in code.co_names})
    known = function.__globals__
    values = [known[name] for name in names if name in known]
    values += [cell.cell_contents for cell in function.__closure__ or ()]
    parts = [_compiler(), function.__module__, function.__qualname__]
    parts += [repr((code.co_code, code.co_names, _constants(code))) for code in codes]
    parts += [_described(value, names) for value in (*values, function.__defaults__)]
    return hashlib.sha256("\n".join(parts).encode()).hexdigest()


def _codes(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _codes(constant)


def _constants(code: CodeType) -> list[object]:
    return [c for c in code.co_consts if not isinstance(c, CodeType)]


def _described(value: Any, names: list[str]) -> str:
    """`names` are the attributes that may be taken from it."""
    if hasattr(value, "py_func"):
        return repr((fingerprint(value.py_func), internals.is_inlined(value)))
    if source := internals.source_of_intrinsic(value):
        return f"{_file(source)} {value.__name__}"
    if isinstance(value, ModuleType):
        parts = [vars(value)[name] for name in names if name in vars(value)]
        inner = [_described(part, []) for part in parts if not isinstance(part, ModuleType)]
        return repr((value.__name__, inner))
    if isinstance(value, np.ndarray):
        return repr((value.dtype, value.shape, value.tobytes()))
    if isinstance(value, tuple):
        return repr((_described(type(value), []), [_described(part, []) for part in value]))
    if callable(value):
        marks = ("__module__", "__name__", "_fields", "_field_defaults")
        return repr([getattr(value, mark, None) for mark in marks])
    return repr(value)


@functools.cache
def _compiler() -> str:
    return " ".join(_file(str(path)) for path in sorted(Path(*internals.__path__).glob("*.py")))


@functools.cache
def _file(path: str) -> str:
    return hashlib.sha256(Path(path).read_bytes()).hexdigest()
