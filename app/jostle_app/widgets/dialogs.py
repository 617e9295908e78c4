"""Modal dialogs."""

from collections.abc import Callable, Sequence
from functools import partial

import pygame

from jostle_app.render.text import text_width
from jostle_app.widgets.container import MODAL
from jostle_app.widgets.form import GAP, LINE, Form
from jostle_app.widgets.keys import ENTER_KEYS
from jostle_app.widgets.panel import Panel
from jostle_app.widgets.ui import Ui
from jostle_app.widgets.widget import Drawing

Answer = tuple[str, Callable[[], object] | None]  # a button's label, and what it does
CLOSE: Sequence[Answer] = (("Close", None),)
BUTTON, PADDING = 32, (20, 16)  # points
SHADE = (155, 155, 155)  # what is behind a dialog is multiplied by this


class Dialog(Panel):
    """Every button closes it. Enter presses the first that does something; Escape cancels."""

    def __init__(
        self, ui: Ui, title: str, build: Callable[[Form], object], buttons: Sequence[Answer],
        width: float, key: Callable[[], object],
    ) -> None:  # fmt: skip
        self.title, self._body, self._buttons, self._width = title, build, buttons, width
        self._default = next((answer for answer in buttons if answer[1]), None)
        layer = MODAL + 10 * len(ui.modals)
        super().__init__(ui, self._position, self._fill, key, layer=layer, padding=PADDING)
        ui.typing.finish()
        ui.modals.append(self)

    def draw(self, surface: pygame.Surface, only_changed: bool = False) -> list[pygame.Rect]:
        surface.fill(SHADE, special_flags=pygame.BLEND_RGB_MULT)
        return super().draw(surface)

    def key_pressed(self, key: int) -> None:
        if key in ENTER_KEYS:
            self._answer(self._default[1] if self._default else None)
        elif key == pygame.K_ESCAPE:
            self.close()

    def _answer(self, run: Callable[[], object] | None) -> None:
        self.close()
        if run:
            run()

    def _position(self, height: int) -> pygame.Rect:
        room = self.ui.rect.inflate(-self.ui.theme.px(32), -self.ui.theme.px(32))
        size = min(self.ui.theme.px(self._width), room.width), min(height, room.height)
        return pygame.Rect((0, 0), size).move_to(center=room.center)

    def _fill(self, form: Form) -> None:
        with form.row(1, LINE):
            form.heading(self.title, 16)
            form.button("Dismiss", self.close, icon="x", flat=True)
        self._body(form)
        if not self._buttons:
            return
        first, px = len(self.widgets), form.theme.px
        # When the body scrolls, it passes under this.
        cover = form.space(2).move_to(height=px(2 + GAP + BUTTON + PADDING[1] - 1))
        Drawing(self, cover, lambda painter: painter.surface.fill(form.theme.panel), lambda: None)
        widths = [max(text_width(label, 13, True) + 28, 80) for label, _ in self._buttons]
        with form.row(1, *widths):
            form.space()
            for answer in self._buttons:
                run = partial(self._answer, answer[1])
                form.button(answer[0], run, primary=answer is self._default, height=BUTTON)
        self.footer = self.widgets[first:]


def show_dialog(
    ui: Ui, title: str, build: Callable[[Form], object], buttons: Sequence[Answer] = CLOSE,
    width: float = 440, key: Callable[[], object] = lambda: None,
) -> Dialog:  # fmt: skip
    """Open a dialog. It is built again whenever the value of `key` changes."""
    return Dialog(ui, title, build, buttons, width, key)


def ask(ui: Ui, title: str, text: str, buttons: Sequence[Answer] = CLOSE) -> Dialog:
    """Open a dialog that only has something to say."""
    return show_dialog(ui, title, lambda form: form.label(text), buttons)
