"""A step as a `Program`, with buffers that a `State` is loaded into and published from.

A state is immutable and the buffers are not, so many steps can be taken without making any.
"""

import operator
import struct
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import DTypeLike

from jostle.jit.arguments import address_of
from jostle.jit.calls import invoke
from jostle.jit.decorators import kernel
from jostle.jit.primitives import clear_bytes, move_bytes, poke
from jostle.jit.program import Program
from jostle.state.people import Batch, Clock, People
from jostle.step.run_state import State
from jostle.support.arrays import Floats, Ints, Records

_CLOCK = struct.Struct("qqdd")  # as `Program.get` would read it, but in a tenth of the time
_COPY = np.dtype([("target", np.int64), ("source", np.int64), ("row_bytes", np.int64)])
_PLACES = {name: place for place, name in enumerate(State._fields)}


class _Filled(NamedTuple):
    """Views of the rows that hold people, which serve until someone comes or goes."""

    rows: int
    columns: list[np.ndarray]
    written: list[int]  # places among the columns
    memory: dict[str, Floats]
    changing: dict[str, Floats]  # the memory that is not a decision


class StepProgram(Program):
    """Each phase adds its variables and calls to it; see `jostle.step.step`."""

    def __init__(self, state: State, threads: int, batch_size: int) -> None:
        super().__init__(threads, Batch(0, 0), batch_size)
        self.state = state  # the one that was last loaded or published
        self.loads = 0
        self.departures: Records = np.zeros(0)  # between the last two states published
        self.capacity = len(state.people.id) * 5 // 4 + 32
        self.memory: dict[str, Floats] = {}  # what becomes `State.memory`
        self.decisions: set[str] = set()  # the part of it that changes only at a glance
        self.glanced = np.ones(1, np.int64)  # whether there was one since the last state
        self.written = ["position", "velocity", "heading"]  # the columns that a step changes
        self.publishers: list[Callable[[], dict[str, Any]]] = []  # of other fields of the state
        self._sized: list[np.ndarray] = []
        self._loaders: list[Callable[[State], None]] = []
        self._is_dirty = True  # the buffers hold something else than `state`
        self.people = People._make(self.rows(*c.shape[1:], dtype=c.dtype) for c in state.people)
        self.set(people=self.people, clock=state.clock, count=-1)
        self._count, self._clock = self.variable("count").words, self.variable("clock").words.data
        self._filled = _Filled(-1, [], [], {}, {})

    def rows(self, *shape: int, dtype: DTypeLike = float) -> np.ndarray:
        """A buffer with a row for each person. Its rows do not follow them when others leave."""
        return self.sized(np.zeros((self.capacity, *shape), dtype))

    def sized(self, buffer: np.ndarray) -> np.ndarray:
        """Have kernels see only as many of its rows as there are people."""
        self._sized.append(buffer)
        return buffer

    def follow(self, **sources: Callable[[State], Any]) -> None:
        """Make variables that are read from each state that is loaded."""
        for name, source in sources.items():
            self.set(**{name: source(self.state)})
            self.on_load(_follower(self.variable(name), source))

    def on_load(self, load: Callable[[State], None]) -> None:
        self._loaders.append(load)

    def copy_rows(
        self,
        phase: str,
        copies: Sequence[tuple[np.ndarray, np.ndarray | None]],
        when: str | None = None,
    ) -> None:
        """Add a call that fills the batch's rows of each buffer from another, or with zeros."""
        if copies:
            name = f"copies {len(self.calls)}"
            self.set(**{name: _table(copies)})
            self.call(phase, _copy_rows, when=when, copies=name)

    def drop_rows(self, phase: str, rows: str, count: str) -> None:
        """Add a call that takes people out: the first `count` of `rows`, which ascend."""
        self.set(carried=_table([(kept, None) for kept in (*self.people, *self.memory.values())]))
        self.call(phase, _close_up, when=count, result="count", gone=rows, how_many=count)
        self.call(phase, _set_lengths, when=count)

    def finish(self) -> None:
        """Call it once every phase is added."""
        self.set(lengths=np.array(self.lengths_of(self._sized), np.int64))

    def spoil(self) -> None:
        """Note that the buffers hold no state, as while steps are being taken."""
        self._is_dirty = True

    def holds(self, state: State) -> bool:
        return state is self.state and not self._is_dirty

    def load(self, state: State) -> None:
        count, before = len(state.people.id), self.state
        for buffer, column, old in zip(self.people, state.people, before.people, strict=True):
            if column is not old or self._is_dirty:
                buffer[:count] = column
        for name, buffer in self.memory.items():
            buffer[:count] = state.memory.get(name, 0.0)
        self.glanced[0] = 1  # the state may lack some of the memory, or have more
        self.set(clock=state.clock)
        if count != self._count[0]:
            self.set(count=count)
            invoke(_set_lengths, self.variable("lengths"), self.variable("count"))
        for load in self._loaders:
            load(state)
        self.state, self._is_dirty, self.loads = state, False, self.loads + 1

    def publish(self) -> State:
        """The state that the steps since loading have led to.

        For a small crowd this costs a good part of a step, so it goes round `_replace` and `_make`.
        """
        before, count = self.state, self._count.item()
        fields, columns = list(before), list(before.people)
        if count != self._filled.rows:
            self._filled = self._filled_rows(count)
        _, every, written, memory, changing = self._filled
        has_all = count == len(columns[0])
        for place in written if has_all else range(len(every)):
            columns[place] = every[place].copy()
        fields[_PLACES["people"]] = tuple.__new__(People, columns)
        fields[_PLACES["clock"]] = tuple.__new__(Clock, _CLOCK.unpack(self._clock))
        if self.glanced.item() or not has_all:
            fields[_PLACES["memory"]], self.glanced[0] = _copies(memory), 0
        elif changing:
            fields[_PLACES["memory"]] = {**before.memory, **_copies(changing)}
        for publisher in self.publishers:
            for name, value in publisher().items():
                fields[_PLACES[name]] = value
        self.state, self._is_dirty = tuple.__new__(State, fields), False
        return self.state

    def _filled_rows(self, count: int) -> _Filled:
        memory = {name: buffer[:count] for name, buffer in self.memory.items()}
        return _Filled(
            count,
            [buffer[:count] for buffer in self.people],
            [People._fields.index(name) for name in self.written],
            memory,
            {name: rows for name, rows in memory.items() if name not in self.decisions},
        )


def _copies(arrays: dict[str, Floats]) -> dict[str, Floats]:
    return {name: array.copy() for name, array in arrays.items()}


def attribute(path: str) -> Callable[[State], Any]:
    """For `follow`: a part of the state, such as "scene.goals"."""
    return operator.attrgetter(path)


def _follower(variable: Any, source: Callable[[State], Any]) -> Callable[[State], None]:
    def load(state: State) -> None:
        if (value := source(state)) is not variable.value:
            variable.set(value)

    return load


def _table(copies: Sequence[tuple[np.ndarray, np.ndarray | None]]) -> Records:
    rows = [
        (address_of(target), 0 if source is None else address_of(source), target[0].nbytes)
        for target, source in copies
    ]
    return np.array(rows, _COPY)


@kernel
def _copy_rows(batch: Batch, copies: Records) -> None:
    for copy in copies:
        start, size = batch.start * copy.row_bytes, (batch.stop - batch.start) * copy.row_bytes
        if copy.source:
            move_bytes(copy.target + start, copy.source + start, size)
        else:
            clear_bytes(copy.target + start, size)


@kernel
def _close_up(carried: Records, gone: Ints, how_many: int, count: int) -> int:
    """Move up the rows between those who go. Returns how many are left."""
    for buffer in carried:
        size = buffer.row_bytes
        for k in range(how_many):
            first, last = gone[k] + 1, gone[k + 1] if k + 1 < how_many else count
            source = buffer.target + first * size
            move_bytes(source - (k + 1) * size, source, (last - first) * size)
    return count - how_many


@kernel
def _set_lengths(lengths: Ints, count: int) -> None:
    for address in lengths:
        poke(address, count)
