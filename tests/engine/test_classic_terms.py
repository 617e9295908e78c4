"""The kernels of social-force, escape-panic and gcfm against plain statements of the equations."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.linalg import norm

import jostle
from engine.making import box, level

SIDE = 5
seeds = st.integers(0, 2**32)
some = settings(max_examples=10)


def scene(seed, model, count=24):
    """People all over a square room, who head east."""
    rng = np.random.default_rng(seed)
    crowds = [
        {
            "positions": [rng.uniform(0.14, SIDE - 0.14, 2).tolist()],
            "velocity": rng.uniform(-1, 1, 2).tolist(),
            "speed": rng.uniform(0.8, 1.6),
            "mass": rng.uniform(50, 100),
            "radius": rng.uniform(0.17, 0.3),
        }
        for _ in range(count)
    ]
    room = level(
        area=box(0, 0, SIDE, SIDE), exits=[{"polygon": box(9, 0, 10, SIDE)}], crowds=crowds
    )
    return jostle.Simulation(room, {"name": f"{model}:published", "route": "straight"})


def wall_points(x):
    return np.array([[0, x[1]], [SIDE, x[1]], [x[0], 0], [x[0], SIDE]])


def others(sim, i):
    return [j for j in range(len(sim.ids)) if j != i]


def assert_term(sim, term, acceleration, rtol=1e-3):
    expected = [acceleration(i) * mass for i, mass in enumerate(sim.masses)]
    for got, wanted in zip(sim.forces()[term], expected, strict=True):
        assert norm(got - wanted) <= rtol * norm(wanted) + 0.02


def gradient(potential, x, h=1e-6):
    return np.array([potential(x + step) - potential(x - step) for step in h * np.eye(2)]) / (2 * h)


def in_view(force):
    """Equation 7 of Helbing and Molnár, for someone heading east."""
    return force if -force[0] >= norm(force) * np.cos(np.radians(100)) else 0.5 * force


@some
@given(seeds)
def test_drive(seed):
    sim = scene(seed, "social-force")
    assert_term(sim, "drive", lambda i: ([sim.desired_speeds[i], 0] - sim.velocities[i]) / 0.5)


@some
@given(seeds)
def test_social_force_is_the_gradient_of_its_potentials(seed):
    sim = scene(seed, "social-force")
    x = sim.positions

    def from_person(i, j):
        def b(r, s=2 * sim.velocities[j]):
            return np.sqrt((norm(r) + norm(r - s)) ** 2 - norm(s) ** 2) / 2

        force = -gradient(lambda r: 2.1 * np.exp(-b(r) / 0.3), x[i] - x[j])
        return in_view(force) * (b(x[i] - x[j]) < 7 * 0.3)

    def from_wall(r):
        return in_view(-gradient(lambda r: 10 * np.exp(-norm(r) / 0.2), r)) * (norm(r) < 7 * 0.2)

    assert_term(sim, "person", lambda i: sum(from_person(i, j) for j in others(sim, i)), 1e-2)
    assert_term(sim, "wall", lambda i: sum(from_wall(x[i] - w) for w in wall_points(x[i])))


@some
@given(seeds)
def test_escape_panic(seed):
    sim = scene(seed, "escape-panic")
    x, v, r, m = sim.positions, sim.velocities, sim.radii, sim.masses

    def contacts(i, people=True, walls=True):
        """Overlap, normal, relative velocity and inverse reduced mass, for each."""
        found = [(x[j], r[j], v[j], m[j]) for j in others(sim, i) if people]
        found += [(point, 0, 0, np.inf) for point in wall_points(x[i]) if walls]
        for at, radius, velocity, mass in found:
            d = norm(x[i] - at)
            yield r[i] + radius - d, (x[i] - at) / d, velocity - v[i], 1 / m[i] + 1 / mass

    def repulsion(i, **which):
        return sum(2000 * np.exp(g / 0.08) * n * (g > -0.8) for g, n, _, _ in contacts(i, **which))

    def friction(i):
        force = sum(2.4e5 * max(g, 0) * (dv - (dv @ n) * n) for g, n, dv, _ in contacts(i))
        grips = [max(g, 0) * w * (np.eye(2) - np.outer(n, n)) for g, n, _, w in contacts(i)]
        cancelled = 2.4e5 * sim.dt * np.linalg.eigvalsh(sum(grips, np.zeros((2, 2))))[-1]
        return force / max(cancelled, 1) / m[i]

    assert_term(sim, "person", lambda i: repulsion(i, walls=False) / m[i])
    assert_term(sim, "wall", lambda i: repulsion(i, people=False) / m[i])
    assert_term(
        sim,
        "compression",
        lambda i: sum(1.2e5 * max(g, 0) * n for g, n, _, _ in contacts(i)) / m[i],
    )
    assert_term(sim, "friction", friction)


@pytest.mark.parametrize("apart", [0.39, 0.35, 0.27])
def test_friction_never_reverses_sliding(apart):
    pair = [
        {"positions": [[0, 0]], "velocity": [0, 1]},
        {"positions": [[apart, 0]], "velocity": [0, -1]},
    ]
    sim = jostle.Simulation(level(crowds=pair), {"terms": ["friction"]})
    sim.step()
    assert -1e-6 <= sim.velocities[0, 1] < 1


def hermite(x, x0, x1, y0, y1, slope0, slope1):
    rows = [[t**3, t**2, t, 1] for t in (x0, x1)] + [[3 * t**2, 2 * t, 1, 0] for t in (x0, x1)]
    return np.polyval(np.linalg.solve(rows, [y0, y1, slope0, slope1]), x)


def over_gap(gap):
    if gap < 0.1:
        return hermite(max(gap, 0), 0, 0.1, 3 / 0.1, 1 / 0.1, 0, -1 / 0.1**2)
    return 1 / gap if gap < 1.9 else hermite(min(gap, 2), 1.9, 2, 1 / 1.9, 0, -1 / 1.9**2, 0)


@some
@given(seeds)
def test_gcfm(seed):
    sim = scene(seed, "gcfm")
    x, v, wish = sim.positions, sim.velocities, sim.desired_speeds
    speed, size = norm(v, axis=1), sim.radii / 0.2
    a, b = 0.18 * size + 0.5 * speed, size * (0.25 - 0.05 * np.minimum(speed / wish, 1))
    np.testing.assert_allclose(sim.axes, np.column_stack([a, b]))

    def border(i, e):
        angle = np.arctan2(e[1], e[0]) - np.arctan2(v[i, 1], v[i, 0])
        return 1 / np.hypot(np.cos(angle) / a[i], np.sin(angle) / b[i])

    def push(i, point, eta, approach, j=None):
        e = (point - x[i]) / norm(point - x[i])
        gap = norm(point - x[i]) - border(i, e) - (0 if j is None else border(j, e))
        k = max(v[i] @ e, 0) / speed[i]
        return -k * (eta * wish[i] + max(approach(e), 0)) ** 2 * over_gap(gap) * e

    def from_people(i):
        return sum(push(i, x[j], 0.3, (v[i] - v[j]).dot, j) for j in others(sim, i))

    def round_the_corner(point):
        """A point beyond the end of a wall, carried on along the next wall."""
        held = np.clip(point, 0, SIDE)
        inward = np.where(held == 0, 1, np.where(held == SIDE, -1, 0))
        return held + inward * np.abs(point - held)[::-1]

    def from_walls(i):
        force = 0
        for nearest in wall_points(x[i]):
            n = (nearest - x[i]) / norm(nearest - x[i])
            for shift in (-b[i], 0, b[i]):
                point = round_the_corner(nearest + shift * n[::-1])
                force += push(i, point, 0.2, lambda _, n=n: v[i] @ n)
        return force

    assert_term(sim, "person", from_people)
    assert_term(sim, "wall", from_walls)
