"""Plugs the editor into the window."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from jostle_app.editing import operations
from jostle_app.editing.canvas import draw_editing
from jostle_app.editing.editor import Editor
from jostle_app.editing.input import Input
from jostle_app.editing.inspector import build_inspector, layout_key
from jostle_app.editing.problems import ProblemMarks
from jostle_app.tools import TOOLS
from jostle_app.tools.base import Tool
from jostle_app.window.actions import TOOLBAR, Action, switch
from jostle_app.window.shell import Shell, Tab

INSPECTOR = "Properties"


def install(shell: Shell) -> None:
    editor = Editor(shell.workspace)
    follower = _Follower(shell, editor)
    mouse, problems = Input(editor, shell.ui), ProblemMarks(shell)
    shell.actions.append(switch("Problems", problems, "shown", "View", "", "parts"))
    shell.actions += [*(_tool_action(editor, tool) for tool in TOOLS), *_edit_menu(editor, mouse)]
    shell.tabs.append(Tab(INSPECTOR, partial(build_inspector, editor), lambda: follower.layout))
    shell.hint = lambda: f"{editor.tool.label}:  {editor.tool.hint}"
    shell.layers += [problems.draw, partial(draw_editing, editor, mouse)]
    shell.on_event.append(mouse.handle)
    shell.on_frame += [mouse.tick, problems.tick, follower.tick]


class _Follower:
    """Says when the inspector needs other rows, and brings it to the front for a new selection."""

    def __init__(self, shell: Shell, editor: Editor) -> None:
        self._shell, self._editor = shell, editor
        self._level, self._refs = editor.level, editor.selection.refs
        self.layout = layout_key(editor)

    def tick(self, _seconds: float) -> None:
        editor, refs = self._editor, self._editor.selection.refs
        edited, self._level = editor.level is not self._level, editor.level
        if editor.field_to_type_in:
            self._shell.layout.dock_shown = True
        elif edited:
            return  # that frame has work enough; the panel follows in the next
        fresh = refs and refs != self._refs and editor.workspace.person is None
        if fresh or editor.field_to_type_in:
            self._shell.show_tab(INSPECTOR)
        self._refs, self.layout = refs, layout_key(editor)


def _tool_action(editor: Editor, tool: type[Tool]) -> Action:
    def in_hand() -> bool:
        return type(editor.tool) is tool

    use = partial(editor.use, tool)
    return Action(
        tool.label, use, TOOLBAR, tool.shortcut, tool.icon, in_hand, group=tool.group, tip=tool.hint
    )


def _edit_menu(editor: Editor, mouse: Input) -> list[Action]:
    def entry(label: str, run: Callable[[Editor], object], shortcut: str, group: str) -> Action:
        return Action(label, partial(run, editor), "Edit", shortcut, group=group)

    def on_selection(label: str, run: Callable[[Editor], object], shortcut: str) -> Action:
        action = entry(label, run, shortcut, "selection")
        return replace(action, enabled=lambda: bool(editor.selection.refs))

    def paste(editor: Editor) -> None:
        at = mouse.pointer().raw if mouse.over_canvas else editor.workspace.camera.centre
        operations.paste(editor, at)

    undo = replace(entry("Undo", operations.undo, "Ctrl+Z", "history"), repeats=True)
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
