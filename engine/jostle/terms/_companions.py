"""What a member of a group sees of their companions, and of the room there is to walk abreast."""

import math
from typing import NamedTuple

from jostle.geometry.cell_list import CellList, cells_around, run_in
from jostle.geometry.walls import is_clear, is_near_wall
from jostle.jit.decorators import routine
from jostle.kit import Intent, People, Walls, helper

_SAME_WAY = 0.3  # the cosine below which companions with different goals have parted
_NEARBY = 2.0  # m within which strangers make it tight
_AHEAD = 1.5  # m ahead at which the width of the way is judged too
_WIDEST = 3.0  # m to either side


class Company(NamedTuple):
    """Someone and the companions they see. Offsets are along their way, and to its left."""

    size: int  # of those who are walking
    slowest: float  # m/s: the least desired speed of those who are walking
    usual: float  # m/s: the mean one
    ahead: float  # m by which they are ahead of the group's middle
    left: float  # m by which they are to the left of it
    behind_them: int  # companions
    right_of_them: int
    lead: float  # m over the last companion
    last: int  # that companion's id, or -1 if none is behind
    sees_missed: bool  # whether the companion asked after is among them
    density: float  # 1/m² of strangers nearby


@routine
def look_around(
    people: People, intent: Intent, cells: CellList, walls: Walls, i: int, reach: float, missed: int
) -> Company:
    x, y = people.position[i, 0], people.position[i, 1]
    ex, ey = intent.direction[i, 0], intent.direction[i, 1]
    walking, behind, right, last, strangers, sees_missed = 1, 0, 0, -1, 0, False
    slowest = speeds = intent.speed[i]
    leads = lefts = longest = 0.0
    low, high, first_column, last_column = cells_around(cells, x, y, max(reach, _NEARBY))
    for row in range(low, high + 1):
        start, stop = run_in(cells, row, first_column, last_column)
        for slot in range(start, stop):
            j = int(cells.person[slot])
            dx, dy = cells.x[slot] - x, cells.y[slot] - y
            is_companion = people.group[j] == people.group[i]
            if j == i or dx * dx + dy * dy > (reach if is_companion else _NEARBY) ** 2:
                continue
            if not is_clear(walls, x, y, x + dx, y + dy):
                continue
            if not is_companion:
                strangers += 1
                continue
            sees_missed |= people.id[j] == missed
            # Measured across the two ways' mean, each is as far ahead as the other is behind.
            ux, uy = ex + intent.direction[j, 0], ey + intent.direction[j, 1]
            norm = max(math.sqrt(ux * ux + uy * uy), 1e-9)
            lead, left = -(dx * ux + dy * uy) / norm, (dx * uy - dy * ux) / norm
            if intent.goal[j] == intent.goal[i] and intent.distance[j] < math.inf:
                lead = intent.distance[j] - intent.distance[i]
            elif ex * (ux - ex) + ey * (uy - ey) < _SAME_WAY:
                if intent.speed[j] > 0:
                    continue
                lead, left = -(dx * ex + dy * ey), dx * ey - dy * ex
            if lead > longest:
                longest, last = lead, people.id[j]
            if intent.speed[j] > 0:
                walking, speeds = walking + 1, speeds + intent.speed[j]
                slowest, leads, lefts = min(slowest, intent.speed[j]), leads + lead, lefts + left
                behind += lead > 0 or (lead == 0 and j > i)
                right += left > 0 or (left == 0 and j > i)
    return Company(
        walking,
        slowest,
        speeds / walking,
        leads / walking,
        lefts / walking,
        behind,
        right,
        longest,
        last,
        sees_missed,
        strangers / (math.pi * _NEARBY**2),
    )


@helper
def way_width(walls: Walls, x: float, y: float, ex: float, ey: float) -> float:
    """The least width between walls, across the way, from a point to a little ahead of it."""
    width = 2 * _WIDEST
    for stop in range(4):
        px, py = x + ex * stop * _AHEAD / 3, y + ey * stop * _AHEAD / 3
        if not is_near_wall(walls, px, py, _WIDEST):
            continue
        if stop and not _room(walls, x, y, ex, ey) > stop * _AHEAD / 3:
            break
        width = min(width, _room(walls, px, py, -ey, ex) + _room(walls, px, py, ey, -ex))
    return width


@routine
def _room(walls: Walls, x: float, y: float, ux: float, uy: float) -> float:
    """How far it is clear in one direction, by bisection."""
    if is_clear(walls, x, y, x + _WIDEST * ux, y + _WIDEST * uy):
        return _WIDEST
    clear, step = 0.0, _WIDEST
    for _ in range(6):
        step /= 2
        if is_clear(walls, x, y, x + (clear + step) * ux, y + (clear + step) * uy):
            clear += step
    return clear + step / 2
