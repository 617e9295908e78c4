"""From numba's typed code to LLVM's, in a fraction of the instructions.

Numba takes tuples and arrays apart and puts them together again at every use, and leaves it to LLVM
to see that nothing has changed. Writing, parsing and optimising all that is most of a compilation.
"""

import collections
import operator
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import ir as numba_ir
from numba.core import lowering
from numba.core.analysis import compute_cfg_from_blocks

_WORD = ir.IntType(64)
_ARITHMETIC = {getattr(operator, name) for name in ("add", "sub", "mul", "lt", "le", "gt", "ge")}
_PURE = (ir.InsertValue, ir.ExtractValue, ir.LoadInstr, ir.GEPInstr)


class _Builder(ir.IRBuilder):  # type: ignore[misc]
    def extract_value(self, whole: Any, index: Any, name: str = "") -> Any:
        """The part itself, if it is known what was put there."""
        source, path = whole, [index] if isinstance(index, int) else [*index]
        while isinstance(source, ir.InsertValue) and len(source.indices) == len(path) == 1:
            if source.indices[0] == path[0]:
                return source.value
            source = source.aggregate
        return super().extract_value(whole, index)


class Lower(lowering.Lower):  # type: ignore[misc]
    def _find_singly_assigned_variable(self) -> None:
        """Those that need no place in memory, as each use comes after the one assignment."""
        dominators = compute_cfg_from_blocks(self.blocks).dominators()
        homes, barred = {}, set()
        for label, block in sorted(self.blocks.items()):
            for statement in block.body:
                target = statement.target if isinstance(statement, numba_ir.Assign) else None
                used = [each.name for each in statement.list_vars() if each is not target]
                barred.update(n for n in used if homes.get(n) not in dominators.get(label, ()))
                if target is not None:
                    if target.name in homes:
                        barred.add(target.name)
                    homes[target.name] = label
        self._singly_assigned_vars = set() if self.generator_info else homes.keys() - barred
        self._blk_local_varmap: dict[str, Any] = {}

    def setup_function(self, description: Any) -> None:
        super().setup_function(description)
        self.builder.__class__ = _Builder
        self._operations: dict[Any, Any] = {}

    def lower_normal_function(self, description: Any) -> None:
        super().lower_normal_function(description)
        _drop_unused(self.function)

    def lower_binop(self, kind: Any, expression: Any, function: Any) -> Any:
        """Numba first looks for a special form for a constant, which only a power has."""
        call, context = self.fndesc.calltypes[expression], self.context
        is_arithmetic = all(isinstance(each, types.Integer | types.Float) for each in call.args)
        if function not in _ARITHMETIC or not is_arithmetic:
            return super().lower_binop(kind, expression, function)
        if (key := (function, *call.args)) not in self._operations:
            named = context.typing_context.resolve_value_type(function)
            found = named.get_call_type(context.typing_context, call.args, {})
            self._operations[key] = context.get_function(named, found)
        sides = map(self._cast_var, (expression.lhs, expression.rhs), call.args)
        value = self._operations[key](self.builder, tuple(sides))
        return context.cast(self.builder, value, call.return_type, kind)

    def lower_getitem(self, kind: Any, expression: Any, array: Any, index: Any, call: Any) -> Any:
        if (address := self._element(array, index)) is None:
            return super().lower_getitem(kind, expression, array, index, call)
        dtype = self.typeof(array.name).dtype
        value = self.context.unpack_value(self.builder, dtype, address)
        return self.context.cast(self.builder, value, dtype, kind)

    def lower_setitem(self, array: Any, index: Any, value: Any, call: Any) -> None:
        if (address := self._element(array, index)) is None:
            super().lower_setitem(array, index, value, call)
        else:
            dtype = self.typeof(array.name).dtype
            self.context.pack_value(self.builder, dtype, self._cast_var(value, dtype), address)

    def _element(self, array: Any, index: Any) -> Any:
        """The address of one element of a contiguous array, or None for any other indexing."""
        kind, given, build = self.typeof(array.name), self.typeof(index.name), self.builder
        kinds = [*given] if isinstance(given, types.BaseTuple) else [given]
        is_plain = isinstance(kind, types.Array) and kind.layout == "C" and kind.aligned
        if not is_plain or self.context.enable_boundscheck or not 0 < len(kinds) == kind.ndim:
            return None
        if not all(isinstance(each, types.Integer) for each in kinds):
            return None
        field = self.context.data_model_manager[kind].get_field_position
        whole, places, offset = self.loadvar(array.name), self.loadvar(index.name), None
        shape = build.extract_value(whole, field("shape"))
        for axis, each in enumerate(kinds):
            place = places if each is given else build.extract_value(places, axis)
            wide = types.intp if each.signed else types.uintp
            place = self.context.cast(build, place, each, wide)
            length = build.extract_value(shape, axis)
            if each.signed and getattr(each, "literal_value", -1) < 0:
                is_from_end = build.icmp_signed("<", place, _WORD(0))
                place = build.select(is_from_end, build.add(place, length), place)
            offset = place if offset is None else build.add(build.mul(offset, length), place)
        return build.gep(build.extract_value(whole, field("data")), [offset])


def _drop_unused(function: Any) -> None:
    every = [each for block in function.blocks for each in block.instructions]
    uses = collections.Counter(id(used) for each in every for used in _inputs(each))
    for block in reversed(function.blocks):
        kept = []
        for each in reversed(block.instructions):
            if uses[id(each)] or type(each) not in _PURE:
                kept.append(each)
            else:
                uses.subtract(map(id, each.operands))
        block.instructions[:] = reversed(kept)


def _inputs(instruction: Any) -> Any:
    if isinstance(instruction, ir.PhiInstr):
        return [value for value, _ in instruction.incomings]
    return instruction.operands
