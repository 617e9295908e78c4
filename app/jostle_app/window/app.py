"""The loop: events, steps, pixels."""

import contextlib
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

import pygame

from jostle_app.widgets.ui import Ui
from jostle_app.window import chrome
from jostle_app.window.activity import Activity
from jostle_app.window.canvas import Canvas
from jostle_app.window.features import FEATURES
from jostle_app.window.guard import Guard
from jostle_app.window.panel_pace import PanelPace
from jostle_app.window.repeats import Repeats
from jostle_app.window.screen import Screen
from jostle_app.window.status import draw_message
from jostle_app.workspace.actions import action_for
from jostle_app.workspace.frame_priority import FramePriority
from jostle_app.workspace.playback import FRAME
from jostle_app.workspace.shell import Shell
from jostle_app.workspace.step_thread import StepThread
from jostle_app.workspace.workspace import Workspace

IDLE_FRAME = 0.2  # seconds between looks at files and messages while nothing goes on
REPAINTS = {
    pygame.WINDOWEXPOSED, pygame.WINDOWSHOWN, pygame.WINDOWRESTORED,
    pygame.WINDOWSIZECHANGED, pygame.WINDOWDISPLAYCHANGED,
}  # fmt: skip


class App:
    def __init__(self, window: pygame.Window, workspace: Workspace) -> None:
        self.window, self.workspace, self.guard = window, workspace, Guard(workspace)
        self._screen = Screen(window)
        self.ui = Ui(
            self._screen.size, workspace.theme, lambda why: workspace.say(why, problem=True)
        )
        self.shell = Shell(workspace, self.ui, window)
        self.shell.layout.scale = workspace.theme.scale
        self._canvas = Canvas(self.shell, self.guard)
        self._playback, self._activity = workspace.playback, Activity(workspace)
        self._background = workspace.background
        self._repeats, self._priority = Repeats(), FramePriority()
        self._pace = PanelPace(workspace)
        self._left_as: object = None  # what the picture on the surface was drawn for
        self._had_message = False
        for install in FEATURES:
            install(self.shell)
        chrome.install(self.shell)
        self._arrange()

    def run(self) -> None:
        last = due = time.perf_counter()
        try:
            with self._priority.over_new_threads(), self.threads():
                self._tell(self.shell.on_start)
                while self.shell.running:
                    now = time.perf_counter()
                    with self._priority:
                        self.frame(now - last)
                    last, due = now, max(due + FRAME, now)
                    time.sleep(max(due - time.perf_counter(), self._priority.rest))
                    while self._is_idle() and time.perf_counter() < last + IDLE_FRAME:
                        time.sleep(FRAME)
        finally:
            self._tell(self.shell.on_exit)

    @contextlib.contextmanager
    def threads(self) -> Iterator[None]:
        """Step and analyse on other threads, and draw only what has changed."""
        usual, background = sys.getswitchinterval(), self._background
        # The window gives up the interpreter at each kernel call, and needs it straight back.
        sys.setswitchinterval(0.0002)
        self._playback.stepper = stepper = StepThread()
        background.start()
        try:
            yield
        finally:
            self._tell([self._playback.finish_change])
            self._playback.stepper = None
            stepper.close()
            background.close()
            sys.setswitchinterval(usual)

    def frame(self, seconds: float) -> None:
        # Finished steps come before edits, which would outdate them in every frame of a drag.
        with self.guard:
            self._playback.advance(seconds)
        events = self._repeats.sift(self._screen.events())
        for event, repeated in events:
            with self.guard:
                self._handle(event, repeated)
        is_due = self._background.has_results or not self._playback.stepper
        self._tell([self._background.poll])
        self._tell(self.shell.on_frame, seconds)
        with self.guard:
            if not self._playback.stepper:
                self._playback.hand_over()
        with self.guard:
            self._refresh_panels(seconds, any(self._may_touch_panels(each) for each, _ in events))
        is_held = bool(self.ui.outside_buttons or self.ui.held or self.ui.typing.field)
        is_due |= self._activity.needs_drawing(seconds, is_touched=bool(events) or is_held)
        if is_due or self.ui.has_changed:
            # The system may have replaced the surface, and says so only by an event.
            self._draw(is_whole=any(event.type in REPAINTS for event, _ in events))
        # Last, so that the other threads have the interpreter while this one sleeps.
        self._tell([self._playback.hand_over, self._background.begin])

    def _may_touch_panels(self, event: pygame.Event) -> bool:
        """A drag in the scene needs its frames, so the panels follow it at their usual pace."""
        return event.type != pygame.MOUSEMOTION or not self.ui.outside_buttons

    def _refresh_panels(self, seconds: float, is_touched: bool) -> None:
        if (turn := self._pace.turn(seconds, is_touched, self.ui.has_changed)) is None:
            return
        self._arrange()
        caption = self.shell.layout.caption_height
        self.ui.refresh(*turn)
        if self.shell.layout.caption_height != caption:
            self._arrange()

    def _is_idle(self) -> bool:
        is_busy = self._playback.is_busy or self._background.is_busy
        return self._activity.is_over and not is_busy and not pygame.event.peek()

    def _handle(self, event: pygame.Event, repeated: bool) -> None:
        if event.type in (pygame.QUIT, pygame.WINDOWCLOSE):
            self._quit()
        elif event.type == pygame.DROPFILE:
            self._drop(Path(event.file))
        elif self.ui.handle(event) or any(hook(event) for hook in self.shell.on_event):
            return
        elif event.type == pygame.KEYDOWN:
            action = action_for(event, self.shell.actions)
            if action and (action.repeats or not repeated):
                action.run()

    def _quit(self) -> None:
        """Closing the window sends two events, and should not ask its question twice."""
        self.ui.typing.finish()
        while self.ui.modals:
            self.ui.modals[-1].close()
        self.shell.quit()

    def _drop(self, path: Path) -> None:
        if not any(hook(path) for hook in self.shell.on_drop):
            self.workspace.say(f"Jostle cannot open '{path.name}'.", problem=True)

    def _arrange(self) -> None:
        shell, workspace, size = self.shell, self.workspace, self._screen.size
        self.ui.rect, self.ui.theme = pygame.Rect((0, 0), size), workspace.theme
        shell.layout.density = self._screen.density
        shell.layout.arrange(self.ui.rect, workspace.theme)
        count = len(workspace.shown_floors()) * len(workspace.playback.sims) + bool(shell.side_pane)
        is_compared = count > len(workspace.shown_floors())
        panes = shell.layout.panes(count, workspace.framed)
        workspace.set_panes(panes, titled=shell.layout.presenting or is_compared)
        title = f"{shell.title() or workspace.document.title} - Jostle"
        if title != self.window.title:
            self.window.title = title.replace("\0", "")

    def _draw(self, is_whole: bool) -> None:
        """What has not changed stays on the surface, unless something was drawn over it."""
        surface, layout, ui = self._screen.surface(), self.shell.layout, self.ui
        message = self.workspace.message
        has_message = message.is_shown and (message.problem or not ui.modals)
        is_whole |= self._left_as != (surface.size, ui.theme, self.workspace.redraws)
        changed = self._canvas.draw(surface, is_intact=not (is_whole or self._had_message))
        with self.guard:
            changed += ui.draw_docked(surface, only_changed=not is_whole)
            ui.draw_floating(surface)
            self._tell(self.shell.on_drawn, surface.subsurface(layout.stage))
            ui.draw_tip(surface)
            if has_message:
                draw_message(surface.subsurface(layout.canvas), self.workspace)
        self._screen.show([ui.rect] if is_whole or has_message or ui.has_floating else changed)
        self._had_message = has_message
        self._left_as = (
            None if ui.has_floating else (surface.size, ui.theme, self.workspace.redraws)
        )

    def _tell(self, hooks: Iterable[Callable[..., object]], *arguments: Any) -> None:
        for hook in hooks:
            with self.guard:
                hook(*arguments)
