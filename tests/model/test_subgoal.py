import math

import numpy as np
import pytest

import jostle
from engine.making import box, level
from jostle.validation.tracks import follow

PUBLISHED = "subgoal:published"


def walk(model=PUBLISHED, start=0.0, door=0.25, **keys):
    """From 10 m west of the origin to an exit 10 m east of it."""
    walker = {"positions": [[-10, start]], "velocity": [1.35, 0], "speed": 1.35}
    exits = [{"polygon": box(10, start - door, 10.5, start + door)}]
    return level(model=model, exits=exits, crowds=[walker, *keys.pop("others", [])], **keys)


def post(x=0, y=0, radius=0.1):
    return {"circle": [x, y], "radius": radius}


def acceleration(sim, term):
    return sim.forces()[term] / sim.masses[:, None]


def side_passed(tracks):
    return tracks.positions[np.abs(tracks.positions[:, 0, 0]).argmin(), 0, 1]


@pytest.mark.parametrize(("y", "side"), [(0, -1.8), (0.3, -1.5), (-0.3, 1.5)])
def test_drive_and_subgoal_together_aim_at_the_freer_side(y, side):
    sim = jostle.Simulation(walk(obstacles=[post(-3, y)]))
    aim = np.array([7, side]) / math.hypot(7, side)
    total = acceleration(sim, "drive") + acceleration(sim, "subgoal")
    np.testing.assert_allclose(total[0], (1.35 * aim - [1.35, 0]) / 0.6, atol=1e-9)


@pytest.mark.parametrize(
    "keys",
    [
        {"obstacles": [post(-2)]},
        {"obstacles": [post(-5, 1.2)]},
        {"obstacles": [post(-12)]},
        {"obstacles": [post(-3)], "walls": [{"points": [[-5, -9], [-5, 9]]}]},
    ],
    ids=["too far", "outside the cone", "behind", "hidden"],
)
def test_no_subgoal_for_what_is_not_seen_in_the_way(keys):
    assert not jostle.Simulation(walk(**keys)).forces()["subgoal"].any()


def test_the_nearest_is_avoided_whether_object_or_person():
    someone = {"positions": [[-6, -0.1]], "speed": 0}
    sim = jostle.Simulation(walk(obstacles=[post(-3, 0.1)], others=[someone]))
    assert acceleration(sim, "subgoal")[0, 1] > 0


@pytest.mark.parametrize("keys", [{}, {"area": box(-11, -2, 11, 2), "door": 2}])
@pytest.mark.parametrize("radius", [0.01, 0.25])
def test_the_papers_distances_do_not_depend_on_how_the_scene_is_written(keys, radius):
    tracks = follow(walk(obstacles=[post(radius=radius)], **keys), 20)
    assert tracks.swerve_distance() == pytest.approx(7.5, rel=0.1)
    assert tracks.distances().min() == pytest.approx(1.33, rel=0.1)


@pytest.mark.parametrize("mirror", [1, -1])
def test_tuned_takes_the_side_that_a_second_obstacle_leaves_free(mirror):
    second = {"polygon": box(2, -0.4 * mirror, 2.5, -6 * mirror)}
    obstacles = [post(0, 0.1 * mirror), second]
    assert side_passed(follow(walk(obstacles=obstacles), 9)) * mirror < -1
    tuned = follow(walk("subgoal", obstacles=obstacles), 20)
    assert tuned.has_left and side_passed(tuned) * mirror > 1


def crossing(other_at):
    exits = [{"name": "east", "polygon": box(20, -9, 21, 9)}]
    crowds = [
        {"positions": [[-2, 0]], "velocity": [1.2, 0]},
        {"positions": [other_at], "velocity": [0, 1.2]},
    ]
    return jostle.Simulation(level(exits=exits, crowds=crowds), PUBLISHED)


@pytest.mark.parametrize("y", [-1, -2], ids=["later", "a tie, with the other on the right"])
def test_who_crosses_second_brakes(y):
    expected = -(1.2 - 0.7) / 0.055 * math.exp(1.4 - math.hypot(2, y))
    assert acceleration(crossing([0, y]), "yield")[0] == pytest.approx([expected, 0], rel=1e-5)


def test_too_late_to_brake_adds_twice_the_drive():
    sim = crossing([0, -0.2])
    assert acceleration(sim, "drive")[0, 0] > 0
    assert acceleration(sim, "yield")[0] == pytest.approx(2 * acceleration(sim, "drive")[0])


@pytest.mark.parametrize("y", [-2.5, 0.5], ids=["beyond 45 degrees", "already across"])
def test_nobody_yields_without_cause(y):
    assert not crossing([0, y]).forces()["yield"][0].any()
