"""Functions that numba compiles on first use, for the types of their arguments."""

import contextlib
import functools
from collections.abc import Callable
from typing import Any

from numba import types
from numba.core.errors import TypingError
from numba.core.registry import CPUDispatcher

from jostle.jit.internals.pipeline import Compiler

# Free to reorder and vectorise, but NaN and infinity keep their meaning: guarantees test for them.
_FAST_MATH = {"contract", "reassoc", "arcp", "nsz", "afn"}


def compiled(function: Callable[..., Any], *, is_inlined: bool, from_python: bool) -> Any:
    """Numba's dispatcher for a function. It counts no references, and so cannot allocate."""
    options = {
        "nopython": True,
        "fastmath": _FAST_MATH,
        "error_model": "numpy",
        "nogil": True,
        "forceinline": is_inlined,
        "no_cpython_wrapper": not from_python,
        "no_cfunc_wrapper": True,
        "_nrt": False,
    }
    kind = _Dispatcher if from_python else _Callee
    return kind(function, targetoptions=options, pipeline_class=Compiler)


def is_inlined(dispatcher: Any) -> bool:
    return bool(dispatcher.targetoptions.get("forceinline"))


class _Dispatcher(CPUDispatcher):  # type: ignore[misc]
    def get_call_template(self, arguments: Any, keywords: Any) -> Any:
        """Numba would compile it again for each constant that a kernel passes to it."""
        plain = [*map(types.unliteral, arguments)]
        if plain != [*arguments]:
            with contextlib.suppress(TypingError):  # it may index a tuple with the constant
                return super().get_call_template(plain, keywords)
        return super().get_call_template(arguments, keywords)


class _Callee(_Dispatcher):
    """It has no machine code of its own, as it becomes part of each kernel that calls it."""

    def add_overload(self, result: Any) -> None:
        self.overloads[tuple(result.signature.args)] = result

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        return self._for_python(*arguments, **keywords)

    @functools.cached_property
    def _for_python(self) -> Any:
        return compiled(self.py_func, is_inlined=False, from_python=True)
