"""Numba's passes, less the work that code without arrays of its own has no use for."""

import functools
import gc
import inspect
from typing import Any

from numba.core import compiler, typed_passes
from numba.core.compiler_machinery import register_pass

from jostle.jit.internals.libraries import CalleeLibrary, Library
from jostle.jit.internals.lowering import Lower
from jostle.jit.internals.plain_builtins import PlainBuiltins
from jostle.jit.internals.shortcuts import shortcuts

_NEEDLESS = {
    "nopython_rewrites",  # it fuses expressions of whole arrays
    "ir_legalization",  # it marks where references are to be released
}


class Compiler(compiler.Compiler):  # type: ignore[misc]
    def define_pipelines(self) -> list[Any]:
        (pipeline,), state = super().define_pipelines(), self.state
        needless = set(_NEEDLESS)
        if state.func_id.is_generator:
            needless.remove("ir_legalization")
        if not any(map(inspect.iscode, state.func_id.code.co_consts)):
            needless.add("inline_closure_likes")
        pipeline.passes = [
            (_Lowering if each is typed_passes.NativeLowering else each, title)
            for each, title in pipeline.passes
            if each.name() not in needless
        ]
        pipeline.add_pass_after(PlainBuiltins, compiler.IRProcessing)
        pipeline.finalize()
        pipeline._runPass = functools.partial(_run_pass, pipeline._analysis)
        kind = CalleeLibrary if state.flags.no_cpython_wrapper else Library
        state.library = kind(state.targetctx.codegen(), state.func_id.func_qualname)
        state.library.enable_object_caching()
        return [pipeline]

    def compile_extra(self, function: Any) -> Any:
        """Compiling makes many objects and little garbage, so collecting only wastes time."""
        was_collecting = gc.isenabled()
        gc.disable()
        try:
            with shortcuts():
                return super().compile_extra(function)
        finally:
            if was_collecting:
                gc.enable()


def _run_pass(analysis: Any, _place: int, one: Any, state: Any) -> None:
    """Numba also times, announces and checks each, which takes longer than most of them do."""
    one.analysis = analysis
    one.run_pass(state)


@register_pass(mutates_CFG=True, analysis_only=False)
class _Lowering(typed_passes.BaseNativeLowering):  # type: ignore[misc]
    _name = "jostle_lowering"
    lowering_class = Lower

    def run_pass(self, state: Any) -> bool:
        if not isinstance(state.library, CalleeLibrary):
            return bool(super().run_pass(state))
        state.flags.no_compile = True
        super().run_pass(state)
        # Callers find a function by its entry point, for which any object will do.
        state.cr = state.cr._replace(cfunc=object())
        state.targetctx.insert_user_function(state.cr.cfunc, state.cr.fndesc, [state.library])
        return True
