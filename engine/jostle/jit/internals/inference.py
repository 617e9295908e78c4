"""Shortcuts in working out the types in a kernel."""

import contextlib
import functools
from collections.abc import Callable, Iterator
from typing import Any

from numba import types
from numba.core import ir
from numba.core.compiler_machinery import FunctionPass, register_pass
from numba.core.types.functions import BaseFunction
from numba.extending import intrinsic

_Function: Any = BaseFunction
_search_call_type = _Function.get_call_type
_call_types: dict[Any, Any] = {}


@contextlib.contextmanager
def remembering_call_types() -> Iterator[None]:
    """Numba searches every overload of an operator each time it meets one. Once is enough."""
    usual = _Function.get_call_type
    _Function.get_call_type = _call_type  # numba's lock keeps other compilers out meanwhile
    try:
        yield
    finally:
        _Function.get_call_type = usual


def _call_type(function: Any, context: Any, arguments: Any, keywords: Any) -> Any:
    is_operator = getattr(function.typing_key, "__module__", None) == "_operator"
    if keywords or not is_operator:
        return _search_call_type(function, context, arguments, keywords)
    key = function, context, *arguments
    if key not in _call_types:
        found = _search_call_type(function, context, arguments, keywords)
        others = arguments[isinstance(arguments[0], types.Array) :]
        if not all(map(_is_plain, (*others, found.return_type))):
            return found
        _call_types[key] = found
    return _call_types[key]


def _is_plain(kind: Any) -> bool:
    """Operators on these need no code that is compiled apart, for the options of one kernel."""
    parts = kind if isinstance(kind, types.BaseTuple) else [kind]
    return all(isinstance(part, types.Number | types.Boolean | types.NoneType) for part in parts)


@register_pass(mutates_CFG=False, analysis_only=False)
class PlainBuiltins(FunctionPass):  # type: ignore[misc]
    """Numba compiles `min`, `max` and `int` as functions, anew for each mix of types."""

    _name = "jostle_plain_builtins"

    def __init__(self) -> None:
        super().__init__()

    def run_pass(self, state: Any) -> bool:
        for block in state.func_ir.blocks.values():
            for call in block.find_exprs("call"):
                callee, *others = state.func_ir._definitions[call.func.name]
                if isinstance(callee, ir.Global) and not (others or call.vararg or call.kws):
                    for builtin, count, plain in _PLAIN:
                        if callee.value is builtin and len(call.args) == count:
                            callee.value = plain
        return True


def _choice(context: Any, sign: str, *kinds: Any) -> Any:
    """As in Python, the first is kept unless a later one is better, which NaN never is."""
    if not all(isinstance(kind, types.Integer | types.Float | types.Boolean) for kind in kinds):
        return None
    result = context.unify_types(*map(types.unliteral, kinds))

    def emit(_: Any, builder: Any, __: Any, values: Any) -> Any:
        if isinstance(result, types.Float):
            compare = builder.fcmp_ordered
        else:
            is_signed = getattr(result, "signed", False)
            compare = builder.icmp_signed if is_signed else builder.icmp_unsigned
        return functools.reduce(lambda a, b: builder.select(compare(sign, b, a), b, a), values)

    return result(*[result] * len(kinds)), emit


def _whole(_: Any, kind: Any) -> Any:
    if not isinstance(kind, types.Integer | types.Float | types.Boolean):
        return None
    result = types.unliteral(kind) if isinstance(kind, types.Integer) else types.intp

    def emit(context: Any, builder: Any, _: Any, values: Any) -> Any:
        return context.cast(builder, values[0], kind, result)

    return result(kind), emit


def _smaller(context: Any, a: Any, b: Any) -> Any:
    return _choice(context, "<", a, b)


def _larger(context: Any, a: Any, b: Any) -> Any:
    return _choice(context, ">", a, b)


_PLAIN: list[tuple[Callable[..., Any], int, Any]] = [
    (min, 2, intrinsic(_smaller)),
    (max, 2, intrinsic(_larger)),
    (int, 1, intrinsic(_whole)),
]
