import pytest

import jostle
from engine.making import level
from jostle.analysis.problems import find_problems

EXIT = {"name": "east", "polygon": [[9, 0], [10, 0], [10, 6], [9, 6]]}
AREA = [[0, 0], [10, 0], [10, 6], [0, 6]]


def problems(**keys):
    drawn = {"area": AREA, "exits": [EXIT], "crowds": [{"positions": [[1, 1], [1, 2]]}], **keys}
    return find_problems(jostle.Simulation(level(**drawn), "escape-panic"))


def partition(gap, thickness=0.1):
    ends = ([[5, 0], [5, 3]], [[5, 3 + gap], [5, 6]])
    return [{"points": points, "thickness": thickness} for points in ends]


def test_a_sound_level_has_none():
    pillars = [{"circle": [3, 3], "radius": 0.15}, {"polygon": [[6, 0], [8, 0], [8, 0.3]]}]
    assert problems(walls=partition(0.4), obstacles=pillars) == []


@pytest.mark.parametrize("area", [AREA, None])
@pytest.mark.parametrize("thickness", [0, 0.1, 0.6])
def test_a_narrow_gap_is_marked_once(thickness, area):
    *_, gap = found = problems(walls=partition(0.2, thickness), area=area)
    assert [problem.kind for problem in found] == ["no way out"] * bool(area) + ["narrow gap"]
    assert gap.position == pytest.approx((5, 3.1), abs=0.31)
    assert "0.20 m: too narrow" in gap.message


def test_a_gap_between_a_pillar_and_a_wall_is_marked():
    (gap,) = problems(obstacles=[{"circle": [5, 0.8], "radius": 0.5}])
    assert gap.position == pytest.approx((5, 0.15), abs=0.05)


def test_an_exit_in_an_obstacle_or_outside_is_named():
    buried, stuck = problems(obstacles=[{"polygon": [[8, -1], [11, -1], [11, 7], [8, 7]]}])
    assert buried.message == "Exit 'east' is inside an obstacle or a wall."
    assert (buried.key, buried.position) == (("exits", 0), (9.5, 3))
    assert (stuck.message, stuck.key) == ("2 people have no way out.", ("crowds", 0))
    outside = problems(exits=[EXIT, {"polygon": [[12, 0], [13, 0], [13, 1]]}])
    assert [problem.message for problem in outside] == ["This exit is outside the area."]


def test_people_are_told_why_they_have_no_way():
    assert "there is no exit" in problems(exits=[])[0].message
    assert "every exit is closed" in problems(exits=[{**EXIT, "open": False}])[0].message
    visitor = {"positions": [[1, 1]], "waypoints": ["bar"]}
    bar = {"name": "bar", "position": [7, 3]}
    (problem,) = problems(walls=partition(0), crowds=[visitor], waypoints=[bar])
    assert problem.message == "1 person has no way to waypoint 'bar'."
