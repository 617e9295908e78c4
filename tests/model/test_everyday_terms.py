"""Each of everyday's kernels against a plain statement of its equation."""

import math

import numpy as np
import pytest

import jostle
from engine.making import box, level

WIDTH = 3  # m, of a corridor so long that only its two sides are felt


def clip(value):
    return min(max(value, 0), 1)


def cross(a, b):
    return a[0] * b[1] - a[1] * b[0]


class Corridor:
    """Two streams and some who stand, caught mid-stride at a glance."""

    def __init__(self, seed):
        place = {"polygon": box(-3, 0, 3, WIDTH), "speed": {"mean": 1.2, "sd": 0.3}}
        crowds = [
            {**place, "count": 25, "exit": "east", "radius": {"mean": 0.22, "sd": 0.03}},
            {**place, "polygon": box(1, 0, 4, WIDTH), "count": 12, "exit": "west", "mass": 60},
            {**place, "polygon": box(1, 0, 4, WIDTH), "count": 4, "speed": 0},
        ]
        exits = [
            {"name": "east", "polygon": box(19, 0, 20, 1)},
            {"name": "west", "polygon": box(-20, 0, -19, WIDTH)},
        ]
        panic = [{"position": [-4, 1], "radius": 2, "strength": 0.5}]
        scene = level(area=box(-20, 0, 20, WIDTH), exits=exits, crowds=crowds, panic=panic)
        self.sim = sim = jostle.Simulation(scene, "everyday", seed)
        sim.step(80)
        self.intent = sim.plan().intent
        self.e, self.wish, self.v = self.intent.direction, self.intent.speed, sim.velocities
        self.pace = (self.e * self.v).sum(axis=1)

    def others(self, i, within):
        for j, offset in enumerate(self.sim.positions - self.sim.positions[i]):
            if 0 < (d := math.hypot(*offset)) < within:
                yield j, d, offset / d, self.sim.radii[i] + self.sim.radii[j]

    def walls(self, i):
        y = self.sim.positions[i, 1]
        return [(y, np.array([0, -1])), (WIDTH - y, np.array([0, 1]))]

    def has_goal_of(self, i, j):
        return self.intent.goal[i] == self.intent.goal[j] and self.wish[j] > 0

    def fellow(self, i, j):
        return self.has_goal_of(i, j) or (self.wish[j] > 0) * clip(2 * self.e[i] @ self.e[j])

    def border(self, i, u):
        depth, width = self.sim.axes[i]
        return width + (depth - width) * (self.sim.headings[i] @ u) ** 2


def brake(c, p, i):
    e, wish, fear = c.e[i], c.wish[i], c.sim.fear[i]
    limits, count, strangers, leaders = [], 0, 0, [(1e-9, 0)]
    for j, d, u, size in c.others(i, p.range):
        fellow, parting = c.fellow(i, j), c.v[j] - c.v[i]
        lead = d * (e @ u)
        if c.has_goal_of(i, j):
            lead = min(lead, c.intent.distance[i] - c.intent.distance[j])
        aside = abs(cross(e, d * u + p.foresight * parting))
        in_way = clip((p.path * size - aside) / 0.12) * clip(lead / 0.12)
        gap = d - p.standstill * size + p.foresight * (e @ parting)
        least = wish * (p.nudge * (1 - fellow) + p.shove * fear)
        speed = max(gap / (p.time_gap * (1 - p.urgency * fear)), least)
        limits.append(wish - in_way * (wish - speed))
        closeness = 1 - (d / p.range) ** 2
        count += closeness**2 * (1 + e @ u)
        strangers += closeness**2 * (1 + e @ u) * (1 - fellow)
        leaders.append((closeness * max(e @ u, 0) * fellow, c.pace[j]))
    hidden = sum(abs(cross(e, u)) * clip(1 - d / p.range) ** 2.5 / 2 for d, u in c.walls(i))
    density = (1 + count / max(1 - hidden, 0.35)) * 3 / (math.pi * p.range**2)
    speed = wish * (p.shuffle + (1 - p.shuffle) / (1 + (density / p.crowded) ** p.steepness))
    weights, paces = zip(*leaders, strict=True)
    limits.append(speed + p.keeping_up * max(np.average(paces, weights=weights) - speed, 0))
    limits.append(wish * (1 - p.caution * clip(strangers / 2)))
    return (min(limits) - wish) * e / p.relaxation


def evade(c, p, i):
    total = np.zeros(2)
    for j, d, u, size in c.others(i, p.range):
        fellow = c.fellow(i, j)
        hope = np.interp(fellow, [0, 1], [p.resolve, p.overtaking]) * max(c.wish[i] - c.pace[i], 0)
        course = (c.pace[i] + hope) * c.e[i] - c.pace[j] * c.e[j]
        if course @ u > 1e-3:
            left = np.array([-course[1], course[0]]) / math.hypot(*course)
            miss, time = d * (u @ left), max(d - size, size / 2) / (course @ u)
            berth = size * np.interp(fellow, [0, 1], [p.berth, p.close_berth])
            side = np.clip((miss + p.keep_right * (1 - fellow)) / 0.08, -1, 1)
            heed = clip(3 * c.e[i] @ u) * clip(3 - 3 * d / p.range)
            heed *= 1 - fellow * (1 - clip(c.pace[j] / (p.flowing * c.wish[j] + 1e-9)) ** 2)
            total -= heed * side * max(berth - abs(miss), 0) / (time + p.soonest) * left
    return p.strength * clip(c.wish[i]) * total / max(math.hypot(*total) / p.sidestep, 1)


def spread(c, p, i):
    e, leftward, strangers = c.e[i], 0, 0
    for j, d, u, _ in c.others(i, p.range):
        leftward -= (1 - (d / p.range) ** 2) ** 2 * max(e @ u, 0) * cross(e, u)
        strangers += (1 - (d / p.range) ** 2) * (1 - c.fellow(i, j))
    d, u = c.walls(i)[int(leftward * e[0] > 0)]
    room = 1 - abs(cross(e, u)) * clip(1 - (d - c.sim.radii[i]) / p.wall_gap)
    size = p.strength * np.clip(c.pace[i], 0, c.wish[i]) * room * clip(1 - 2 * strangers)
    return size * np.clip(leftward, -1, 1) * np.array([-e[1], e[0]])


def person(c, p, i):
    total = np.zeros(2)
    for j, d, u, size in c.others(i, math.inf):
        soon = d + p.foresight * (c.v[j] - c.v[i]) @ u
        total -= clip(1 - d / (p.range * size)) * clip(1 - soon / (p.range * size)) * u
    return p.strength * clip(c.wish[i]) * total


def wall(c, p, i):
    room, total = c.sim.radii[i] + p.margin, np.zeros(2)
    for d, u in c.walls(i):
        across = u - (u @ c.e[i]) * c.e[i]
        total -= (d < 2 * room) * clip(1 - (d - p.foresight * c.v[i] @ u) / room) * across
    return p.strength * clip(c.wish[i]) * total


def contact(c, p, i):
    touching = [(d - c.border(j, u), u, c.v[j]) for j, d, u, _ in c.others(i, 1)]
    total = np.zeros(2)
    for room, u, velocity in touching + [(d, u, 0) for d, u in c.walls(i)]:
        firmness = np.clip(1 + p.damping * (c.v[i] - velocity) @ u, 0, 2)
        total -= max(c.border(i, u) - room, 0) * firmness * u
    return p.stiffness * total / c.sim.masses[i]


@pytest.mark.parametrize("equation", [brake, evade, spread, person, wall, contact])
@pytest.mark.parametrize("seed", [1, 2])
def test_a_kernel_follows_its_equation(equation, seed):
    corridor, name = Corridor(seed), equation.__name__
    sim = corridor.sim
    p = next(term.p for term in sim.model.terms if term.name == name)
    expected = np.array([equation(corridor, p, i) for i in range(len(sim.ids))])
    assert np.abs(expected).max() > 0.1
    np.testing.assert_allclose(sim.forces()[name] / sim.masses[:, None], expected, atol=1e-3)


def test_a_decision_is_held_until_the_next_glance():
    sim, seen = Corridor(1).sim, []
    for _ in range(11):
        seen.append(sim.forces())
        sim.step()
    is_held = [np.array_equal(forces["brake"], seen[0]["brake"]) for forces in seen]
    assert is_held == [True] * 10 + [False]
    assert not np.array_equal(seen[1]["contact"], seen[0]["contact"])


def test_a_changed_parameter_acts_between_glances():
    sim = Corridor(1).sim
    sim.step(3)
    before = sim.forces()["evade"]
    sim.set_model({"name": "everyday", "set": {"evade.strength": 0}})
    assert before.any() and not sim.forces()["evade"].any()


def test_a_new_wall_hides_people_between_glances():
    crowds = [{"positions": [[-0.3, 0], [0.3, 0]]}]
    sim = jostle.Simulation(level(crowds=crowds), "everyday")
    sim.step(3)
    assert sim.forces()["person"].any()
    sim.add(walls=[{"points": [[0, -5], [0, 5]], "thickness": 0.02}])
    assert not sim.forces()["person"].any()
