"""The decorators that compile kernels."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

from jostle.jit.cache import KernelStore
from jostle.jit.claims import compilation
from jostle.jit.internals import compiled, keep_in

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile a function that Python or a step calls. It may not allocate: pass it its outputs.

    Doing without reference counts is what makes arrays free to hand to helpers in inner loops.
    """
    dispatcher = compiled(function, is_inlined=False, from_python=True)
    keep_in(KernelStore(function), dispatcher)
    dispatcher.compile = compilation()(dispatcher.compile)
    return cast(Function, dispatcher)


def routine(function: Function) -> Function:
    """Compile a function that only kernels call, and that is too long to inline into each."""
    return cast(Function, compiled(function, is_inlined=False, from_python=False))


def helper(function: Function) -> Function:
    """Compile a small function that only kernels call, inlined into them."""
    return cast(Function, compiled(function, is_inlined=True, from_python=False))
