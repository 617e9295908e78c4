"""Keeping machine code between runs, in place of numba's own cache."""

from typing import Any, Protocol

import numba
from numba.core import compiler, serialize, sigutils
from numba.core.types.containers import BaseNamedTuple, BaseTuple


class Store(Protocol):
    """Keeps compiled code under a key."""

    def read(self, key: str) -> bytes | None: ...

    def write(self, key: str, data: bytes) -> None: ...


def keep_in(store: Store, dispatcher: Any) -> None:
    """Have a dispatcher look in a store before it compiles, and add to it afterwards."""
    dispatcher._cache = _Cache(store)


def key_for(variant: str, kinds: Any, context: Any) -> str:
    """All that the code depends on, besides the function itself."""
    return repr((numba.__version__, context.codegen().magic_tuple(), variant, _described(kinds)))


def prepare_to_load(code: bytes, context: Any) -> None:
    """Numba takes half a second to set itself up. Only code that calls its runtime needs that."""
    if b"NRT_" in code:
        context.refresh()


class _Cache:
    """What a dispatcher asks of its cache."""

    cache_path = None

    def __init__(self, store: Store) -> None:
        self._store = store

    def load_overload(self, signature: Any, context: Any) -> Any:
        data = self._store.read(self._key(signature, context))
        if data is None:
            return None
        prepare_to_load(data, context)
        return compiler.CompileResult._rebuild(context, *serialize.cloudpickle.loads(data))

    def save_overload(self, signature: Any, result: Any) -> None:
        if not result.library.has_dynamic_globals:  # addresses mean nothing to another process
            key = self._key(signature, result.target_context)
            self._store.write(key, serialize.dumps(result._reduce()))

    def _key(self, signature: Any, context: Any) -> str:
        return key_for("python", sigutils.normalize_signature(signature)[0], context)


def _described(kind: Any) -> object:
    """The name of a named tuple's type leaves out those of its fields."""
    if isinstance(kind, BaseNamedTuple):
        return kind.instance_class.__module__, str(kind), kind.fields, [*map(_described, kind)]
    return [*map(_described, kind)] if isinstance(kind, BaseTuple | tuple) else str(kind)
