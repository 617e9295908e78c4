"""One step: a move is planned from the old state alone, and then made.

`_build` is the table of contents. Each phase adds its kernels to a program, which then takes any
number of steps in machine code. Planning changes nothing, so looking at the forces cannot change a
run. What happens only now and then, such as a refresh of the routes, comes between two steps.
"""

import weakref
from collections.abc import Hashable, Mapping
from typing import Any, NamedTuple

from jostle.jit.program import is_kernel
from jostle.state.people import Intent
from jostle.state.sights import Sights
from jostle.step import (
    batches,
    forces,
    gates,
    ghosts,
    integration,
    progress,
    queue_walk,
    senses,
    stairs,
)
from jostle.step.collisions import Contacts, add_contacts, planned_contacts
from jostle.step.exit_choice import choose_exits, steps_to_exit_choice
from jostle.step.gate_choice import add_gate_choice
from jostle.step.guidance import add_turns
from jostle.step.integration import Motion
from jostle.step.intent import add_intent
from jostle.step.neighbours import add_cell_list, add_neighbours
from jostle.step.outlook import acting_terms, add_outlook
from jostle.step.prop_phases import PropPhases
from jostle.step.queues import add_service
from jostle.step.route_refresh import is_refreshing, next_refresh, refresh_routes
from jostle.step.run_state import State
from jostle.step.speed_zones import add_speed_zones
from jostle.step.step_program import StepProgram
from jostle.support.arrays import Floats, Records
from jostle.support.machine import usable_cores

_MOST_AT_ONCE = 400_000  # steps times people in one call of machine code, which Ctrl+C waits for
_WHILE_REFRESHING = 25_000  # so that the core which a refresh has is soon taken back


class StepPlan(NamedTuple):
    """What the next step will do."""

    state: State
    intent: Intent
    sights: Sights
    stack: Floats  # (T, N, 2) m/s²: each term's accelerations, and then those from props
    memory: Mapping[str, Floats]  # of the terms that keep some, as it will be
    motion: Motion
    contacts: Contacts | None  # None under soft bodies


class _Needs(NamedTuple):
    """All that a program's calls and buffers depend on. Other differences are only loaded."""

    model: Hashable
    terms: tuple[int, ...]
    columns: tuple[Hashable, ...]
    exits: int
    props: int
    has_signs: bool
    has_fear: bool
    has_waypoints: bool
    has_queues: bool
    has_choices: bool
    has_gates: bool
    has_speed_zones: bool
    has_stairs: bool


def _needs_of(state: State) -> _Needs:
    scene = state.scene
    return _Needs(
        model=state.model,
        terms=tuple(row for row, _ in acting_terms(state)),
        columns=tuple(column.shape[1:] for column in state.people),
        exits=scene.goals.exits,
        props=len(state.props.poses) if state.props else 0,
        has_signs=bool(len(scene.signs)),
        has_fear=senses.may_fear(state),
        has_stairs=bool(scene.plane.flights),
        has_waypoints=bool(scene.level.waypoints),
        has_queues=scene.level.has_queues,
        has_choices=any(stop.one_of for stop in scene.level.waypoints),
        has_gates=bool(scene.level.gates),
        has_speed_zones=bool(scene.level.speed_zones),
    )


def _build(step: StepProgram, needs: _Needs) -> int:
    """Returns the number of calls that only plan."""
    props = PropPhases(step) if needs.props else None
    add_intent(step)
    if needs.has_speed_zones:
        add_speed_zones(step)
    forces.add_inputs(step)
    add_outlook(step)
    if needs.has_stairs:
        ghosts.add_ghosts(step)
        stairs.add_pace(step)
    else:
        add_cell_list(step)
    if needs.has_gates:
        gates.add_approach(step)
    if needs.has_queues:
        queue_walk.add_moving_up(step)
    if props:
        props.add_pushing()
    step.barrier()  # terms read the intent of others, which the phases above change
    senses.add_signs(step)
    add_neighbours(step)
    if needs.has_stairs:
        ghosts.add_backdrops(step)
    if needs.has_fear:
        senses.add_fear(step)
    forces.add_forces(step)
    integration.add_integration(step)
    if needs.has_stairs:
        stairs.add_belts(step)
    if needs.has_queues:
        queue_walk.add_facing(step)
    if needs.has_gates:
        gates.add_sliding(step)
    add_contacts(step)
    if props:
        props.add_blocking()
    if needs.has_gates:
        gates.add_barring(step)

    planning = len(step.calls)
    integration.add_tick(step)
    if props:
        props.add_move()
    if needs.has_gates:
        gates.add_passing(step)
    if needs.has_waypoints:
        progress.add_waypoints(step)
    progress.add_exits(step)
    integration.add_move(step)
    forces.add_term_memory(step)
    if needs.has_stairs:
        ghosts.add_crossing(step)
    if needs.has_signs:
        senses.add_sign_memory(step)
    if needs.has_fear:
        senses.add_fear_memory(step)
    progress.add_departures(step)
    if needs.has_queues or needs.has_gates:
        add_turns(step)
    if needs.has_queues:
        add_service(step, needs.has_choices)
    if needs.has_gates:
        add_gate_choice(step)
    step.finish()
    return planning


class Stepper:
    """Plans and takes steps from any state that it `fits`. One thread may use it at a time."""

    def __init__(self, state: State) -> None:
        self._needs = _needs_of(state)
        is_compiled = all(is_kernel(active.term.kernel) for _, active in acting_terms(state))
        size = batches.BATCH_SIZE if is_compiled else batches.PYTHON_BATCH_SIZE
        self.program = StepProgram(state, batches.thread_count(len(state.people.id)), size)
        # The phases' closures must not keep it alive, or its buffers would wait for the collector.
        self._planning = _build(weakref.proxy(self.program), self._needs)
        self._planned: State | None = None

    def fits(self, state: State) -> bool:
        program, count = self.program, len(state.people.id)
        if batches.thread_count(count) > program.threads:
            return False
        is_roomy = program.capacity // 8 - 32 <= count <= program.capacity
        return program.holds(state) or (is_roomy and _needs_of(state) == self._needs)

    @property
    def departures(self) -> Records:
        """Who left in the last `advance`."""
        return self.program.departures

    def plan(self, state: State) -> StepPlan:
        program = self.program
        if self._planned is not state:
            self._load(state)
            while not program.run(0, self._planning, 1, self._threads(state)):
                pass
            self._planned = state
        intent, sights, motion = (_copied(program.get(n)) for n in ("intent", "sights", "motion"))
        stack = program.get("stack")[:, : len(state.people.id)].copy()
        memory, contacts = forces.planned_memory(program), planned_contacts(program)
        return StepPlan(state, intent, sights, stack, memory, motion, contacts)

    def advance(self, state: State, most: int) -> State:
        """Take one step or more, until something else is due or the last person has left."""
        step, choice = state.clock.step, steps_to_exit_choice(state)
        at_once = _WHILE_REFRESHING if is_refreshing(state) else _MOST_AT_ONCE
        count = min(most, at_once // (len(state.people.id) + 200) + 1, choice or 1)
        if count > 1:
            count = min(count, next_refresh(state, step + 1) - step)
        after = self.take(state, int(count))
        return refresh_routes(after if choice else choose_exits(state, after))

    def take(self, state: State, count: int) -> State:
        """So many steps, with nothing between them."""
        program, threads = self.program, self._threads(state)
        first = self._planning if self._planned is state else 0
        self._load(state)
        program.spoil()
        left, last = count, len(program.calls)
        try:
            while not program.run(first, last, left, threads):
                first, left = 0, state.clock.step + count - program.get("clock").step
        except Exception:
            # The steps before a custom force's fault stand. The next call meets the fault again.
            if program.get("clock").step == state.clock.step:
                raise
        return program.publish()

    def _load(self, state: State) -> None:
        self._planned = None
        if not self.program.holds(state):
            self.program.load(state)

    def _threads(self, state: State) -> int:
        """A thread that shares its core with a refresh would keep all the others waiting."""
        threads = min(batches.thread_count(len(state.people.id)), self.program.threads)
        return threads - (threads > 1 and is_refreshing(state) and threads >= usable_cores())


class Steppers:
    """Those that a run and its copies share. Each is lent to one thread at a time."""

    def __init__(self) -> None:
        self._idle: list[Stepper] = []

    def __reduce__(self) -> tuple[Any, ...]:
        return Steppers, ()  # a copy of a program would still point to the original's buffers

    def borrow(self, state: State) -> "tuple[Stepper, Steppers]":
        """A stepper, and where to return it. A run that has outgrown these starts its own."""
        try:
            stepper = self._idle.pop()
        except IndexError:
            return Stepper(state), self
        if stepper.fits(state):
            return stepper, self
        self._idle.append(stepper)
        return Stepper(state), Steppers()

    def take_back(self, stepper: Stepper) -> None:
        self._idle.append(stepper)


def plan_step(state: State) -> StepPlan:
    return Stepper(state).plan(state)


def take_step(state: State, plan: StepPlan) -> State:
    """The move alone, which is always the one planned. `jostle.single_step` adds what follows."""
    return Stepper(state).advance(state, 1)


def _copied(arrays: Any) -> Any:
    return arrays._make([array.copy() for array in arrays])
