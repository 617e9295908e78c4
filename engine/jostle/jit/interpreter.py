"""Running a table of calls in machine code, some of them shared out among threads by rows.

Each thread has a table of its own, which differs only in the thread's private arguments. Threads
start on their own share of the batches, whose rows are then in their cache, and go on to steal.
"""

from typing import Any

import numpy as np

from jostle.jit.calls import ENTRY
from jostle.jit.decorators import helper, kernel, routine
from jostle.jit.primitives import address_in, call, cycles, fetch_add, peek, poke
from jostle.support.arrays import Ints

# A row of a table is the address of a word without which it is skipped, the cycles spent in it, and
# a call. A row with no entry point starts a shared section, and gives the number of rows in that.
WHEN, SPENT, CALL = range(3)
SECTION_SIZE = CALL + ENTRY + 1

# `control` has a line for the run, one for the finished batches and one for each thread, so that
# no two share a line of the processor's cache.
LINE = 16
ROWS, BATCH_SIZE, THREADS, YIELD, IS_TIMED, IS_RUNNING, FAILED, _SECTION, _BATCHES = range(9)
_FINISHED, _FIRST_THREAD = 1, 2
LINES_BESIDE_THREADS = _FIRST_THREAD
_MAIN: Any = np.int64(0)  # a plain 0 would have its callees compiled twice

# How often a thread with nothing to do looks again before it goes to sleep, in a run and after it.
_PATIENCE, _LINGERING = 20_000, 400


@kernel
def run(tables: Ints, control: Ints, batches: Ints, first: int, last: int, rounds: int) -> int:
    """Make the calls up to `last`, from `first` and then from the top. Returns 1 + a failed row.

    A round that uses up the last of the rows is the last.
    """
    control[0, FAILED], row, rows = 0, first, control[0, ROWS]
    poke(address_in(control, IS_RUNNING), 1)
    while rounds and not control[0, FAILED]:
        if row == last:
            row, rounds = 0, 0 if rows and not control[0, ROWS] else rounds - 1
        elif tables[0, row, CALL + ENTRY]:
            _make_call(tables, control, _MAIN, row)
            row += 1
        else:
            _share_out(tables, control, batches, row)
            row += 1 + tables[0, row, SECTION_SIZE]
    poke(address_in(control, IS_RUNNING), 0)
    return int(control[0, FAILED])


@kernel
def assist(tables: Ints, control: Ints, batches: Ints, thread: int) -> None:
    """Take part in shared sections for as long as they keep coming."""
    idle = 0
    while idle < (_PATIENCE if peek(address_in(control, IS_RUNNING)) else _LINGERING):
        if thread >= peek(address_in(control, THREADS)):
            return
        idle = 0 if _take_batches(tables, control, batches, thread) else idle + 1
        call(control[0, YIELD], 0)


@helper
def _make_call(tables: Ints, control: Ints, thread: int, row: int) -> None:
    start = (thread * tables.shape[1] + row) * tables.shape[2] + CALL
    is_due = not control[0, FAILED] and peek(tables[thread, row, WHEN])
    began = cycles() if control[0, IS_TIMED] else 0
    if is_due and call(tables[thread, row, CALL + ENTRY], address_in(tables, start)):
        control[0, FAILED] = 1 + row
    if began:
        tables[thread, row, SPENT] += cycles() - began


@helper
def _share_out(tables: Ints, control: Ints, batches: Ints, row: int) -> None:
    threads, size = control[0, THREADS], control[0, BATCH_SIZE]
    count = max((control[0, ROWS] + size - 1) // size, threads)
    control[0, _SECTION], control[0, _BATCHES], control[_FINISHED, 0] = row, count, 0
    for owner in range(threads):
        share = count * (owner + 1) // threads - count * owner // threads
        poke(address_in(control, LINE * (_FIRST_THREAD + owner)), share)
    _take_batches(tables, control, batches, _MAIN)
    while peek(address_in(control, LINE * _FINISHED)) < count:
        call(control[0, YIELD], 0)


@routine
def _take_batches(tables: Ints, control: Ints, batches: Ints, thread: int) -> int:
    """A section cannot end while a batch is taken, so only then is it safe to ask which it is."""
    taken, lines = 0, len(control) - _FIRST_THREAD
    for turn in range(lines):
        owner = (thread + turn) % lines
        waiting = address_in(control, LINE * (_FIRST_THREAD + owner))
        while peek(waiting) > 0:
            left = fetch_add(waiting, -1)
            if left <= 0:
                break
            count, section, rows = control[0, _BATCHES], control[0, _SECTION], control[0, ROWS]
            number = count * (owner + 1) // control[0, THREADS] - left
            batches[thread, 0] = rows * number // count
            batches[thread, 1] = rows * (number + 1) // count
            for row in range(section + 1, section + 1 + tables[0, section, SECTION_SIZE]):
                _make_call(tables, control, thread, row)
            fetch_add(address_in(control, LINE * _FINISHED), 1)
            taken += 1
    return taken
