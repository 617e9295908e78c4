"""A field over a list that narrows as one types."""

from collections.abc import Callable, Sequence

import pygame

from jostle_app.widgets.container import MODAL
from jostle_app.widgets.dialogs import SHADE
from jostle_app.widgets.form import Form
from jostle_app.widgets.keys import ENTER_KEYS
from jostle_app.widgets.list_box import ROW_HEIGHT, Option
from jostle_app.widgets.panel import Panel
from jostle_app.widgets.ui import Ui

WIDTH, TOP = 480, 52  # points
ROWS = 9  # in view at once


class SearchBox(Panel):
    """`find` gives the rows for what is typed. Enter or a click closes the box and runs one."""

    def __init__(self, ui: Ui, prompt: str, find: Callable[[str], Sequence[Option]]) -> None:
        self._prompt, self._find, self._words = prompt, find, ""
        super().__init__(ui, self._position, self._fill, layer=MODAL + 10 * len(ui.modals))
        ui.typing.finish()
        ui.modals.append(self)
        self.refresh()  # now, so that keys typed in this very frame reach the field

    def refresh(self) -> None:
        super().refresh()
        if self._field and self._field.is_live:
            if self.ui.typing.field is None:  # a click or the wheel has taken the keys from it
                self.ui.typing.resume(self._field, self)
            self._search(self.ui.typing.text)

    def draw(self, surface: pygame.Surface, only_changed: bool = False) -> list[pygame.Rect]:
        surface.fill(SHADE, special_flags=pygame.BLEND_RGB_MULT)
        return super().draw(surface)

    def clicked_outside(self) -> None:
        self.close()

    def key_pressed(self, key: int) -> None:
        self.refresh()
        rows, current = self._list.rows, self._list.current or 0
        if key in (pygame.K_UP, pygame.K_DOWN):
            self._list.highlight((current + (1 if key == pygame.K_DOWN else -1)) % len(rows))
        elif key in ENTER_KEYS and rows[current].enabled:
            self._pick(rows[current])
        elif key == pygame.K_ESCAPE:
            self.close()

    def _position(self, height: int) -> pygame.Rect:
        window, px = self.ui.rect, self.ui.theme.px
        rect = pygame.Rect(0, 0, min(px(WIDTH), window.width), height)
        return rect.move_to(midtop=(window.centerx, px(TOP))).clamp(window)

    def _fill(self, form: Form) -> None:
        form.label(self._prompt, muted=True, size=12)
        form.text("", lambda: self._words, self._search, focus=True)
        self._field = form.focused
        self._list = form.listing(ROWS * ROW_HEIGHT, self._rows(), self._pick)
        self._list.highlight(0)

    def _rows(self) -> Sequence[Option]:
        return self._find(self._words) or [Option("Nothing matches", enabled=False)]

    def _search(self, words: str) -> None:
        if words != self._words:
            self._words = words
            self._list.rows = self._rows()
            self._list.highlight(0)

    def _pick(self, row: Option) -> None:
        self.close()
        row.run()
