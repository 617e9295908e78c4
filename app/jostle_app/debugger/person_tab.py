"""Why the selected person moves as they do."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from jostle.analysis import SECONDS, Share, purpose, signs_in_view
from jostle_app.debugger.free_body import ROW, TableLine, draw_free_body, draw_table
from jostle_app.debugger.subject import Findings, Subject
from jostle_app.render.arrows import term_colour
from jostle_app.render.charts import Series, draw_chart
from jostle_app.render.painter import Painter
from jostle_app.render.theme import Theme
from jostle_app.widgets.form import Form
from jostle_app.widgets.widget import Pixel
from jostle_app.workspace.workspace import Workspace

REASON_LINES = 4
CAUSES = 6  # the neighbours and walls that are listed


class PersonTab:
    def __init__(self, workspace: Workspace, subject: Subject) -> None:
        self._workspace, self._subject = workspace, subject
        self._reach = 0.0  # N at the edge of the diagram

    def key(self) -> object:
        sim = self._workspace.shown
        is_here = self._subject.report is not None
        return self._workspace.person, is_here, len(sim.model.terms), bool(sim.live_level.signs)

    def build(self, form: Form) -> None:
        subject, sim, person = self._subject, self._workspace.shown, self._workspace.person
        if person is None:
            form.heading("Nobody is selected")
            form.label(
                "Click a person with the Select tool (V) to see every force on them, "
                "who and what causes it, and where they are going.",
                muted=True,
            )
            return
        if subject.report is None:
            form.heading(f"Person {person}")
            form.label("They are not in the run now. Drag the timeline to find them.", muted=True)
            return
        with form.row(1, 92):
            form.heading(f"Person {person}", 15)
            form.button(
                "Follow", self._flip_following, icon="locate-fixed",
                checked=lambda: subject.is_followed, tip="Keep the camera on them  (H)",
            )  # fmt: skip

        tall = form.area.height > form.theme.px(800)
        figures = (
            (16 * (3 if sim.live_level.signs else 2), self._paint_facts),
            (16 * REASON_LINES, self._paint_reason),
            (250 if tall else 140, self._paint_diagram),
            (ROW * (len(sim.force_colours) + 2), self._paint_terms),
            (ROW * (CAUSES + 2), self._paint_causes),
            (170 if tall else 112, self._paint_chart),
        )
        for turn, (height, paint) in enumerate(figures):
            pick = self._pick if paint == self._paint_causes else None
            figure = form.drawing(height, partial(self._paint, paint), self._looker(turn), pick)
            if pick:
                figure.label, figure.tip = "Causes", "Click a neighbour to select them."

    def _flip_following(self) -> None:
        self._subject.is_followed = not self._subject.is_followed

    def _looker(self, turn: int) -> Callable[[], object]:
        """While playing, the figures take up a new report in turns, so that no frame is slow."""
        subject, shown = self._subject, None

        def look() -> object:
            nonlocal shown
            if subject.frames_since >= turn or not self._workspace.playback.playing:
                shown = subject.report, subject.filled
            return shown

        return look

    def _paint(self, paint: Callable[[Painter, Findings, int], None], painter: Painter) -> None:
        report, row = self._subject.report, self._subject.row
        if report is not None and row is not None:
            paint(painter, report, row)

    def _paint_facts(self, painter: Painter, report: Findings, row: int) -> None:
        sim, theme = self._workspace.shown, painter.theme
        speed = f"{np.hypot(*sim.velocities[row]):.2f} of {sim.desired_speeds[row]:.2f} m/s"
        fear = f" · fear {sim.fear[row]:.0%}" if sim.fear[row] else ""
        lines = [purpose(sim, row), f"{speed} · {report.mass:.0f} kg{fear}"]
        if signs := sim.live_level.signs:
            names = np.array([sign.name or f"sign {n}" for n, sign in enumerate(signs, 1)])
            seen = ", ".join(names[signs_in_view(sim, row)]) or "no sign"
            known = ", ".join(names[sim.signs_known[row]]) or "none"
            lines.append(f"Sees {seen} · remembers {known}")
        for number, line in enumerate(lines):
            ink, at = theme.muted if number else theme.text, (0, theme.px(16 * number))
            painter.text(line, at, ink, 12, "topleft", fit=painter.rect.width)

    def _paint_reason(self, painter: Painter, report: Findings, _row: int) -> None:
        painter.text(report.reason.text, (0, 0), None, 12, "topleft", wrap=painter.rect.width)

    def _paint_diagram(self, painter: Painter, report: Findings, row: int) -> None:
        entries = term_entries(painter.theme, report)
        largest = max(10.0, *(float(np.hypot(*entry.force)) for entry in entries))
        self._reach = max(largest, 0.9 * self._reach * self._workspace.playback.playing)
        draw_free_body(painter, entries, self._reach, self._workspace.shown, row)

    def _paint_terms(self, painter: Painter, report: Findings, _row: int) -> None:
        draw_table(painter, "Forces", term_entries(painter.theme, report))

    def _paint_chart(self, painter: Painter, report: Findings, _row: int) -> None:
        sim = self._workspace.shown
        times, sizes = self._subject.trace.curves(sim)
        series = [
            Series("", term_colour(painter.theme, sim.force_colours[name]), times, values)
            for name, values in sizes.items()
            if (values > 0.05).any()
        ]
        title = f"The last {SECONDS:g} seconds"
        draw_chart(painter, painter.rect, series, title, unit="N", x_span=(-SECONDS, 0), least=10)

    def _paint_causes(self, painter: Painter, report: Findings, _row: int) -> None:
        entries = [cause_entry(painter.theme, report, share) for share in report.shares[:CAUSES]]
        rest = np.sum(list(report.forces.values()), axis=0) - sum(e.force for e in entries)
        entries.append(TableLine("All else", painter.theme.muted, rest))
        draw_table(painter, "By cause", entries)

    def _pick(self, at: Pixel) -> None:
        report, number = self._subject.report, at[1] // self._workspace.theme.px(ROW) - 1
        shares = report.shares[:CAUSES] if report else []
        if 0 <= number < len(shares) and shares[number].person is not None:
            self._workspace.person = shares[number].person


def term_entries(theme: Theme, report: Findings) -> list[TableLine]:
    """Every term, and then their sum with the acceleration that it gives."""
    entries = [
        TableLine(name, term_colour(theme, report.colours[name]), force)
        for name, force in report.forces.items()
    ]
    total = np.sum([entry.force for entry in entries], axis=0)
    note = f"{np.hypot(*total) / report.mass:.2f} m/s²"
    return [*entries, TableLine("Sum", theme.text, total, note, is_sum=True)]


def cause_entry(theme: Theme, report: Findings, share: Share) -> TableLine:
    """A neighbour or a wall, in the colour of the term through which it does most."""
    strongest = max(share.forces, key=lambda name: math.hypot(*share.forces[name].tolist()))
    note = f"{math.dist(report.position, np.asarray(share.point)):.2f} m"
    return TableLine(share.name, term_colour(theme, report.colours[strongest]), share.total, note)
