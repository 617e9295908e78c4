"""Calling compiled kernels directly, from Python or from other compiled code.

A call is a row of addresses. The first is that of the kernel's entry point, which fetches the
arguments from the others. So every kernel can be called in the same way: `entry(row)`.
"""

import ctypes
from collections.abc import Callable, Hashable, Sequence
from typing import Any

import numba

from jostle.jit.arguments import Argument
from jostle.jit.cache import KernelStore
from jostle.jit.claims import compilation
from jostle.jit.decorators import helper
from jostle.jit.internals import entry_point

ENTRY, RESULT, ARGUMENTS = range(3)  # the places in a row
Entry = ctypes.CFUNCTYPE(ctypes.c_int32, ctypes.c_void_p)  # it returns 0, or 1 if the call raised

_entries: dict[Hashable, int] = {}


def entry_of(kernel: Any, arguments: Sequence[Argument]) -> int:
    """The address of the entry point for these kinds of argument, compiled or loaded now."""
    key = kernel, *[argument.kind for argument in arguments]
    if key not in _entries:
        kinds = tuple(numba.typeof(argument.value) for argument in arguments)
        counts, function = [len(argument.words) for argument in arguments], kernel.py_func
        with compilation():
            _entries[key] = entry_point(helper(function), kinds, counts, KernelStore(function))
    return _entries[key]


def invoke(kernel: Callable[..., Any], *values: Any, result: Argument | None = None) -> None:
    """Call the very code that a step calls. Pass an `Argument` for a value that is used often."""
    arguments = [value if isinstance(value, Argument) else Argument(value) for value in values]
    entry, unwanted = entry_of(kernel, arguments), (ctypes.c_int64 * 16)()
    row = [entry, result.address if result else ctypes.addressof(unwanted)]
    row += [argument.address for argument in arguments]
    if Entry(entry)((ctypes.c_int64 * len(row))(*row)):
        raise KernelError(kernel.__name__)


class KernelError(RuntimeError):
    """A kernel raised. Those of the step do so when a list that they fill has no more room."""
