"""How often the panels are looked at, and for how long, while a run wants every frame."""

import math
import time
from typing import NamedTuple

from jostle_app.workspace.workspace import Workspace

PANELS_EVERY, WIDGETS_EVERY = 0.045, 0.1  # seconds between looks, while nothing is touched
WIDGET_TIME = 0.0015  # seconds of a frame, after which the other widgets wait for the next


class Turn(NamedTuple):
    """The arguments of `Ui.refresh`."""

    seconds: float
    share: float = 1.0
    deadline: float = math.inf


class PanelPace:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace, self._playback = workspace, workspace.playback
        self._seen: object = None
        self._waited, self._had_changed = 0.0, False

    def turn(self, seconds: float, is_touched: bool, is_unfinished: bool) -> Turn | None:
        """What the panels get of this frame, if anything."""
        workspace, playback = self._workspace, self._playback
        # These can change without any input.
        seen = [*playback.sims], id(workspace.level), workspace.redraws
        has_changed, had_changed = seen != self._seen, self._had_changed
        self._seen, self._had_changed, waited = seen, has_changed, self._waited + seconds
        self._waited = 0.0
        if not (playback.stepper and playback.playing):
            return Turn(waited)
        if not (is_touched or is_unfinished or has_changed) and waited < PANELS_EVERY:
            self._waited = waited
            return None
        # The frame of an edit has work enough, unless it is one of a drag's many.
        allowed = 0 if has_changed and not had_changed else WIDGET_TIME
        share = 1.0 if is_touched else min(waited / WIDGETS_EVERY, 1.0)
        return Turn(waited, share, time.perf_counter() + allowed)
