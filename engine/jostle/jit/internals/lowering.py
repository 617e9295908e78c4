"""From numba's typed code to LLVM's, in a fraction of the instructions.

Numba's forms are general, and leave it to LLVM to see how little they come to. Writing, parsing and
optimising them is most of a compilation. Here the commonest have short forms with the same meaning,
and everything else is left to numba.
"""

import operator
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils, lowering
from numba.core import ir as numba_ir
from numba.core.analysis import compute_cfg_from_blocks
from numba.core.errors import NumbaError

from jostle.jit.internals.builder import FoldingBuilder, drop_unused

_WORD = ir.IntType(64)
_ARITHMETIC = {operator.add, operator.sub, operator.mul, operator.truediv}
_ARITHMETIC |= {operator.lt, operator.le, operator.gt, operator.ge}
_operations: dict[Any, Any] = {}  # by operator and types
_NEXT, _STOP, _STEP, _COUNT = range(4)  # the fields of a range's iterator
_RETURNED_NONE = -2  # the one status besides 0 that is no failure


class Lower(lowering.Lower):  # type: ignore[misc]
    def _find_singly_assigned_variable(self) -> None:
        """Those that need no place in memory, as each use comes after the one assignment."""
        dominators = compute_cfg_from_blocks(self.blocks).dominators()
        homes: dict[str, int] = {}
        barred: set[str] = set()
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
        self.builder.__class__ = FoldingBuilder

    def lower_normal_function(self, description: Any) -> None:
        super().lower_normal_function(description)
        drop_unused(self.function)

    def lower_block(self, block: Any) -> None:
        """Numba describes each statement beforehand, in case it should fail."""
        self.pre_block(block)
        try:
            for statement in block.body:
                self.loc = statement.loc
                if isinstance(statement, numba_ir.Assign):
                    name = statement.target.name
                    value = self.lower_assign(self.typeof(name), statement)
                    self.storevar(value, name)
                else:
                    self.lower_inst(statement)
        except NumbaError as error:
            raise error.add_context(f"lowering at {self.loc}") from None
        self.post_block(block)

    def storevar(self, value: Any, name: str, argidx: int | None = None) -> None:
        if name in self._singly_assigned_vars:
            self._blk_local_varmap[name] = value
        else:
            self.builder.store(value, self.getvar(name))

    def alloca_lltype(self, name: str, kind: Any, datamodel: Any = None) -> Any:
        """Numba would also work out its size, for a debugger."""
        return cgutils.alloca_once(self.builder, kind, name=name)

    def lower_expr(self, kind: Any, expression: Any) -> Any:
        form, build = expression.op, self.builder
        if form == "call" and self._is_truth_of_itself(expression):
            return self._cast_var(expression.args[0], kind)
        if form not in ("pair_first", "pair_second", "getattr", "getiter", "iternext"):
            return super().lower_expr(kind, expression)
        given, value = self.typeof(expression.value.name), self.loadvar(expression.value.name)
        if form.startswith("pair"):
            return build.extract_value(value, int(form == "pair_second"))
        if form == "getattr" and isinstance(given, types.Array) and expression.attr == "shape":
            shape = self._field(expression.value, "shape")
            return self.context.cast(build, shape, types.UniTuple(types.intp, given.ndim), kind)
        if form == "getiter" and isinstance(given, types.RangeType) and kind == given.iterator_type:
            start, stop, step = cgutils.unpack_tuple(build, value, 3)
            if getattr(step, "constant", None) == 1:
                following = cgutils.alloca_once_value(build, start)
                count = cgutils.alloca_once_value(build, build.sub(stop, start))
                return cgutils.make_anonymous_struct(build, [following, stop, step, count])
        if form == "iternext" and isinstance(given, types.RangeIteratorType):
            return self._next_in_range(value, given.yield_type.signed)
        return super().lower_expr(kind, expression)

    def _is_truth_of_itself(self, call: Any) -> bool:
        """Every branch calls `bool`."""
        is_bool = getattr(self.typeof(call.func.name), "typing_key", None) is bool
        return is_bool and [self.typeof(each.name) for each in call.args] == [types.boolean]

    def _next_in_range(self, iterator: Any, is_signed: bool) -> Any:
        """The number, and whether there was one.

        Told that it cannot overflow, LLVM sees that an index from zero up is never negative.
        """
        build = self.builder
        following, step, count = (build.extract_value(iterator, k) for k in (_NEXT, _STEP, _COUNT))
        number, left = build.load(following), build.load(count)
        with build.if_then(is_there := build.icmp_signed(">", left, left.type(0))):
            build.store(build.sub(left, left.type(1), flags=["nsw"]), count)
            build.store(build.add(number, step, flags=["nsw"] * is_signed), following)
        return cgutils.make_anonymous_struct(build, [number, is_there])

    def _lower_call_normal(self, callee: Any, expression: Any, call: Any) -> Any:
        build, builtin = self.builder, getattr(callee, "typing_key", None)
        if builtin is len and isinstance(call.args[0], types.Array) and not expression.vararg:
            return build.extract_value(self._field(expression.args[0], "shape"), 0)
        is_range = builtin is range and len(call.args) < 3
        is_ours = isinstance(callee, types.Dispatcher) and not hasattr(build, "_in_try_block")
        if not (is_range or is_ours) or isinstance(call.return_type, types.Optional):
            return super()._lower_call_normal(callee, expression, call)
        given = expression.args, expression.vararg, expression.kws
        values = self.fold_call_args(callee, call, *given)
        if is_range:
            whole = values[0].type
            return cgutils.make_anonymous_struct(build, [whole(0), *values, whole(1)][-3:])
        return self._call(callee.dispatcher.overloads[call.args], values)

    def _call(self, callee: Any, values: Any) -> Any:
        """What the callee raises goes straight to our own caller's place for it."""
        context, build, description = self.context, self.builder, callee.fndesc
        context.add_linking_libs([callee.library])
        function = self.module.globals.get(description.mangled_name)
        function = function or context.declare_function(self.module, description)
        result = cgutils.alloca_once(build, function.args[0].type.pointee)
        words = context.get_arg_packer(description.argtypes).as_arguments(build, values)
        status = build.call(function, [result, self.function.args[1], *words])
        odd = [build.icmp_signed("!=", status, status.type(code)) for code in (0, _RETURNED_NONE)]
        with cgutils.if_unlikely(build, build.and_(*odd)):
            build.ret(status)
        return context.get_returned_value(build, description.restype, build.load(result))

    def lower_binop(self, kind: Any, expression: Any, function: Any) -> Any:
        """Numba first looks for a special form for a constant, which only a power has."""
        call, context = self.fndesc.calltypes[expression], self.context
        is_arithmetic = all(isinstance(each, types.Integer | types.Float) for each in call.args)
        if function not in _ARITHMETIC or not is_arithmetic:
            return super().lower_binop(kind, expression, function)
        sides = tuple(map(self._cast_var, (expression.lhs, expression.rhs), call.args))
        if function is operator.truediv and {*call.args} == {call.return_type}:
            return context.cast(self.builder, self.builder.fdiv(*sides), call.return_type, kind)
        if (key := (function, *call.args)) not in _operations:
            named = context.typing_context.resolve_value_type(function)
            found = named.get_call_type(context.typing_context, call.args, {})
            _operations[key] = context.get_function(named, found)
        value = _operations[key](self.builder, sides)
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
        shape, places, offset = self._field(array, "shape"), self.loadvar(index.name), None
        for axis, each in enumerate(kinds):
            place = places if each is given else build.extract_value(places, axis)
            wide = types.intp if each.signed else types.uintp
            place = self.context.cast(build, place, each, wide)
            length = build.extract_value(shape, axis)
            if each.signed and getattr(each, "literal_value", -1) < 0:
                is_from_end = build.icmp_signed("<", place, _WORD(0))
                place = build.select(is_from_end, build.add(place, length), place)
            if offset is not None:
                place = build.add(build.mul(offset, length, flags=["nsw"]), place, flags=["nsw"])
            offset = place
        return build.gep(self._field(array, "data"), [offset], inbounds=True)

    def _field(self, array: Any, name: str) -> Any:
        model = self.context.data_model_manager[self.typeof(array.name)]
        return self.builder.extract_value(self.loadvar(array.name), model.get_field_position(name))
