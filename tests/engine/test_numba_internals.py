"""Each test is named for a private part of numba that `jostle.jit.internals` relies on."""

import operator

import numba
import numpy as np
import pytest
from numba.core.errors import NumbaError
from numba.core.postproc import PostProcessor
from numba.core.registry import cpu_target
from numba.core.typeinfer import ConstraintNetwork
from numba.core.types.functions import BaseFunction

from jostle.jit import internals
from jostle.jit.arguments import Argument
from jostle.jit.calls import Entry, KernelError, invoke
from jostle.jit.decorators import helper, kernel, routine
from jostle.jit.internals import libraries, shortcuts
from jostle.model.parameters import packed


class Shelf(dict):
    read, write = dict.get, dict.__setitem__


def compiled(function, is_inlined=False):
    return internals.compiled(function, is_inlined=is_inlined, from_python=not is_inlined)


def test_the_option_nrt_turns_off_allocation():
    with pytest.raises((NumbaError, RuntimeError), match="NRT"):
        compiled(lambda count: np.empty(count))(3)


def test_the_options_forceinline_and_no_cpython_wrapper_make_a_helper():
    inner = compiled(lambda x: x + 1, is_inlined=True)
    assert compiled(lambda x: inner(x))(1) == 2
    (result,) = inner.overloads.values()
    code = result.library.get_llvm_str()
    assert "alwaysinline" in code
    assert "PyArg_UnpackTuple" not in code


def test_the_attribute_cache_and_compile_result_reduce_and_rebuild_keep_a_kernel():
    shelf, hits = Shelf(), []
    for _ in range(2):
        dispatcher = compiled(lambda x: 3 * x)
        internals.keep_in(shelf, dispatcher)
        assert dispatcher(2) == 6
        hits.append(len(dispatcher.stats.cache_hits))
    assert (hits, len(shelf)) == ([0, 1], 1)


def test_the_calling_convention_and_the_arg_packer_take_the_words_that_we_lay_out():
    @kernel
    def blend(pair, record, is_on, out):
        out[0, 1] = pair[0] * pair[1][1] + record.b * is_on
        return out.shape[0], -1.5

    out, result = np.zeros((3, 2)), Argument((0, 0.0))
    invoke(blend, (2.0, np.arange(5)[::2]), packed({"a": 1.0, "b": 0.5}), True, out, result=result)
    assert (out[0, 1], result.get()) == (4.5, (3, -1.5))


def test_the_status_of_a_call_says_whether_it_raised():
    @kernel
    def refuse(count):
        if count:
            raise MemoryError

    invoke(refuse, 0)
    with pytest.raises(KernelError, match="refuse"):
        invoke(refuse, 1)


def test_the_host_features_are_those_in_the_codegens_magic_tuple():
    listed = cpu_target.target_context.codegen().magic_tuple()[2].split(",")
    assert all(internals.has_feature(name[1:]) == (name[0] == "+") for name in listed if name)
    assert not internals.has_feature("no-such-feature")


def test_the_compiler_passes_and_the_code_library_that_we_trim_still_work():
    def total(values):
        def square(x):
            return x * x

        result = 0.0
        for k in range(len(values)):
            result += square(values[k])
        return result

    for function in (total, lambda values: values[0]):
        dispatcher = compiled(function)
        assert dispatcher(np.arange(3.0)) == function(np.arange(3.0))
        (result,) = dispatcher.overloads.values()
        assert isinstance(result.library, libraries.Library)
    assert not any(result.metadata["pipeline_times"].values())  # `_runPass` is ours


def test_get_call_type_propagate_and_the_post_processor_are_ours_only_while_we_compile():
    assert compiled(lambda x: x * 3 + x * 3)(np.float32(1)) == 6
    assert any(key[0].typing_key is operator.mul for key in shortcuts._call_types)
    assert BaseFunction.get_call_type is shortcuts._search_call_type
    assert ConstraintNetwork.propagate is shortcuts._propagate_all
    assert PostProcessor.run is shortcuts._process_fully


def test_get_call_template_compiles_a_helper_once_for_all_constants_unless_it_needs_them():
    twice, part = helper(lambda x: 2 * x), helper(lambda parts, place: parts[place])
    assert compiled(lambda: twice(1) + twice(2) + twice(3))() == 12
    assert len(twice.overloads) == 1
    assert compiled(lambda parts: part(parts, 1) * part(parts, 0)[1])(((0, 4), 0.5)) == 2


@pytest.mark.parametrize("decorator", [helper, routine])
def test_a_function_without_a_wrapper_gets_one_when_python_calls_it(decorator):
    assert decorator(lambda x, y: x - y)(5, y=2) == 3


def test_the_object_code_of_an_entry_point_is_kept_and_loaded():
    def halve(x):
        return x / 2

    shelf, given, result = Shelf(), Argument(3.0), Argument(0.0)
    for callee in (helper(halve), helper(halve)):
        address = internals.entry_point(callee, (numba.float64,), [1], shelf)
        row = np.array([address, result.address, given.address])
        assert (Entry(address)(row.ctypes.data), result.get()) == (0, 1.5)
    assert len(shelf) == 1 and not callee.overloads
