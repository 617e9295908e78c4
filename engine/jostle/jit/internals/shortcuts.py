"""Work that numba repeats or never uses, and that is left out while one of our kernels compiles."""

import contextlib
from collections.abc import Iterator
from types import SimpleNamespace
from typing import Any

from numba import types
from numba.core import postproc, transforms, typeinfer
from numba.core.types.functions import BaseFunction

_search_call_type = BaseFunction.get_call_type
_propagate_all = typeinfer.ConstraintNetwork.propagate
_process_fully = postproc.PostProcessor.run
_call_types: dict[Any, Any] = {}


@contextlib.contextmanager
def shortcuts() -> Iterator[None]:
    """Numba's lock keeps other compilers out meanwhile."""
    with contextlib.ExitStack() as stack:
        for owner, name, shortcut in (
            (BaseFunction, "get_call_type", _call_type),
            (typeinfer.ConstraintNetwork, "propagate", _propagate),
            (postproc.PostProcessor, "run", _process),
        ):
            stack.callback(setattr, owner, name, getattr(owner, name))
            setattr(owner, name, shortcut)
        yield


def _call_type(function: Any, context: Any, arguments: Any, keywords: Any) -> Any:
    """Numba searches every overload of an operator each time it meets one. Once is enough."""
    callee = function.typing_key
    is_operator = getattr(callee, "__module__", None) == "_operator" or callee is bool
    if keywords or not (is_operator and arguments):
        return _search_call_type(function, context, arguments, keywords)
    key = function, context, *arguments
    if key not in _call_types:
        found: Any = _search_call_type(function, context, arguments, keywords)
        others = arguments[isinstance(arguments[0], types.Array) and callee is not bool :]
        if not all(map(_is_plain, (*others, found.return_type))):
            return found
        _call_types[key] = found
    return _call_types[key]


def _is_plain(kind: Any) -> bool:
    """Operators on these need no code that is compiled apart, for the options of one kernel."""
    parts = kind if isinstance(kind, types.BaseTuple) else [kind]
    return all(isinstance(part, types.Number | types.Boolean | types.NoneType) for part in parts)


def _propagate(network: Any, inferer: Any) -> Any:
    """Types are inferred in rounds until none changes. A call is settled while its inputs are."""
    unsettled = (each for each in network.constraints if not _is_settled(each, inferer.typevars))
    return _propagate_all(SimpleNamespace(constraints=unsettled), inferer)


def _is_settled(call: Any, variables: Any) -> bool:
    if not isinstance(call, typeinfer.CallConstraint) or call.kws or call.vararg:
        return False
    names = [each.name for each in call.args]
    names += [] if isinstance(call, typeinfer.IntrinsicCallConstraint) else [call.func]
    inputs = [variables[name].type for name in names]
    if call.signature and call.signature.return_type.is_precise() and call.inputs == inputs:
        return True
    call.signature, call.inputs = None, inputs
    return False


def _process(processor: Any, emit_dels: bool = False, extend_lifetimes: bool = False) -> None:
    """After most passes numba finds which variables are alive where. Only generators need it."""
    code = processor.func_ir
    if emit_dels or code.is_generator:
        _process_fully(processor, emit_dels, extend_lifetimes)
    else:
        code.blocks, code.generator_info = transforms.canonicalize_cfg(code.blocks), None
        code.variable_lifetime = postproc.VariableLifetime(code.blocks)
