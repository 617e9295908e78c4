"""Telling whether the window has anything new to show."""

from jostle_app.workspace.workspace import Workspace

LINGER = 1.0  # seconds of drawing after the last input, for tips and whatever else follows it
LONGEST_REST = 2.0  # seconds, after which a layer that changed without a word is seen


class Activity:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace, self._playback = workspace, workspace.playback
        self._drawn: object = None
        self._since_input, self._since_drawn, self._since_change = LINGER, 0.0, 0.0

    @property
    def is_over(self) -> bool:
        return self._since_input > LINGER and self._since_change > 0

    def needs_drawing(self, seconds: float, is_touched: bool) -> bool:
        look, drawn = self._look(), self._drawn
        self._drawn, is_changed = look, look != drawn
        self._since_input = 0.0 if is_touched else self._since_input + seconds
        self._since_change = 0.0 if is_changed else self._since_change + seconds
        self._since_drawn += seconds
        if is_changed or self._since_input <= LINGER or self._since_drawn > LONGEST_REST:
            self._since_drawn = 0.0
        return self._since_drawn == 0

    def _look(self) -> object:
        workspace, playback, message = self._workspace, self._playback, self._workspace.message
        run = playback.shown, playback.progress, playback.playing, workspace.drawing(0)
        view = (
            [*vars(workspace.camera).values()],
            workspace.view.key(),
            workspace.theme,
            workspace.person,
        )
        return run, view, message.is_shown and message.text, workspace.redraws
