"""The papers' levels are their sources' scenes, and the long checks measure what they say."""

import numpy as np
import pytest
import shapely

import jostle
from jostle.validation import escape_panic, gcfm, hirai_tarui, morse
from jostle.validation.subgoal import dip_times


def test_the_passage_is_the_sources_plan(shared):
    plan = shapely.from_wkt((shared / "plans" / "hirai-tarui-passage.wkt").read_text())
    (hall,), exits, (start,) = (part.geoms for part in plan.geoms)
    level = jostle.load("hirai-tarui-passage")
    assert shapely.Polygon(level.area).equals(shapely.Polygon(hall.exterior))
    assert shapely.Polygon(level.crowds[0].polygon).equals(start)
    ours = shapely.MultiPolygon([shapely.Polygon(item.polygon) for item in level.exits])
    assert ours.hausdorff_distance(shapely.MultiPolygon(list(exits))) < 0.01
    signs = [hole.centroid.coords[0] for hole in hall.interiors]
    np.testing.assert_allclose([sign.position for sign in level.signs], signs)


@pytest.mark.parametrize("model", ["social-force", "subgoal"])
@pytest.mark.parametrize("case", ["dead-ahead", "offset"])
def test_the_post_is_the_papers(model, case):
    assert [post.radius for post in jostle.load(f"{model}-{case}").obstacles] == [0.1]


def test_a_walker_overtakes_and_two_groups_find_one_spacing():
    has_left, gap = hirai_tarui.overtake(1)
    packed, spread, left = hirai_tarui.two_groups(1)
    assert has_left and gap > 0.4
    assert 0.9 < packed < 1.8 and 0.9 < spread < 1.8 and left > 0.5


def test_the_times_of_a_dip_in_speed():
    speeds = np.interp(np.arange(0, 9, 0.01), [1, 5, 7], [1, 0.5, 1])
    assert dip_times(speeds, 0.01, 0.05) == pytest.approx((3.6, 1.8), abs=0.02)
    assert dip_times(np.ones(9), 0.01, 0.05) == (0, 0)


def test_morses_people_start_every_way_from_the_same_places():
    level = jostle.load("morse-room-normal")
    still, moving = (
        jostle.Simulation(it) for it in (level, morse.with_random_velocities(level, 1))
    )
    np.testing.assert_allclose(moving.positions, still.positions)
    assert np.abs(moving.velocities.mean(axis=0)).max() < 0.15 < moving.velocities.std(axis=0).min()
    assert np.hypot(*moving.velocities.T).max() <= 1


@pytest.mark.parametrize(("quickest", "verdict"), [(170, "pass"), (149, "miss")])
def test_faster_is_slower_must_hold_for_every_seed(quickest, verdict):
    times = [250, 260, 270, 130, 140, 150, quickest, 200, 210]
    rows = escape_panic.CHECKS[-1].rows(*(escape_panic.Escape(t, t / 2, 3, 1) for t in times))
    assert [row.verdict for row in rows if row.source == "faster is slower"] == [verdict] * 2


@pytest.mark.parametrize(("run", "verdict"), [(0, "pass"), (3, "miss")])
def test_a_run_in_which_someone_never_leaves_is_named_and_helps_no_claim(run, verdict):
    times = [250, 260, 270, 130, 140, 150, 190, 200, 210]
    escapes = [escape_panic.Escape(t, t / 2, 3, 1, 2 * (k == run)) for k, t in enumerate(times)]
    everyone, _, first_half, *_ = escape_panic.CHECKS[-1].rows(*escapes)
    assert everyone.verdict == verdict and "without 2 who never left" in everyone.detail
    assert first_half.verdict == "pass" and "never" not in first_half.detail


@pytest.mark.parametrize(("last", "misses"), [(0.0, 0), (0.2, 1)])
def test_gcfms_overlap_must_fall_all_the_way(last, misses):
    rows = gcfm.CHECKS[-1].rows((0.5, 0), (0.2, 0), (0.1, 0.1), (0, 0.2), (last, 0.4))
    assert [row.verdict for row in rows].count("miss") == misses
