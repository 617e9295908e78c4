"""`min`, `max` and `int` as single instructions.

Numba compiles each as a function of its own, anew for every mix of types and constants.
"""

from collections.abc import Callable
from typing import Any

from numba import types
from numba.core import ir
from numba.core.compiler_machinery import FunctionPass, register_pass
from numba.extending import intrinsic

_NUMBERS = (types.Integer, types.Float, types.Boolean)


@register_pass(mutates_CFG=False, analysis_only=False)
class PlainBuiltins(FunctionPass):  # type: ignore[misc]
    _name = "jostle_plain_builtins"

    def __init__(self) -> None:
        super().__init__()

    def run_pass(self, state: Any) -> bool:
        for block in state.func_ir.blocks.values():
            for call in block.find_exprs("call"):
                callee, *others = state.func_ir._definitions[call.func.name]
                # A temporary is called only once. A named variable may be called in other ways too.
                is_alone = call.func.is_temp and not others and isinstance(callee, ir.Global)
                if is_alone and not (call.vararg or call.kws):
                    for builtin, count, plain in _PLAIN:
                        if callee.value is builtin and len(call.args) == count:
                            callee.value = plain
        return True


def _choice(context: Any, sign: str, *kinds: Any) -> Any:
    """As in Python, the first is kept unless the second is better, which NaN never is."""
    if not all(isinstance(kind, _NUMBERS) for kind in kinds):
        return None
    result = context.unify_types(*map(types.unliteral, kinds))

    def emit(_: Any, builder: Any, __: Any, values: Any) -> Any:
        if isinstance(result, types.Float):
            compare = builder.fcmp_ordered
        else:
            is_signed = getattr(result, "signed", False)
            compare = builder.icmp_signed if is_signed else builder.icmp_unsigned
        first, second = values
        return builder.select(compare(sign, second, first), second, first)

    return result(result, result), emit


def _whole(_: Any, kind: Any) -> Any:
    if not isinstance(kind, _NUMBERS):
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
