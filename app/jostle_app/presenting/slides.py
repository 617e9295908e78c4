"""Presentation mode: the canvas alone on a full screen."""

from jostle_app.window.actions import Action
from jostle_app.window.shell import Shell


def install(shell: Shell) -> None:
    layout = shell.layout

    def toggle() -> None:
        layout.presenting = not layout.presenting
        if layout.presenting:
            shell.window.set_fullscreen(desktop=True)
        else:
            shell.window.set_windowed()

    shell.actions.append(Action("Presentation mode", toggle, "Present", "F5", "presentation"))
