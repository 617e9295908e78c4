"""A list of kernel calls that runs over and over in machine code, with no Python between them.

Kernels ask for the program's variables by the names of their arguments, and what one returns can
be stored in a variable for the next.
"""

import contextlib
import ctypes
import functools
import inspect
import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any

import numpy as np

from jostle.jit import interpreter
from jostle.jit.arguments import Argument, address_of
from jostle.jit.calls import ARGUMENTS, Entry, KernelError, entry_of

BATCH = "batch"  # the variable that holds a thread's first and last row in a shared section

_ALWAYS = Argument(1)
_helpers = ThreadPoolExecutor(64, thread_name_prefix="jostle")


@dataclass(frozen=True)
class Call:
    phase: str  # what it is part of, for timing
    function: Callable[..., Any]
    names: tuple[str, ...]  # the variables that it is given
    when: str | None  # a whole number without which it is skipped
    result: str | None  # the variable that takes what it returns
    make_room: Callable[[], None] | None  # what to do if it raises, before trying again
    is_shared: bool


class Program:
    """Set variables and add calls, and then run it. Only one thread may use it at a time."""

    def __init__(self, threads: int, batch: tuple[int, int], batch_size: int) -> None:
        """`batch` is a sample of what kernels take by that name."""
        self.threads = threads
        self.calls: list[Call] = []
        self._variables: dict[str, list[Argument]] = {}
        self._is_sharing = False
        self._barriers = {0}
        self._tables: np.ndarray | None = None
        self._rows: list[Call | None] = []
        self._kept: list[object] = []
        self._errors: list[BaseException] = []
        self._assistants: dict[int, Future[None]] = {}
        lines = interpreter.LINES_BESIDE_THREADS + threads
        self._control = np.zeros((lines, interpreter.LINE), np.int64)
        self._control[0, [interpreter.BATCH_SIZE, interpreter.YIELD]] = batch_size, _yield()
        self._batches = np.zeros((threads, interpreter.LINE), np.int64)
        self.set_each(BATCH, [batch] * threads)
        for argument, words in zip(self._variables[BATCH], self._batches, strict=True):
            argument.words, argument.address = words[:2], address_of(words)

    def set(self, **values: Any) -> None:
        """Make variables, or give them other values of the same kind."""
        for name, value in values.items():
            if name not in self._variables:
                self._variables[name] = [Argument(value)]
            else:
                self._variables[name][0].set(value)

    def set_each(self, name: str, values: Sequence[Any]) -> None:
        """The same, for a variable of which each thread has its own."""
        if name not in self._variables:
            self._variables[name] = [Argument(value) for value in values]
        for argument, value in zip(self._variables[name], values, strict=True):
            argument.set(value)

    def variable(self, name: str, thread: int = 0) -> Argument:
        """By its name or, for a part of a named tuple, by 'variable.field'."""
        if name not in self._variables:
            whole, _, field = name.rpartition(".")
            if not whole:
                raise KeyError(f"a kernel asks for '{name}', which is not to be had")
            return self.variable(whole, thread).field(field)
        arguments = self._variables[name]
        return arguments[thread % len(arguments)]

    def has(self, name: str) -> bool:
        return name in self._variables

    def get(self, name: str, thread: int = 0) -> Any:
        return self.variable(name, thread).get()

    def lengths_of(self, arrays: Sequence[np.ndarray]) -> list[int]:
        """The addresses of these arrays' lengths, and of the count of rows to share out."""
        wanted = set(map(id, arrays))
        every = (argument for arguments in self._variables.values() for argument in arguments)
        found = [at for each in every for array, at in each.lengths() if id(array) in wanted]
        return [*found, address_of(self._control[0, interpreter.ROWS :])]

    def call(
        self,
        phase: str,
        function: Callable[..., Any],
        *,
        when: str | None = None,
        result: str | None = None,
        make_room: Callable[[], None] | None = None,
        **renamed: str,
    ) -> None:
        """Add a kernel, or a Python function, which is given only the number of its thread.

        `renamed` gives the variable for an argument of another name.
        """
        names = tuple(renamed.get(name, name) for name in _arguments(function))
        self.calls.append(Call(phase, function, names, when, result, make_room, self._is_sharing))

    @contextlib.contextmanager
    def shared(self) -> Iterator[None]:
        """The calls added inside are made for one batch of rows after another, on any thread.

        Shared calls in a row are all made for one batch before the next. So if one of them reads
        what an earlier one writes of other rows, a `barrier` must stand between them.
        """
        self._is_sharing = True
        yield
        self._is_sharing = False

    def barrier(self) -> None:
        """Have all batches finish the shared calls so far before any begins the next."""
        self._barriers.add(len(self.calls))

    def run(self, first: int, last: int, rounds: int = 1, threads: int = 1) -> bool:
        """Make `calls[first:last]`, and in each further round `calls[:last]`.

        False if a call ran out of room, which has then been made: its round is to be begun again.
        """
        tables = self._link() if self._tables is None else self._tables
        arrays = tables, self._control, self._batches
        self._control[0, interpreter.THREADS] = threads
        for thread in range(1, threads):
            if thread not in self._assistants or self._assistants[thread].done():
                self._assistants[thread] = _helpers.submit(interpreter.assist, *arrays, thread)
        failed = interpreter.run(*arrays, self._starts[first], self._starts[last], rounds)
        if not failed:
            return True
        if self._errors:
            error = self._errors[0]
            self._errors.clear()
            raise error
        call = self._rows[failed - 1]
        assert call is not None
        if call.make_room is None:
            raise KernelError(call.function.__name__)
        call.make_room()
        return False

    def cycles_in(self, work: Callable[[], object]) -> dict[str, int]:
        """What each phase takes of the processor while some work runs this program."""
        tables = self._link() if self._tables is None else self._tables
        tables[:, :, interpreter.SPENT], self._control[0, interpreter.IS_TIMED] = 0, 1
        work()
        self._control[0, interpreter.IS_TIMED] = 0
        spent = dict.fromkeys([call.phase for call in self.calls], 0)
        for call, cycles in zip(self._rows, tables[:, :, interpreter.SPENT].sum(0), strict=True):
            if call:
                spent[call.phase] += int(cycles)
        return spent

    def compilations(self) -> list[Callable[[], object]]:
        """What it takes to make its kernels ready, in parts that can be done in any order."""
        kernels = [call for call in self.calls if is_kernel(call.function)]
        return [functools.partial(entry_of, c.function, self.arguments(c)) for c in kernels]

    def arguments(self, call: Call, thread: int = 0) -> list[Argument]:
        return [self.variable(name, thread) for name in call.names]

    def _link(self) -> np.ndarray:
        self._rows, self._starts, sizes = [], [], {}
        for number, call in enumerate(self.calls):
            self._starts.append(len(self._rows))
            if call.is_shared and (
                number in self._barriers or not self.calls[number - 1].is_shared
            ):
                section = len(self._rows)
                self._rows.append(None)
            self._rows.append(call)
            if call.is_shared:
                sizes[section] = len(self._rows) - 1 - section
        self._starts.append(len(self._rows))
        width = interpreter.CALL + ARGUMENTS + max(len(call.names) for call in self.calls)
        tables = np.zeros((self.threads, len(self._rows), width), np.int64)
        for thread, table in enumerate(tables):
            unwanted = np.zeros(2 * interpreter.LINE, np.int64)  # for results that go nowhere
            self._kept.append(unwanted)
            for row, each in zip(table, self._rows, strict=True):
                if each and (each.is_shared or not thread):
                    words = self._row(each, thread, address_of(unwanted))
                    row[: len(words)] = words
        tables[0, list(sizes), interpreter.SECTION_SIZE] = list(sizes.values())
        self._tables = tables
        return tables

    def _row(self, call: Call, thread: int, nowhere: int) -> list[int]:
        when = self.variable(call.when) if call.when else _ALWAYS
        if not is_kernel(call.function):
            self._kept.append(callback := Entry(_guarded(call.function, thread, self._errors)))
            return [when.address, 0, ctypes.cast(callback, ctypes.c_void_p).value or 0]
        result = self.variable(call.result).address if call.result else nowhere
        given = self.arguments(call, thread)
        entry = entry_of(call.function, given)
        return [when.address, 0, entry, result, *[argument.address for argument in given]]


def warm_up_interpreter(with_threads: bool) -> None:
    """Compile what runs any program or, `with_threads`, what helps it."""
    lines = np.zeros((interpreter.LINES_BESIDE_THREADS + 1, interpreter.LINE), np.int64)
    if with_threads:
        interpreter.assist(lines[None], lines, lines, 0)
    else:
        interpreter.run(lines[None], lines, lines, 0, 0, 0)


def is_kernel(function: Callable[..., Any]) -> bool:
    return hasattr(function, "py_func")


def _arguments(function: Any) -> tuple[str, ...]:
    return _parameters(function.py_func) if is_kernel(function) else ()


@functools.cache
def _parameters(function: Callable[..., Any]) -> tuple[str, ...]:
    return tuple(inspect.signature(function).parameters)


def _guarded(
    function: Callable[[int], None], thread: int, errors: list[BaseException]
) -> Callable[[int], int]:
    """An exception cannot pass through machine code, so it is put by until the run returns."""

    def entry(_: int) -> int:
        try:
            function(thread)
        except BaseException as error:
            errors.append(error)
            return 1
        return 0

    return entry


@functools.cache
def _yield() -> int:
    """The address of the system's function that lets another thread have this core."""
    if sys.platform == "win32":
        function = ctypes.windll.kernel32.SwitchToThread
    else:
        function = ctypes.CDLL(None).sched_yield
    return ctypes.cast(function, ctypes.c_void_p).value or 0
