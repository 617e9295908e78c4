"""Who takes which way, by expected time.

Each kind of walker has a quiet field, which goes round hazards, and where a crowd slows them a
second one that goes round the crowd as well. A person takes to the second only for a clear gain,
and keeps to it until the gain is gone. Where there is one way, therefore, nobody leaves it.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from jostle.model.settings import STANDARD_RADIUS
from jostle.routing.cost_mesh import MOST_FIELDS
from jostle.routing.costs import WIDE
from jostle.routing.fields import Detours, nodes_at, ways_at
from jostle.routing.mesh import SLOWNESS
from jostle.routing.travel_times import TimeField, solve
from jostle.scene.goals import NO_GOAL
from jostle.state.groups import ALONE
from jostle.state.wayfinding import Hazards, Offer, QuietField, Walker, Wayfinding
from jostle.step.congestion import Congestion
from jostle.step.hazards import hazard_costs, solve_quiet
from jostle.step.intent import goals_of
from jostle.step.run_state import State
from jostle.support.arrays import Flags, Floats, Ints

_SHARE_OF_DELAY = 0.35  # a detour must save this share of the wait, besides `senses.detour_gain`
_QUEUE_JUMPING = 0.35  # and this share more, if it only leads round the side of the same queue
_ONE_DOOR = 2.0  # m within which the heads of two queues are one
_STUBBORNNESS = 0.7, 1.5  # people differ in that by these factors, so not all turn at once
# Meeting a stream, people keep to their own unless a detour saves this much more: m for each
# oncoming person per metre of width along their way, and m at most.
_SOLIDARITY, _MOST_SOLIDARITY = 15.0, 25.0
_SPENT = 0.3  # m of gain below which a detour is over
_TURN = 0.9  # the cosine between two ways, below which changing to the other is a turn
_COMMITMENT = 3.0  # turning off a detour takes this many times the gain of turning onto it
_MOST_OLD = 3  # earlier fields of one walker that people may still follow
_FRIGHTENED, _PRESSED = 0.4, 3.5  # the fear, or the people per m², from which props are shoved
_BARRED = 15.0  # m of cost on a calm walker's best way, from which it must lead through something
_MOST_BARRED = 8  # kinds of walker that are looked at for that
_SIZE = 0.05  # m: wide bodies' radii are rounded up to a multiple of this
_MOST_NODES = 3_000_000  # in all the fields together
_ACROSS = 1.5  # the longest way through a patch, in lengths of its side
_LOOK = 0.12  # the work of finding a walker's delays, as a share of that of solving a field


class Options(NamedTuple):
    """Goals that people weigh up, one row each. Most people have just one."""

    person: Ints  # rows of `People`
    goal: Ints
    time: Floats  # m of free walking; expected, once routes are chosen
    field: Ints


def walkers_of(
    state: State, people: Ints, goals: Ints, density: Floats
) -> Iterator[tuple[Walker, Ints]]:
    """Each kind of walker among some people with some goals, commonest first, and their places.

    `density` is that round everyone in the run.
    """
    everyone, has_props = state.people, bool(state.scene.level.props)
    radii = everyone.radius[people]
    sizes = np.ceil(np.where(radii > WIDE, radii, STANDARD_RADIUS) / _SIZE - 1e-6).astype(np.int64)
    shoves = ((everyone.fear > _FRIGHTENED) | (density > _PRESSED))[people] & has_props
    keys = (goals * 32 + sizes) * 2 + shoves
    for knows in everyone.dangers_known.T:
        keys = keys * 3 + knows[people]  # an overflow only scrambles the keys
    if len(keys) and keys.min() == keys.max():
        groups = [np.arange(len(keys))]
    else:
        order = np.argsort(keys, kind="stable")
        groups = np.split(order, np.flatnonzero(np.diff(keys[order])) + 1) if len(keys) else []
    for rows in sorted(groups, key=len, reverse=True):
        first = rows[0]
        dangers = tuple(np.flatnonzero(everyone.dangers_known[people[first]]).tolist())
        radius = round(int(sizes[first]) * _SIZE, 2)
        yield Walker(int(goals[first]), radius, dangers, bool(shoves[first])), rows


def crowd_cost_at_nodes(hazards: Hazards, congestion: Floats) -> Floats:
    """It scales the mesh's own slowness, so that lanes round a bend stay equal."""
    mesh = hazards.mesh
    cost = congestion.take(mesh.patches.of_node)
    cost *= mesh.mesh.nodes[:, SLOWNESS]
    return cost


def _differ(one: TimeField, other: TimeField, nodes: Ints) -> Flags:
    """Where two fields lead different ways. They do at node 0, so nobody changes field there."""
    return np.asarray(np.einsum("ij,ij->i", one.directions(nodes), other.directions(nodes)) < _TURN)


def _join_one_queue(
    hazards: Hazards, one: TimeField, other: TimeField, cost: Floats, nodes: Ints
) -> Flags:
    """Where two fields lead through the head of the same queue."""
    first, second = (field.queue_heads(cost)[nodes] for field in (one, other))
    apart = hazards.mesh.points[first] - hazards.mesh.points[second]
    return np.asarray((first > 0) & (second > 0) & (np.hypot(*apart.T) < _ONE_DOOR))


class RouteChoice:
    """One refresh of the fields. `work` counts the nodes that it solved for the crowd's sake."""

    def __init__(self, state: State, hazards: Hazards, most_work: float) -> None:
        self._state, self._hazards = state, hazards
        self._most_work = max(most_work, 1.5 * len(hazards.mesh.gap))  # one field, however large
        self._regions = state.scene.destinations.regions
        self._size, self.work = len(hazards.mesh.gap), 0.0
        self._nodes = nodes_at(hazards.mesh.layout, 1, state.people.position)
        goals = goals_of(state.people, state.scene.goals)
        self._crowd = Congestion(state, hazards.mesh, self._nodes, goals)
        before = state.wayfinding
        self._known = before.quiet if hazards is before.hazards else {}
        self._was_detour = np.array([False, *(o.crowd_cost is not None for o in before.offers)])
        self._quiet: dict[Walker, QuietField] = {}
        self._congestion: dict[int, Floats | None] = {}
        self._offers: list[Offer] = []

    def choose(self, options: Options) -> Wayfinding:
        """Fill in the time and the field of each option."""
        walkers = dict(walkers_of(self._state, options.person, options.goal, self._crowd.density))
        if self._hazards.props:
            self._let_the_barred_shove(walkers, options)
        for goal in self._coming_goals():
            walkers.setdefault(Walker(goal, STANDARD_RADIUS), np.empty(0, np.intp))
        most = min(MOST_FIELDS // (2 + _MOST_OLD), _MOST_NODES // (2 * self._size))
        for walker, rows in list(walkers.items())[:most]:
            region = self._regions[walker.goal]
            if region is not None and not region.is_empty:
                self._route(walker, rows, options)
        congestion = {goal: cost for goal, cost in self._congestion.items() if cost is not None}
        return self._state.wayfinding._replace(
            detours=self._detours(),
            offers=tuple(self._offers),
            hazards=self._hazards,
            quiet=self._quiet,
            congestion=congestion,
        )

    def _let_the_barred_shove(self, walkers: dict[Walker, Ints], options: Options) -> None:
        """Whoever has no way round props pushes with the rest, instead of making for the cracks."""
        for walker, rows in list(walkers.items())[:_MOST_BARRED]:
            region = self._regions[walker.goal]
            if walker.shoves or region is None or region.is_empty:
                continue
            cost, quiet = self._quiet_field(walker, is_needed=False)
            if cost is None or quiet is None:
                continue
            is_barred = quiet.delays(cost)[self._nodes[options.person[rows]]] > _BARRED
            if is_barred.any():
                shover = walker._replace(shoves=True)
                walkers[shover] = np.union1d(walkers.get(shover, rows[:0]), rows[is_barred])
                walkers[walker] = rows[~is_barred]

    def _coming_goals(self) -> list[int]:
        """Where people will head before the next refresh, if props may stand in the way."""
        state, people, goals = self._state, self._state.people, self._state.scene.goals
        if not self._hazards.props:
            return []
        legs = goals.legs[people.crowd]
        leg = np.where(
            goals.loops[people.crowd], (people.leg + 1) % np.maximum(legs, 1), people.leg + 1
        )
        coming = goals.itinerary[people.crowd, np.minimum(leg, legs)]
        first = goals.itinerary[[supply.due < np.inf for supply in state.supplies], 0]
        return [goal for goal in np.union1d(coming, first).tolist() if goal != NO_GOAL]

    def _route(self, walker: Walker, rows: Ints, options: Options) -> None:
        hazards, people = self._hazards, options.person[rows]
        congestion = self._congestion_for(walker.goal) if len(rows) else None
        if congestion is not None and self._is_too_slight(congestion, people):
            congestion = None
        cost, quiet = self._quiet_field(walker, is_needed=congestion is not None)
        if quiet is None:
            return
        if cost is not None or hazards.shutters is not None:
            options.field[rows] = self._offer(Offer(walker, quiet, None))
        nodes = self._nodes[people]
        time = np.where(nodes > 0, quiet.times[nodes], options.time[rows])
        options.time[rows] = time
        if congestion is None:
            return
        crowd_cost = crowd_cost_at_nodes(hazards, congestion)
        delay = quiet.delays(crowd_cost)[nodes]
        self.work += _LOOK * self._size
        is_on_detour = self._was_detour.take(self._state.people.field[people], mode="clip")
        least_gain = np.where(is_on_detour, _SPENT, self._worth_turning(people, delay))
        options.time[rows] += delay
        if not (delay > least_gain).any() or self.work >= self._most_work:
            return
        if (oncoming := self._crowd.oncoming(walker.goal)) is not None:
            met = quiet.delays(crowd_cost_at_nodes(hazards, oncoming))[nodes]
            least_gain += ~is_on_detour * np.minimum(_SOLIDARITY * met, _MOST_SOLIDARITY)
            self.work += _LOOK * self._size
            if not (delay > least_gain).any():
                return
        detour = solve(hazards.mesh, quiet.seeds, crowd_cost if cost is None else crowd_cost + cost)
        self.work += self._size
        has_way, gain = np.isfinite(quiet.times[nodes]), np.zeros(len(rows))
        np.subtract(time + delay, detour.times[nodes], out=gain, where=has_way)
        is_jumping = _join_one_queue(hazards, quiet, detour, crowd_cost, nodes)
        least_gain += (is_jumping & ~is_on_detour) * _QUEUE_JUMPING * delay
        self.work += _LOOK * self._size
        turns = gain > least_gain
        # A detour ends only where it rejoins the quiet way, not where the two happen to tie.
        ending = np.flatnonzero(is_on_detour & ~turns)
        turns[ending] = _differ(quiet, detour, nodes[ending])
        if cost is None and len(ending):  # a node may be over a watershed that they are not yet
            places = self._state.people.position[people[ending]]
            shortest = ways_at(self._state.scene.routes, walker.goal, places)[:, :2]
            turns[ending] |= (shortest * detour.directions(nodes[ending])).sum(axis=1) < _TURN
        if turns.any():
            options.field[rows[turns]] = self._offer(Offer(walker, detour, crowd_cost))
            options.time[rows] -= gain * turns
        on_detour = rows[is_on_detour & has_way]
        self._hold_course(Offer(walker, detour, crowd_cost), on_detour, options)

    def _is_too_slight(self, congestion: Floats, people: Ints) -> bool:
        """Whether nobody would turn even if their way led across every patch of it.

        Then no field need be solved, unless the times themselves are wanted for a choice of exit.
        """
        state, mesh = self._state, self._hazards.mesh
        goals = state.scene.goals
        if self._was_detour.any() or goals.weighs.any() or goals.chooses.any():
            return False
        worst = _ACROSS * mesh.side * congestion.sum()
        least = self._worth_turning(people, np.zeros(1)).min()
        if worst >= least:
            return False
        slowness = mesh.mesh.nodes[congestion.take(mesh.patches.of_node) > 0, SLOWNESS]
        return bool(worst * slowness.max(initial=1) < least)

    def _hold_course(self, newest: Offer, rows: Ints, options: Options) -> None:
        """Whoever a new field would turn round keeps their old one, unless it is far worse."""
        people = options.person[rows]
        fields, nodes = self._state.people.field[people], self._nodes[people]
        for field in np.argsort(-np.bincount(fields), kind="stable")[:_MOST_OLD].tolist():
            mine = np.flatnonzero(fields == field)
            old = self._state.wayfinding.offers[field - 1]
            if not (len(mine) and self._known and old.walker == newest.walker):
                continue
            mine = mine[_differ(old.field, newest.field, nodes[mine])]
            if len(mine):
                assert old.crowd_cost is not None and newest.crowd_cost is not None
                at, change = nodes[mine], newest.crowd_cost - old.crowd_cost
                best = newest.field.times[at]
                loss = old.field.times[at] + old.field.delays(change)[at] - best
                self.work += _LOOK * self._size
                holds = loss < _COMMITMENT * self._worth_turning(people[mine], 0.5 * best)
                if holds.any():
                    options.field[rows[mine[holds]]] = self._offer(old)

    def _worth_turning(self, people: Ints, delay: Floats) -> Floats:
        """The gain for which each of some people would change their way."""
        everyone, low, high = self._state.people, *_STUBBORNNESS
        group = everyone.group[people]  # companions turn together
        who = np.where(group == ALONE, everyone.id[people], group & 0xFFFF)
        stubbornness = low + (high - low) * (who * 40503 & 0xFFFF) / 0xFFFF
        worthwhile = self._state.model.senses.plain.detour_gain * everyone.speed[people]
        return np.asarray(stubbornness * (worthwhile + _SHARE_OF_DELAY * delay))

    def _congestion_for(self, goal: int) -> Floats | None:
        if goal not in self._congestion:
            self._congestion[goal] = self._crowd.cost(goal) if self.work < self._most_work else None
            self.work += _LOOK * self._size
        return self._congestion[goal]

    def _quiet_field(self, walker: Walker, is_needed: bool) -> QuietField:
        hazards, quiet = self._hazards, self._quiet.get(walker) or self._known.get(walker)
        if quiet is None:
            costs = list(hazard_costs(self._state, hazards, walker).values())
            quiet = QuietField(np.sum(costs, axis=0) if costs else None, None)
        if quiet.field is None and (is_needed or quiet.cost is not None or hazards.shutters):
            region = self._regions[walker.goal]
            quiet = quiet._replace(field=solve_quiet(hazards, region, quiet.cost))
            self.work += self._size * (self._state.wayfinding.hazards is not None)
        self._quiet[walker] = quiet
        return quiet

    def _offer(self, offer: Offer) -> int:
        self._offers.append(offer)
        return len(self._offers)

    def _detours(self) -> Detours:
        before, offers = self._state.wayfinding, self._offers
        if [id(offer.field) for offer in offers] == [id(offer.field) for offer in before.offers]:
            return before.detours
        usual = np.zeros(len(self._regions), np.int32)
        for field, (walker, _, crowd_cost) in enumerate(offers, 1):
            if crowd_cost is None and walker == Walker(walker.goal, STANDARD_RADIUS):
                usual[walker.goal] = field
        goals = np.array([NO_GOAL, *(offer.walker.goal for offer in offers)], np.int32)
        return Detours(self._hazards.mesh.routes([o.field.ways for o in offers]), goals, usual)
