"""LLVM code without the tuples that are put together only to be taken apart."""

import collections
from typing import Any

from llvmlite import ir

_PURE = (ir.InsertValue, ir.ExtractValue, ir.LoadInstr, ir.GEPInstr)


class FoldingBuilder(ir.IRBuilder):  # type: ignore[misc]
    def extract_value(self, whole: Any, index: Any, name: str = "") -> Any:
        """The part itself, if it is known what was put there."""
        source, path = whole, [index] if isinstance(index, int) else [*index]
        while isinstance(source, ir.InsertValue) and len(source.indices) == len(path) == 1:
            if source.indices[0] == path[0]:
                return source.value
            source = source.aggregate
        return super().extract_value(whole, index)


def drop_unused(function: Any) -> None:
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
