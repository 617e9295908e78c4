"""Plugs the editor into the window."""

import operator
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from jostle_app.editor import floors, operations
from jostle_app.editor.editor import Editor
from jostle_app.editor.event_items import draw_coming
from jostle_app.editor.input import Input
from jostle_app.editor.inspector import build_inspector, layout_key
from jostle_app.editor.layer import draw_editing
from jostle_app.editor.problem_marks import ProblemMarks
from jostle_app.editor.tool import Tool
from jostle_app.editor.toolbox import Toolbox
from jostle_app.render.frame import Frame
from jostle_app.workspace.actions import TOOLBAR, Action, switch
from jostle_app.workspace.shell import Shell, Tab

INSPECTOR = "Properties"


def install(shell: Shell, tools: Sequence[type[Tool]]) -> None:
    editor = Editor(shell.workspace)
    toolbox, follower = Toolbox(editor, tools), _InspectorFollower(shell, editor)
    mouse, problems = Input(editor, toolbox, shell.ui), ProblemMarks(shell)
    shell.actions.append(switch("Problems", problems, "shown", "View", "", "parts"))
    shell.actions += [*(_tool_action(toolbox, tool) for tool in tools)]
    shell.actions += _edit_menu(editor, toolbox, mouse)
    floors.install(shell, editor)
    shell.on_open.append(toolbox.cancel)
    shell.tabs.append(Tab(INSPECTOR, partial(build_inspector, editor), lambda: follower.layout))
    shell.hint = lambda: f"{toolbox.tool.label}:  {toolbox.tool.hint}"

    def coming(frame: Frame) -> None:
        if not shell.layout.presenting:
            draw_coming(editor, frame)

    shell.layers += [coming, problems.draw, partial(draw_editing, editor, mouse)]
    shell.on_event.append(mouse.handle)
    shell.on_frame += [mouse.tick, problems.tick, follower.tick]


class _InspectorFollower:
    """Says when the inspector needs other rows, and brings it to the front for a new selection."""

    def __init__(self, shell: Shell, editor: Editor) -> None:
        self._shell, self._editor = shell, editor
        self._level, self._refs = editor.level, editor.selection.refs
        self.layout = layout_key(editor)
        self._laid_out_for: tuple[object, ...] = (None,)

    def tick(self, _seconds: float) -> None:
        editor, refs = self._editor, self._editor.selection.refs
        edited, self._level = editor.level is not self._level, editor.level
        if editor.field_to_type_in:
            self._shell.layout.dock_shown = True
        elif edited:
            return  # that frame has work enough; the panel follows in the next
        fresh = refs and refs != self._refs and editor.person is None
        if fresh or editor.field_to_type_in:
            self._shell.show_tab(INSPECTOR)
        needs = editor.level, refs, editor.typing_requests
        if any(map(operator.is_not, needs, self._laid_out_for)):
            self._laid_out_for, self.layout = needs, layout_key(editor)
        self._refs = refs


def _tool_action(toolbox: Toolbox, tool: type[Tool]) -> Action:
    use, in_hand = partial(toolbox.use, tool), partial(toolbox.holds, tool)
    action = Action(tool.label, use, TOOLBAR, tool.shortcut, tool.icon, in_hand)
    return replace(action, group=tool.group, tip=tool.hint, family=tool.family)


def _edit_menu(editor: Editor, toolbox: Toolbox, mouse: Input) -> list[Action]:
    def entry(label: str, run: Callable[[Editor], object], shortcut: str, group: str) -> Action:
        return Action(label, partial(run, editor), "Edit", shortcut, group=group)

    def on_selection(label: str, run: Callable[[Editor], object], shortcut: str) -> Action:
        action = entry(label, run, shortcut, "selection")
        return replace(action, enabled=lambda: bool(editor.selection.refs))

    def paste(editor: Editor) -> None:
        at = mouse.pointer().raw if mouse.over_canvas else editor.camera.centre
        operations.paste(editor, at)

    def take_back(editor: Editor) -> None:
        if not toolbox.cancel():
            operations.undo(editor)

    undo = replace(entry("Undo", take_back, "Ctrl+Z", "history"), repeats=True)
    redo = replace(entry("Redo", operations.redo, "Ctrl+Y", "history"), repeats=True)
    return [
        undo,
        redo,
        replace(redo, menu="", shortcut="Ctrl+Shift+Z"),
        on_selection("Cut", operations.cut, "Ctrl+X"),
        on_selection("Copy", operations.copy, "Ctrl+C"),
        entry("Paste", paste, "Ctrl+V", "selection"),
        on_selection("Duplicate", operations.duplicate, "Ctrl+D"),
        entry("Delete", operations.delete, "Delete", "selection"),
        on_selection("Turn left", partial(operations.turn, degrees=15), "Q"),
        on_selection("Turn right", partial(operations.turn, degrees=-15), "Shift+Q"),
        entry("Select all", operations.select_all, "Ctrl+A", "choosing"),
        switch("Snap", editor, "snapping", "Edit", "G", "choosing"),
    ]
