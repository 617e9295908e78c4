"""What is drawn on the floor around the selected person."""

import math

import numpy as np
from numpy.typing import ArrayLike

from jostle.analysis import marks, row_of, signs_in_view, wall_edges
from jostle.support import Floats
from jostle_app.debugger.person_tab import cause_entry
from jostle_app.debugger.subject import Findings, Subject
from jostle_app.render.arrows import ArrowScale, term_colour
from jostle_app.render.edges import arc, sight
from jostle_app.render.frame import Frame, as_bytes
from jostle_app.render.marks import sign_colour
from jostle_app.render.studies import rows_among

VIEW_RADIUS = 3.0  # m: the wedge shows the angle of view, not how far it goes
WEAKEST = 0.5  # N: a smaller share gets no line
MOST_LINES = 12
LABELS, LABELS_FROM = 4, 45  # shares that get a figure, if they have so many points of room


def draw_person(subject: Subject, frame: Frame) -> None:
    report, row = subject.reports.get(frame.pane), row_of(frame.sim, frame.person)
    if report is None or row is None:
        return
    painter, at = frame.painter, frame.positions[row]
    route = frame.sim.to_level(report.route)
    if len(route) > 1:
        # From its far end, so that the dashes stay where they are on the floor.
        painter.line([*route[:0:-1], at], painter.theme.accent, 2, dashed=True)
        painter.dot(route[-1], 8, painter.theme.accent)
    if np.isnan(at[0]):  # on another floor
        return
    _draw_view(frame, row)
    _draw_signs(frame, row)
    for mark in marks(frame.sim, row):
        points = mark.points + (
            frame.sim.positions[row] - frame.sim.snapshot().people.position[row]
        )
        _draw_mark(frame, at, mark.label, term_colour(painter.theme, mark.colour), points)
    _draw_shares(frame, report, at)
    _draw_forces(frame, report, at)


def _draw_view(frame: Frame, row: int) -> None:
    painter, senses, (x, y) = frame.painter, frame.sim.model.senses.values, frame.positions[row]
    ahead = math.degrees(math.atan2(*frame.sim.headings[row, ::-1]))
    half = senses["field_of_view"] / 2
    rim = arc((x, y), min(VIEW_RADIUS, senses["sight"]), ahead - half, ahead + half, painter.zoom)
    rim = sight((x, y), rim, *wall_edges(frame.sim))
    painter.polygon([(x, y), *rim], painter.theme.accent, alpha=0.1)
    painter.line([rim[0], (x, y), rim[-1]], painter.theme.accent, 1, alpha=0.5)


def _draw_signs(frame: Frame, row: int) -> None:
    sim, painter = frame.sim, frame.painter
    for index in np.flatnonzero(sim.signs_known[row]).tolist():
        place, colour = sim.live_level.signs[index].position, sign_colour(painter.theme, index)
        if frame.floor not in frame.level.floors_of(frame.level.signs[index]):
            continue
        is_seen = signs_in_view(sim, row)[index]
        painter.line([place, frame.positions[row]], colour, 1.5, dashed=not is_seen)
        _tag(frame, "seen" if is_seen else "remembered", place, colour, 15)


def _draw_mark(frame: Frame, at: Floats, label: str, colour: str, points: Floats) -> None:
    if len(points):
        frame.painter.line([at, *points], colour, 1.25, alpha=0.8)
        frame.painter.dot(points, 11, frame.theme.floor)
        frame.painter.dot(points, 8, colour)
        _tag(frame, label, points[0], colour, 9)


def _draw_shares(frame: Frame, report: Findings, at: Floats) -> None:
    """A line to each cause, as thick as its share."""
    painter, theme = frame.painter, frame.theme
    shares = [share for share in report.shares[:MOST_LINES] if math.hypot(*share.total) >= WEAKEST]
    if not shares:
        return
    sizes = np.hypot(*np.transpose([share.total for share in shares]))
    people = np.array([-1 if share.person is None else share.person for share in shares])
    rows = rows_among(people, frame.sim.ids)
    ends = np.where(rows[:, None] < 0, np.array([s.point for s in shares]), frame.positions[rows])
    colours = as_bytes(cause_entry(theme, report, share).colour for share in shares)
    widths = 1 + 3 * sizes / sizes[0]
    painter.segments(np.tile(at, (len(ends), 1)), ends, colours, widths, alpha=0.7)
    painter.dot(ends, 9, theme.floor)
    painter.dot(ends, 6, colours)
    taken = [at]
    for end, size in zip(ends[:LABELS], sizes, strict=False):
        if np.hypot(*(end - taken).T).min() * painter.zoom > theme.px(LABELS_FROM):
            taken.append(end)
            _tag(frame, f"{size:,.0f} N", end, theme.text, 8 if end[1] < at[1] else -8)


def _draw_forces(frame: Frame, report: Findings, at: Floats) -> None:
    """To the scale of everyone's arrows, but bolder."""
    screen, forces = frame.painter.screen, np.array(list(report.forces.values()))
    sizes = np.hypot(*forces.T)
    lengths = ArrowScale.of(frame).pixels(sizes)
    shown = (lengths > 3) & [name not in frame.view.hidden_terms for name in report.forces]
    starts = frame.painter.to_screen(at).repeat(shown.sum(), axis=0)
    ends = starts + forces[shown] * (1, -1) * (lengths[shown] / sizes[shown])[:, None]
    colours = as_bytes(term_colour(screen.theme, colour) for colour in report.colours.values())
    screen.arrow(starts, ends, screen.theme.floor, 4)
    screen.arrow(starts, ends, colours[shown], 2.5)


def _tag(frame: Frame, text: str, at: ArrayLike, colour: str, down: float) -> None:
    anchor, plate = "midtop" if down > 0 else "midbottom", frame.theme.panel
    frame.painter.text(text, at, colour, 11, anchor, bold=True, plate=plate, offset=(0, down))
