"""People on the quickest route: what they avoid, what they know, and that runs repeat."""

import math
import time

import numpy as np
import pytest
import shapely

import jostle
from engine.making import box, room
from jostle.analysis import route_costs, ways, why_this_way
from jostle.scene.exit_width import door_width
from jostle.step import route_refresh
from jostle.step.route_choice import RouteChoice

ROOM = "version: 1\narea: [[0, 0], [20, 0], [20, 10], [0, 10]]\n"
CROWD = "polygon: [[0, 0], [6, 0], [6, 10], [0, 10]], count: 30"
EAST = "{name: east, polygon: [[19.5, 4], [20, 4], [20, 6], [19.5, 6]]}"
# The side exit is nearer to the crowd, but hidden from it.
TWO_EXITS = f"""{ROOM}
walls: [{{points: [[0, 8], [8, 8]]}}]
exits: [{EAST}, {{name: side, polygon: [[5, 9.5], [7, 9.5], [7, 10], [5, 10]]}}]
"""


def run(text, seconds, model=None):
    sim = jostle.Simulation(jostle.loads(text), model)
    sim.step(round(seconds / sim.dt))  # in one call, so that `departures` has them all
    return sim


def left_by(sim, name):
    index = [item.name for item in sim.level.exits].index(name)
    return int((sim.departures["exit"] == index).sum())


def test_a_thin_crowd_in_an_empty_room_walks_exactly_the_shortest_way():
    text = f"{ROOM}exits: [{EAST}]\ncrowds: [{{{CROWD}}}]"
    assert (run(text, 8).positions == run(text, 8, {"route": "shortest"}).positions).all()


def test_few_people_change_their_mind_twice_between_two_doors():
    sim = jostle.Simulation(jostle.load("twin-doors"))
    door, changes = np.zeros(100, bool), np.zeros(100, int)
    for _ in range(12):
        sim.step(200)
        for row in np.flatnonzero(sim.positions[:, 0] < 9.5):
            path, who = ways.route(sim, row), sim.ids[row]
            is_far = path[np.abs(path[:, 0] - 10).argmin(), 1] > 4.5
            changes[who] += is_far != door[who]
            door[who] = is_far
    assert (changes == 1).sum() >= 25
    assert (changes > 1).sum() <= 8


def test_a_run_is_the_same_however_it_is_stepped_and_however_slow_the_refresh(monkeypatch):
    monkeypatch.setattr(route_refresh, "_AT_ONCE", 0)  # as in a large level
    level = jostle.load("twin-doors")
    whole, pieces = jostle.Simulation(level), jostle.Simulation(level)
    whole.step(700)
    assert whole.intent.field.any()
    refresh = route_refresh._refresh
    monkeypatch.setattr(route_refresh, "_refresh", lambda state: time.sleep(0.01) or refresh(state))
    pieces.step(300)
    while not pieces.snapshot().wayfinding.pending:
        pieces.step(7)
    saved = pieces.snapshot()
    pieces.step(150)
    pieces.restore(saved)
    pieces.step(700 - pieces.steps)
    assert (whole.positions == pieces.positions).all()


def test_passing_over_a_slight_crowd_changes_no_run(monkeypatch):
    usual, answers = RouteChoice._is_too_slight, []

    def noting(*arguments):
        answers.append(usual(*arguments))
        return answers[-1]

    for count in range(60, 120, 5):
        text = f"{ROOM}exits: [{EAST}]\ncrowds: [{{{CROWD.replace('30', str(count))}}}]"
        monkeypatch.setattr(RouteChoice, "_is_too_slight", noting)
        quick = run(text, 12)
        monkeypatch.setattr(RouteChoice, "_is_too_slight", lambda *_: False)
        assert (quick.positions == run(text, 12).positions).all()
    assert set(answers) == {False, True}


def test_a_large_crowd_is_refreshed_beside_its_steps_whatever_the_threads(monkeypatch):
    crowd, door = {"polygon": box(0, 0, 40, 50), "count": 2000}, {"polygon": box(49, 20, 50, 24)}
    hall, ends = room(50, 50, crowds=[crowd], exits=[door]), []
    for threads in "12":
        monkeypatch.setenv("JOSTLE_THREADS", threads)
        sim = jostle.Simulation(hall, "everyday")
        sim.step(50)  # the first is in the background in any large level
        while not sim.snapshot().wayfinding.pending:
            assert sim.steps < 300
            sim.step(10)
        sim.step(50)
        ends.append(sim.positions)
    assert (ends[0] == ends[1]).all()


def test_with_danger_at_the_only_exit_people_leave_in_the_end():
    text = (
        f"{ROOM}exits: [{EAST}]\ncrowds: [{{{CROWD}}}]\npanic: [{{position: [18, 5], radius: 5}}]"
    )
    assert run(text, 70).done


def test_a_danger_behind_a_wall_is_not_known():
    text = f"{TWO_EXITS}crowds: [{{positions: [[3, 7]], speed: 0}}]\npanic: [{{position: [3, 9]}}]"
    assert not run(text, 2).snapshot().people.dangers_known.any()


def test_frightened_people_shove_a_table_that_calm_ones_walk_round():
    text = f"""{ROOM}exits: [{EAST}]
props: [{{polygon: [[6, 2], [6.6, 2], [6.6, 8], [6, 8]], mass: 10}}]
crowds: [{{polygon: [[1, 4], [4, 4], [4, 6], [1, 6]], count: 12}}]
"""
    calm, frightened = run(text, 8), run(text + "panic: [{position: [0.2, 5], radius: 5}]", 8)
    assert calm.prop_outlines[0].corners[:, 0].max() < 6.7
    assert frightened.prop_outlines[0].corners[:, 0].max() > 7


@pytest.mark.parametrize("is_live", [False, True])
def test_people_who_are_cut_off_gather_at_the_shutter_and_go_on_when_it_opens(is_live):
    walls = "walls: [{points: [[12, 0], [12, 1]]}, {points: [[12, 3], [12, 10]]}]"
    sim = run(f"{ROOM}{walls}\nexits: [{EAST}]\ncrowds: [{{{CROWD}}}]", 0.5)
    shutter = [{"name": "shutter", "points": [[12, 0], [12, 10]]}]
    sim.add(**{"walls": shutter} if is_live else {"events": [{"at": 1, "add": {"walls": shutter}}]})
    jostle.run(sim, 16)
    assert np.hypot(*(sim.positions - (12, 2)).T).max() < 4
    assert sim.lost.all()
    assert "cut off" in why_this_way(sim, 0)
    sim.remove("shutter")
    jostle.run(sim, 45)
    assert sim.done


@pytest.mark.parametrize(
    ("walls", "way_out", "width"),
    [
        ([], (19.5, 4, 20.5, 5), 1.0),  # on a wall
        ([], (18, 4, 20, 5), 1.0),  # and deep
        ([], (19.3, 4, 19.8, 5.5), 1.5),  # just short of it
        ([], (19, 0, 20, 10), 10.0),  # the whole end of a room
        ([(18.5, 2, 19.5, 2.4)], (19, 0, 20, 10), 9.6),  # with a pillar in it
        ([(9, 0, 9.1, 4), (9, 5, 9.1, 10)], (8.8, 3.7, 9.3, 5.3), 1.0),  # loosely in a doorway
        ([(9, 0, 9.1, 4), (9, 5, 9.1, 6), (9, 7, 9.1, 10)], (8.8, 4, 9.3, 7), 2.0),  # in two
        ([(0, 2.9, 20, 3.1)], (5, 2.6, 6, 3.4), 1.0),  # on both sides of a wall
        ([(10, 2.9, 20, 3.1), (10, 6, 20, 6.2)], (19, 0, 20, 10), 9.6),  # cut by partitions
        ([], (9, 4, 10, 5), math.inf),  # standing free
    ],
)
def test_the_width_of_the_door_that_an_exit_stands_for(walls, way_out, width):
    floor = shapely.box(0, 0, 20, 10) - shapely.union_all([shapely.box(*wall) for wall in walls])
    assert door_width(shapely.box(*way_out), floor) == pytest.approx(width, abs=0.05)


@pytest.mark.parametrize("model", ["everyday", "social-force:published"])
def test_visitors_use_a_hidden_exit_only_if_a_sign_points_to_it(model):
    text = TWO_EXITS + "crowds: [{positions: [[1, 2], [1, 4], [2, 6]], knows: [east]}]\n"
    sign = "signs: [{position: [7, 5], facing: 180, exit: side}]"
    blind = {"name": model, "set": {"senses.exit_sight": 3}}
    assert left_by(run(text, 25, blind), "east") == 3
    assert left_by(run(text + sign, 25, blind), "side") == 3


def test_an_exit_is_learnt_by_sight_and_by_following():
    visitors = "{polygon: [[0, 4], [3, 4], [3, 7], [0, 7]], count: 10, knows: [east]}"
    staff = "{polygon: [[0, 4], [5, 4], [5, 7], [0, 7]], count: 10}"
    blind = {"set": {"senses.exit_sight": 0}}
    assert left_by(run(f"{TWO_EXITS}crowds: [{visitors}]", 25, blind), "side") == 0
    assert left_by(run(f"{TWO_EXITS}crowds: [{visitors}, {staff}]", 25, blind), "side") > 13
    assert left_by(run(TWO_EXITS + "crowds: [{positions: [[1, 9]], knows: [east]}]", 9), "side")


def test_companions_astride_a_watershed_take_one_exit():
    west = "{polygon: [[0, 4], [0.5, 4], [0.5, 6], [0, 6]]}"
    pair = "{positions: [[9.6, 5], [10.4, 5]], group: pair}"
    sim = run(f"{ROOM}exits: [{EAST}, {west}]\ncrowds: [{pair}]", 15)
    assert sim.done
    assert left_by(sim, "east") in (0, 2)


def test_one_sign_cuts_the_time_to_empty_the_hall():
    level = jostle.load("fire-exit")
    sims = [jostle.Simulation(each) for each in (level, level.model_copy(update={"signs": ()}))]
    for sim in sims:
        sim.step(6500)
    assert sims[0].done
    assert len(sims[1].ids) > 50  # another 20 s at that door


def test_an_unknown_exit_is_named():
    for keys in (
        "crowds: [{positions: [[1, 1]], knows: [est]}]",
        "signs: [{position: [1, 1], exit: est}]",
    ):
        with pytest.raises(jostle.LevelError, match="Did you mean 'east'"):
            jostle.loads(TWO_EXITS + keys)


@pytest.mark.parametrize(
    ("name", "words", "dear", "free"),
    [
        ("round-a-standing-crowd", "Goes round the crowd", (15, 10), (15, 3)),
        ("tables-in-the-way", "Goes round the props", (8.5, 5), (11, 8)),
        ("wide-body-gap", "Avoids a gap that is too tight", (6, 2.02), (3, 5)),
        ("danger-on-the-way", "Keeps away from the danger", (5, 1.5), (30, 1.5)),
    ],
)
def test_a_way_is_explained_and_its_cost_is_shown(name, words, dear, free):
    sim = jostle.Simulation(jostle.load(name))
    sim.step(200)
    reasons = [why_this_way(sim, row) for row in range(min(len(sim.ids), 8))]
    assert any(words in reason and "The shortest way" in reason for reason in reasons)
    high, low = route_costs(sim, np.array([dear, free], float))
    assert (high > 5, low) == (True, 1)


def test_the_next_best_way_is_timed():
    sim = jostle.Simulation(jostle.load("twin-doors"))
    sim.move_person(0, (2, 2.5))
    # 17.5 m straight on, or 9.0 m to the far door and 10.0 m from there, at 1.34 m/s.
    expected = "Takes the shortest way: 13 s. The next best, by another opening, would take 14 s."
    assert why_this_way(sim, 0) == expected


def test_a_sliver_of_an_exit_beyond_a_wall_draws_nobody():
    text = f"""{ROOM}walls: [{{points: [[10, 0], [10, 8]], thickness: 0}}]
exits: [{{polygon: [[9.9, 2], [12, 2], [12, 4], [9.9, 4]]}}]
crowds: [{{positions: [[8, 3]]}}]
"""
    assert run(text, 15).done


def test_nobody_runs_round_the_side_of_the_only_queue():
    walls = [{"points": [[8, 0], [8, 3.6]]}, {"points": [[8, 4.4], [8, 8]]}]
    crowds = [{"polygon": box(0, 0, 7, 8), "count": 120}]
    sim = jostle.Simulation(room(11, 8, walls=walls, crowds=crowds, dt=0.04))
    for _ in range(12):
        sim.step(50)
        assert not sim.intent.field.any()


def test_someone_with_no_way_round_props_is_routed_as_one_who_shoves():
    def shoves(top):
        props = [{"polygon": box(5, 0.02, 5.4, top)}]
        sim = jostle.Simulation(room(props=props, crowds=[{"positions": [[2, 2]]}]))
        sim.step(20)
        return sim.snapshot().wayfinding.offers[sim.intent.field[0] - 1].walker.shoves

    assert (shoves(top=4), shoves(top=5.98)) == (False, True)
