"""From a function's LLVM code to machine code, with each part optimised only once."""

from typing import Any

from llvmlite import binding
from numba.core import codegen
from numba.core.runtime import rtsys


def optimise(module: Any, generator: Any) -> None:
    """Helpers are inlined first, as the usual passes would study their hundreds of arguments."""
    early = binding.create_new_module_pass_manager()
    early.add_sroa_pass()
    early.add_simplify_cfg_pass()
    early.add_always_inliner_pass()
    early.add_global_dead_code_eliminate_pass()
    early.run(module, generator._pass_builder())
    builder = generator._pass_builder()
    builder.getModulePassManager().run(module, builder)


class Library(codegen.JITCodeLibrary):  # type: ignore[misc]
    """For a kernel that Python calls. Numba's two earlier rounds only prune reference counts."""

    _linking_libraries: list[Any]

    def add_ir_module(self, module: Any) -> None:
        for function in module.functions:
            if function.name.startswith("_ZN7cpython"):  # it only unpacks Python's objects
                function.attributes.add("noinline")
                function.attributes.add("optnone")
        super().add_ir_module(module)

    def finalize(self) -> None:
        """Numba links its runtime into everything."""
        if not any("NRT_" in function.name for function in self._final_module.functions):
            self._linking_libraries = [
                each for each in self._linking_libraries if each is not rtsys.library
            ]
        super().finalize()

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        for function in self._final_module.functions:
            if function.linkage.name == "linkonce_odr":  # a callee, which nobody else will call
                function.linkage = "internal"
        optimise(self._final_module, self._codegen)


class CalleeLibrary(Library):
    """For a function that only kernels call. It is optimised and assembled as part of them."""

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True
