"""How queues, gates and zones that change speed look."""

import numpy as np
import shapely

from jostle import Simulation
from jostle.analysis import lines_of, shut_gates
from jostle.level import Gate, Waypoint, Zone
from jostle.scene import shape_of
from jostle_app.render.painter import Painter
from jostle_app.render.theme import mix

LANE = 0.3  # m to each side of a line that is tinted
HATCH, MOST_HATCHES = 0.5, 150  # m between the stripes of a zone, and how many at most
CHEVRON = np.array([-0.1 + 0.16j, 0.1, -0.1 - 0.16j])  # m, as ahead + i left


def draw_queue_path(painter: Painter, waypoint: Waypoint) -> None:
    colour, path = painter.theme.sign, [waypoint.position, *waypoint.queue]
    painter.circle(waypoint.position, waypoint.radius, colour, alpha=0.16)
    painter.circle(waypoint.position, waypoint.radius, colour, 1.75)
    if waypoint.queue:
        painter.line(path, colour, 1.5, dashed=True, alpha=0.7)
        painter.dot(path[-1], 6, colour)
    painter.icon("queue", waypoint.position, colour, 16)


def draw_speed_zone(painter: Painter, zone: Zone) -> None:
    """Stripes, as on a road."""
    theme, shape = painter.theme, shape_of(zone)
    colour = theme.warning if zone.speed_factor < 1 else theme.exit
    left, bottom, right, top = shape.bounds
    height = top - bottom
    xs = np.arange(left - height, right, max(HATCH, (right - left + height) / MOST_HATCHES))
    stripes = shapely.MultiLineString([[(x, bottom), (x + height, top)] for x in xs.tolist()])
    parts = shapely.get_parts(stripes.intersection(shape))
    parts = parts[shapely.length(parts) > 0]
    starts, ends = (shapely.get_coordinates(shapely.get_point(parts, end)) for end in (0, -1))
    painter.shape(shape, colour, alpha=0.07)
    painter.segments(starts, ends, mix(theme.floor, colour, 0.4), 1.25)
    painter.outline(shape, colour, 1.25)


def draw_gate(painter: Painter, gate: Gate) -> None:
    """A bar between two posts, with a chevron on each side for a gate that is passed one way."""
    theme = painter.theme
    colour = theme.exit
    painter.line(gate.points, colour, 2.5)
    painter.dot(gate.points, min(max(0.14 * painter.zoom / theme.scale, 3), 8), theme.wall)
    if gate.way != "both":
        first, second = (complex(*point) for point in gate.points)
        ahead = (second - first) / abs(second - first) * (1j if gate.way == "left" else -1j)
        for offset in (-0.35, 0.35):
            corners = (first + second) / 2 + ahead * (CHEVRON + offset)
            painter.line(np.column_stack([corners.real, corners.imag]), colour, 2)


def draw_waiting(painter: Painter, sim: Simulation) -> None:
    """What changes as the run goes on: the floor under each line, and which gates are shut."""
    if not (sim.live_level.waypoints or sim.live_level.gates):
        return
    width = 2 * LANE * painter.zoom / painter.theme.scale
    colour = mix(painter.theme.floor, painter.theme.sign, 0.22)
    for path in lines_of(sim).values():
        if np.isfinite(path).all():
            painter.line(path[1:] if len(path) > 2 else path[[1, 1]], colour, width)
    gates = sim.scene.level.gates
    for index in shut_gates(sim).tolist():
        ends = sim.to_level(np.array(gates[index].points))
        if np.isfinite(ends).all():
            painter.line(ends, painter.theme.danger, 4)
