"""When routes are refreshed, and how a refresh takes effect.

The interval follows from the count of nodes solved and of people, never from a clock. A large
refresh is solved on another thread from the state at one step, and takes effect at a later, fixed
step, which waits for it if need be. A run is therefore the same however long any of it takes.
"""

import math
import threading
from concurrent.futures import Future

import numpy as np

from jostle.routing.cost_mesh import largest_scale
from jostle.routing.fields import ways_at
from jostle.routing.segments import CELL
from jostle.scene.goals import ANY_EXIT
from jostle.state.wayfinding import Refresh, Wayfinding, Whereabouts
from jostle.step.hazards import fixtures_of, solve_quiet, survey_hazards
from jostle.step.knowledge import learn, steps_between_looks
from jostle.step.known_exits import ExitOptions
from jostle.step.route_choice import RouteChoice
from jostle.step.run_state import State
from jostle.support import limits

_SOONEST, _USUAL, _LATEST = 0.5, 1.0, 6.0  # s between refreshes
_CALM = 2.0  # times as long while nobody is on a detour
# Nodes that may be solved each second: for each person, and for the fixed part of a step's work.
_NODES_A_PERSON, _NODES_A_RUN = 6.0, 9_000.0
_LEAST_NODES = 21_000.0  # so that a small crowd, too, notices a queue as it forms
_AT_ONCE = 30_000  # nodes, which take a fraction of a frame
_LARGE_CROWD = 2_000  # people; the threads that step them would all wait for even a small one
_LAG, _LAG_A_NODE = 0.2, 1e-6  # s before a larger refresh takes effect
_NODES_A_METRE = 55  # of wall face
_SETTLING = 0.05  # s
_NEVER = 2**62


def next_refresh(state: State, step: int) -> int:
    """The first step, from this one on, at which `refresh_routes` has anything to do."""
    look = steps_between_looks(state)
    return min(max(state.wayfinding.due, step), -(-step // look) * look if look else _NEVER)


def is_refreshing(state: State) -> bool:
    """Whether another thread is at work on this run's routes just now."""
    pending = state.wayfinding.pending
    return pending is not None and not pending.done()


def refresh_routes(state: State) -> State:
    step, look, ways = state.clock.step, steps_between_looks(state), state.wayfinding
    if look and step % look == 0:
        learnt = learn(state)
        if learnt is not state and ways.soonest and not ways.pending:
            ways = ways._replace(due=min(ways.due, ways.soonest))
        state = learnt._replace(wayfinding=ways)
    if step < ways.due:
        return state
    if ways.fixtures is None:
        ways = ways._replace(fixtures=fixtures_of(state))
        state = state._replace(wayfinding=ways)
    if ways.pending:
        return _adopted(state, ways.pending.result())
    nodes = _nodes_to_solve(state)
    if nodes <= _AT_ONCE and not (nodes and len(state.people.id) >= _LARGE_CROWD):
        return _adopted(state, _refresh(state))
    pending: Future[Refresh] = Future()
    threading.Thread(target=_fulfil, args=(pending, state), name="jostle-detours").start()
    lag = math.ceil((_LAG + _LAG_A_NODE * nodes) / state.clock.dt)
    return state._replace(wayfinding=ways._replace(due=step + lag, pending=pending))


def after_edit(state: State, is_readable: bool) -> State:
    """Fields that are still readable serve until the refresh, which waits for a drag to end."""
    ways, clock = state.wayfinding, state.clock
    due = clock.step + math.ceil(_SETTLING / clock.dt) if clock.step else 0
    fresh = Wayfinding(due, whereabouts=ways.whereabouts, fixtures=ways.fixtures)
    if is_readable:
        return state._replace(wayfinding=fresh._replace(detours=ways.detours, offers=ways.offers))
    return state._replace(wayfinding=fresh).with_people(field=np.zeros_like(state.people.field))


def with_routes(state: State) -> State:
    """For looking at a run: with the routes it is about to get, if it has none since an edit."""
    if state.wayfinding.soonest:
        return state
    return _adopted(state, _refresh(learn(state) if steps_between_looks(state) else state))


def rehearse_refresh(state: State) -> None:
    """Run the kernels that only a queue would call for, so that they are compiled."""
    hazards = state.wayfinding.hazards
    assert hazards
    field = solve_quiet(hazards, state.scene.destinations.regions[ANY_EXIT], None)
    cost = np.zeros(len(hazards.mesh.gap), np.float32)
    ways_at(state.scene.routes, ANY_EXIT, state.people.position)
    field.delays(cost)
    field.queue_heads(cost)


def is_by_time(state: State) -> bool:
    """Whether people take the quickest way, and not the shortest."""
    is_in_limit = state.scene.walkable.shape.length <= limits.TIMED_WALL_FACES
    return state.model.route == "quickest" and is_in_limit


def _nodes_to_solve(state: State) -> float:
    """An estimate, as the mesh may not be built yet."""
    if not is_by_time(state):
        return 0
    ways, floor = state.wayfinding, state.scene.walkable.shape
    if ways.hazards:
        solved = sum(quiet.field is not None for quiet in ways.quiet.values())
        return len(ways.hazards.mesh.gap) * max(solved, 1)
    cell = CELL * (1 << largest_scale(floor.area))
    return float(2 * (_NODES_A_METRE * floor.length + floor.area / cell**2))  # to build, and solve


def _fulfil(pending: Future[Refresh], state: State) -> None:
    try:
        pending.set_result(_refresh(state))
    except BaseException as error:  # it is raised in the step that waits for it
        pending.set_exception(error)


def _refresh(state: State) -> Refresh:
    people, clock, ways = state.people, state.clock, state.wayfinding
    exits, busy, wait = ExitOptions(state), 0.0, _USUAL
    if is_by_time(state):
        allowance = max(_NODES_A_PERSON * len(people.id) + _NODES_A_RUN, _LEAST_NODES)
        choice = RouteChoice(state, survey_hazards(state), _LATEST * allowance)
        ways = choice.choose(exits.options)
        busy = min(choice.work / allowance, _LATEST)
        is_calm = all(offer.crowd_cost is None for offer in ways.offers)
        wait = max(_USUAL, busy) * (_CALM if is_calm and ways.whereabouts else 1.0)
    if state.scene.goals.weighs.any():  # newcomers and readers of signs should not have to wait
        wait = max(_SOONEST, busy)
    elif not is_by_time(state):
        wait = math.inf
    ways = ways._replace(
        due=clock.step + int(min(min(wait, _NEVER) / clock.dt + 0.5, _NEVER)),
        soonest=clock.step + math.ceil(max(_SOONEST, busy) / clock.dt),
        whereabouts=Whereabouts(clock.time, people.id, people.position),
        pending=None,
    )
    return Refresh(ways, people.id, *exits.decided())


def _adopted(state: State, refresh: Refresh) -> State:
    """Some may have come or gone since it was begun."""
    people = state.people
    field, chosen = np.zeros_like(people.field), people.chosen_exit.copy()
    if len(refresh.ids):
        rows = np.minimum(np.searchsorted(refresh.ids, people.id), len(refresh.ids) - 1)
        was_there = refresh.ids[rows] == people.id
        np.copyto(field, refresh.field[rows], where=was_there)
        exits = refresh.chosen_exit[rows]
        np.copyto(chosen, exits, where=was_there & (exits >= 0))
    return state._replace(wayfinding=refresh.wayfinding).with_people(
        field=field, chosen_exit=chosen
    )
