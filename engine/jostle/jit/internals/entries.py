"""Machine code that reads a kernel's arguments from memory, and has the kernel inlined.

Only the words that the kernel uses are read, out of hundreds. The code is a plain object file,
which loads far quicker than what numba keeps.
"""

import functools
import hashlib
import threading
from collections.abc import Sequence
from typing import Any

from llvmlite import binding
from numba.core.compiler_lock import global_compiler_lock

from jostle.jit.internals.libraries import optimise
from jostle.jit.internals.stores import Store, key_for, prepare_to_load

_NAME_LENGTH = 32
_loading = threading.Lock()


def entry_point(callee: Any, kinds: tuple[Any, ...], counts: Sequence[int], store: Store) -> int:
    """The address of `int32 entry(row*)`, which returns 1 if the call raised and 0 otherwise.

    After a first word that is not read, the row has the addresses of the result and of each
    argument. An argument is `counts` words, as numba passes them: for an array, two null pointers,
    its size, item size and address, its shape and its strides.
    """
    context = callee.targetctx
    key = key_for("entry", kinds, context)
    if (data := store.read(key)) is None:
        with global_compiler_lock:
            data, holds_addresses = _compile(callee, kinds, counts)
        if not holds_addresses:  # which mean nothing to another process
            store.write(key, data)
    prepare_to_load(data, context)
    with _loading:
        return _loaded(data)


def _compile(callee: Any, kinds: tuple[Any, ...], counts: Sequence[int]) -> tuple[bytes, bool]:
    """The entry's name followed by its object code, and whether that holds any addresses."""
    callee.compile(kinds)
    result = callee.overloads[kinds]
    packed = result.target_context.get_arg_packer(kinds).argument_types
    words = ["ptr" if word.is_pointer else str(word) for word in packed]
    assert sum(counts) == len(words), "numba no longer lays out arguments as `Argument` does"
    module = result.library._get_module_for_linking().clone()
    name = "e" + hashlib.sha256(module.as_bitcode()).hexdigest()[: _NAME_LENGTH - 1]
    entry = binding.parse_assembly(_text(name, result.fndesc.llvm_func_name, counts, words))
    entry.triple, entry.data_layout = module.triple, module.data_layout
    entry.link_in(module)
    holds_addresses = any("numba.dynamic.globals" in each.name for each in entry.global_variables)
    for each in (*entry.functions, *entry.global_variables):
        if not each.is_declaration and each.name != name:
            each.linkage = "internal"
    codegen = result.target_context.codegen()
    optimise(entry, codegen)
    return name.encode() + codegen._tm.emit_object(entry), holds_addresses


def _text(name: str, function: str, counts: Sequence[int], words: Sequence[str]) -> str:
    lines = [f"define i32 @{name}(ptr %row) {{", "%error = alloca ptr"]
    for place in range(1 + len(counts)):
        lines += _fetch(f"%at{place}", "ptr", "%row", 1 + place)
    places = [(1 + k, word) for k, count in enumerate(counts) for word in range(count)]
    for number, (place, word) in enumerate(places):
        lines += _fetch(f"%word{number}", words[number], f"%at{place}", word)
    given = "".join(f", {kind} %word{number}" for number, kind in enumerate(words))
    lines += [
        f'%status = call i32 @"{function}"(ptr %at0, ptr %error{given})',
        "%is_plain = icmp ne i32 %status, 0",
        "%is_not_none = icmp ne i32 %status, -2",
        "%has_failed = and i1 %is_plain, %is_not_none",
        "%answer = zext i1 %has_failed to i32",
        "ret i32 %answer",
        "}",
        f'declare i32 @"{function}"({", ".join(["ptr", "ptr", *words])})',
    ]
    return "\n".join(lines)


def _fetch(name: str, kind: str, source: str, word: int) -> list[str]:
    return [
        f"{name}.at = getelementptr i64, ptr {source}, i64 {word}",
        f"{name} = load {kind}, ptr {name}.at",
    ]


@functools.cache
def _loaded(data: bytes) -> int:
    engine = _engine()
    engine.add_object_file(binding.ObjectFileRef.from_data(data[_NAME_LENGTH:]))
    engine.finalize_object()
    address: int = engine.get_function_address(data[:_NAME_LENGTH].decode())
    return address


@functools.cache
def _engine() -> Any:
    """Not numba's, so that loading need not wait for whoever is compiling."""
    machine = binding.Target.from_triple(binding.get_process_triple()).create_target_machine()
    return binding.create_mcjit_compiler(binding.parse_assembly(""), machine)
