"""Everything private to numba and llvmlite that Jostle relies on.

No module outside this folder goes past their documented interfaces. Most of it is here to make
compiling quick. `tests/engine/test_numba_internals.py` tries each piece by name; run it before
raising the cap on numba's version.
"""

from typing import Any

import numba
from numba.core import cgutils, codegen
from numba.core.registry import cpu_target

from jostle.jit.internals.dispatchers import compiled, is_inlined
from jostle.jit.internals.entries import entry_point
from jostle.jit.internals.stores import Store, keep_in

__all__ = [
    "Store",
    "compiled",
    "declare_function",
    "entry_point",
    "has_feature",
    "is_inlined",
    "keep_in",
    "prepare_compiler",
    "source_of_intrinsic",
]

declare_function = cgutils.get_or_insert_function


def prepare_compiler() -> None:
    """Have numba load its tables now, and not at the first compilation."""
    cpu_target.target_context.refresh()


def source_of_intrinsic(value: Any) -> str | None:
    """The file that defines a value, if it is an intrinsic."""
    return value._defn.__code__.co_filename if hasattr(value, "_defn") else None


def has_feature(feature: str) -> bool:
    """Whether the processor being compiled for has a feature, such as "avx512f"."""
    asked = numba.config.CPU_FEATURES
    return f"+{feature}" in (codegen.get_host_cpu_features() if asked is None else asked).split(",")
