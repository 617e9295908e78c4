"""The terms that the reference file, which `jostle validate` compares with, does not hold."""

import numpy as np
import pytest

import jostle
from engine.making import box, level

WALKER = {"positions": [[0, 0]], "velocity": [1, 0]}
SIGNS = [{"position": [4, 3], "facing": 200}, {"position": [8, -6], "facing": 160}]


def start(**keys):
    return jostle.Simulation(level(**{"crowds": [WALKER], **keys}), "hirai-tarui:published")


def on_first(sim, term):
    return sim.forces()[term][0] / sim.masses[0]


def test_every_sign_in_sight_pulls():
    sim = start(signs=SIGNS)
    assert on_first(sim, "sign") == pytest.approx([0.8 + 0.8, 0.6 - 0.6])
    assert not on_first(sim, "memory").any()


def test_memory_takes_over_once_no_sign_is_in_sight():
    sim = start(signs=SIGNS)
    sim.step()
    sim.move_person(0, (8, 6))
    assert not on_first(sim, "sign").any()
    assert on_first(sim, "memory") == pytest.approx(0.4 * np.array([-0.8, -0.6 - 1]))


def test_the_nearest_open_exit_in_range_excludes_signs():
    exits = [
        {"polygon": box(-1, 24, 1, 26)},
        {"polygon": box(-1, -30, 1, -28)},
        {"polygon": box(5, -1, 6, 1), "open": False},
    ]
    sim = start(signs=SIGNS, exits=exits)
    assert on_first(sim, "exit") == pytest.approx([0, 1])
    assert not on_first(sim, "sign").any() and not on_first(sim, "memory").any()


def test_an_exit_out_of_range_is_unknown():
    sim = start(signs=SIGNS, exits=[{"polygon": box(-1, 30, 1, 32)}])
    assert not on_first(sim, "exit").any() and on_first(sim, "sign").any()


@pytest.mark.parametrize(("wall_at", "size"), [(0.6, 1), (-0.6, 2), (1.5, 2)])
def test_noise_is_smaller_only_when_moving_into_a_near_wall(wall_at, size):
    sim = start(walls=[{"points": [[wall_at, -5], [wall_at, 5]]}])
    assert np.linalg.norm(on_first(sim, "noise")) == pytest.approx(size)


def test_damping_opposes_the_velocity():
    assert on_first(start(), "damping") == pytest.approx([-1, 0])


def test_tuned_alignment_does_not_fade_in_a_big_crowd():
    pair = [WALKER, {"positions": [[0.8, 0]], "velocity": [0, 1]}]
    far = {"polygon": box(20, 0, 30, 10), "count": 50}
    for preset, ratio in (("published", 1 / 51), ("tuned", 1)):
        small, big = (
            on_first(jostle.Simulation(level(crowds=crowds), f"hirai-tarui:{preset}"), "alignment")
            for crowds in (pair, [*pair, far])
        )
        assert small.any() and big == pytest.approx(ratio * small)
