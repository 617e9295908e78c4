"""Our short forms of LLVM code give what numba's own general ones give."""

import itertools
import math

import numba
import numpy as np
import pytest

from jostle.jit import internals
from jostle.jit.calls import KernelError, invoke
from jostle.jit.decorators import helper, kernel

WHOLE = [np.int32(-3), np.uint8(200), np.uint64(5), 0, 7, True]
NUMBERS = [*WHOLE, -2.5, 0.0, np.float32(0.1), math.inf, math.nan]


def both(function):
    ours = internals.compiled(function, is_inlined=False, from_python=True)
    return ours, numba.njit(error_model="numpy")(function)


def assert_same(function, cases):
    ours, theirs = both(function)
    for case in cases:
        kinds = tuple(map(numba.typeof, case))
        for each in (ours, theirs):
            each.compile(kinds)
        assert ours.overloads[kinds].signature == theirs.overloads[kinds].signature
        np.testing.assert_equal(ours(*case), theirs(*case), err_msg=repr(case))


def test_arithmetic_comparisons_min_and_max():
    def work(a, b):
        return a + b, a - b, a * b, a / b, a < b, a >= b, min(a, b), max(a, b), min(a, 1), max(2, b)

    # Each kind meets itself and the two after it.
    cases = [(a, b) for k, a in enumerate(NUMBERS) for b in (NUMBERS * 2)[k : k + 3]]
    assert_same(work, [case for case in cases if not any(each is True for each in case)])
    assert_same(lambda a, b: (min(a, b), max(a, b)), itertools.product([True, False], repeat=2))


def test_int_and_the_other_uses_of_min():
    def work(a):
        least = min
        return int(a), least(a, a), least(3, a, 1), min((a, a))

    assert_same(work, [(each,) for each in NUMBERS[:-2]])


@pytest.mark.parametrize("kind", [np.int32, np.int64, np.uint64])
def test_ranges(kind):
    def work(start, stop, step):
        total = 0.0
        for k in range(stop):
            for j in range(start, k):
                total += 10 * j + k
        for place, k in enumerate(range(start, stop)):
            total += place * k
        for k in range(stop, start, step):
            total += k / 4
        return total

    low = 0 if kind is np.uint64 else -2
    cases = itertools.product(range(low, 4), range(low, 5), [low or 3, 1])
    assert_same(work, [tuple(map(kind, case)) for case in cases])


@pytest.mark.parametrize("order", ["C", "F"])
@pytest.mark.parametrize("dtype", [np.float32, np.int16, np.bool_])
def test_elements_from_either_end(order, dtype):
    def work(given, out, i, j):
        out[i, j, -1] = given[j, i, 0]
        out[0, -2, j] = 2.7
        return given[-1, i, j], given[i][j][1], len(given[0]), given.shape

    given = (np.arange(60).reshape(3, 4, 5) % 7).astype(dtype, order=order)
    for i, j in [(0, 2), (-1, -3), (np.uint8(2), np.int32(-1))]:
        outs = [np.zeros_like(given), np.zeros_like(given)]
        results = [each(given, out, i, j) for each, out in zip(both(work), outs, strict=True)]
        assert results[0] == results[1]
        np.testing.assert_array_equal(*outs)


def test_a_variable_that_is_set_in_a_branch_or_late_in_a_loop():
    def work(count):
        total = last = 0
        if count > 1:
            first = count * 2
        for k in range(count):
            if k:
                total += last * first
            last = k + 5
        return total

    assert_same(work, [(0,), (1,), (4,)])


@helper
def checked(x):
    if x < 0:
        raise ValueError("below zero")
    return x


@helper
def if_odd(x):
    return x if x % 2 else None


def test_what_a_helper_raises_reaches_python_and_a_program():
    @kernel
    def work(x):
        odd = if_odd(x)
        return checked(x) + (0 if odd is None else 100)

    assert (work(2), work(3)) == (2, 103)
    with pytest.raises(ValueError, match="below zero"):
        work(-1)
    with pytest.raises(KernelError, match="work"):
        invoke(work, -1)
