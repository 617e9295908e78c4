"""The crowd, drawn all at once."""

from collections.abc import Callable

import numpy as np

from jostle.analysis import INJURY_PRESSURE
from jostle.support import Floats, Ints
from jostle_app.render.crush import crush_of
from jostle_app.render.frame import ColourScale, Frame, as_bytes
from jostle_app.render.marks import crowd_colour, sign_colour

Colouring = Callable[[Frame], tuple[Floats, ColourScale]]  # a number each, and its scale

BADGES_FROM = 12.0  # pixels per metre
MOST_SIGHT_LINES = 300
FRIGHT_FROM = 0.1  # the fear that shows as a halo


def speed_scale(frame: Frame) -> ColourScale:
    fastest = max(np.ceil(2 * frame.sim.desired_speeds.max(initial=0)) / 2, 2.0)
    return ColourScale("Speed", "m/s", 0, fastest, frame.theme.ramp)


def pressure_scale(frame: Frame) -> ColourScale:
    return ColourScale("Crush pressure", "N/m", 0, INJURY_PRESSURE, frame.theme.ramp)


def _by_speed(frame: Frame) -> tuple[Floats, ColourScale]:
    return np.hypot(*frame.sim.velocities.T), speed_scale(frame)


def _by_pressure(frame: Frame) -> tuple[Floats, ColourScale]:
    return crush_of(frame).pressure, pressure_scale(frame)


def _by_fear(frame: Frame) -> tuple[Floats, ColourScale]:
    return frame.sim.fear, ColourScale("Fear", "", 0, 1, frame.theme.ramp)


# The ways to colour people other than by their crowd.
COLOURINGS: dict[str, Colouring] = {"speed": _by_speed, "pressure": _by_pressure, "fear": _by_fear}


def draw_people(frame: Frame) -> None:
    painter, sim, colours = frame.painter, frame.sim, _colours(frame)
    if not len(sim.ids):
        return
    _draw_sight_lines(frame)
    _draw_fright(frame)
    painter.bodies(frame.positions, sim.headings, sim.axes, colours)
    _draw_known_signs(frame)


def draw_selected(frame: Frame) -> None:
    if frame.person is None:
        return
    painter = frame.painter
    for row in np.flatnonzero((frame.sim.ids == frame.person) & ~np.isnan(frame.positions[:, 0])):
        radius = frame.sim.axes[row].max() + painter.theme.px(4) / painter.zoom
        for colour, width in ((painter.theme.floor, 4.5), (painter.theme.text, 2)):
            painter.circle(tuple(frame.positions[row]), radius, colour, width)


def _colours(frame: Frame) -> Ints:
    if colouring := COLOURINGS.get(frame.view.colour_by):
        values, scale = colouring(frame)
        frame.scales.append(scale)
        return scale.colours(values)
    theme, crowds = frame.theme, frame.level.crowds
    table = [crowd_colour(theme, crowd, index) for index, crowd in enumerate(crowds)]
    full, view = as_bytes(table or [theme.muted]), frame.view
    if not (view.arrows or view.overlays or frame.person is not None):
        return full if len(full) == 1 else full.take(frame.sim.crowds, axis=0, mode="clip")
    # Faded, to let arrows and lines stand out, and the selected person with them.
    faded = (2 * full + 3 * as_bytes([theme.floor])) // 5
    colours: Ints = faded.take(frame.sim.crowds, axis=0, mode="clip")
    kept = np.flatnonzero(frame.sim.ids == (-1 if frame.person is None else frame.person))
    colours[kept] = full.take(frame.sim.crowds[kept], axis=0, mode="clip")
    return colours


def _draw_fright(frame: Frame) -> None:
    """A halo that widens with fear."""
    sim, painter = frame.sim, frame.painter
    if sim.fear.max() > FRIGHT_FROM:
        rows = np.flatnonzero(sim.fear > FRIGHT_FROM)
        halo = sim.axes[rows] + (0.04 + 0.1 * sim.fear[rows, None])
        places, colour = frame.positions[rows], painter.theme.danger
        painter.bodies(places, sim.headings[rows], halo, colour, alpha=0.6, plain=True)


def _sign_colours(frame: Frame) -> Ints:
    signs = range(len(frame.level.signs))
    return as_bytes([sign_colour(frame.theme, index) for index in signs])


def _draw_sight_lines(frame: Frame) -> None:
    """From each reader to the sign they are reading now."""
    if not (signs := frame.level.signs):
        return
    seen = frame.sim.signs_seen
    rows = np.flatnonzero((seen >= 0) & ~np.isnan(frame.positions[:, 0]))[:MOST_SIGHT_LINES]
    if len(rows):
        ends, colours = np.array([sign.position for sign in signs]), _sign_colours(frame)
        alpha = 0.45 if len(rows) < 30 else 0.18
        frame.painter.segments(
            frame.positions[rows], ends[seen[rows]], colours[seen[rows]], 1, alpha=alpha
        )


def _draw_known_signs(frame: Frame) -> None:
    """A dot on each body for every sign seen so far, in that sign's colour."""
    painter = frame.painter
    if not frame.level.signs or painter.zoom < BADGES_FROM:
        return
    rows, signs = np.nonzero(frame.sim.signs_known)
    turns = 0.8 + 1.25 * signs
    places = frame.positions[rows] + 0.2 * np.column_stack([np.cos(turns), np.sin(turns)])
    size = max(0.14 * painter.zoom / painter.theme.scale, 3.5)
    painter.dot(places, size + 2, painter.theme.floor)
    painter.dot(places, size, _sign_colours(frame)[signs])
