"""What all widgets share: they poll their values, and repaint only when these change."""

from collections.abc import Callable
from typing import Protocol, TypeAlias, TypeVar

import pygame

from jostle_app.render.painter import Painter
from jostle_app.render.theme import Theme

Value = TypeVar("Value")
Live: TypeAlias = Value | Callable[[], Value]  # a constant, or a function that gives it now
Pixel = tuple[int, int]


def now(value: Live[Value]) -> Value:
    return value() if callable(value) else value


class Parent(Protocol):
    """What a widget needs of the container that it is in."""

    rect: pygame.Rect
    theme: Theme
    widgets: list["Widget"]
    repainted: list["Widget"]


class Widget:
    """It is placed in its parent's pixels, keeps `rect` in the window's, and paints in its own."""

    def __init__(self, parent: Parent, rect: pygame.Rect, label: str = "", tip: str = "") -> None:
        self.parent, self.theme = parent, parent.theme
        self.rect = rect.move(parent.rect.topleft)
        self.label, self.tip = label, tip
        self.hovered = False
        self.picture = pygame.Surface((0, 0))  # with premultiplied alpha
        self._painted: object = self  # unlike any look
        parent.widgets.append(self)

    @property
    def is_live(self) -> bool:
        """False once its container has been rebuilt or closed."""
        return self in self.parent.widgets

    def look(self) -> object:
        """Everything the picture depends on."""
        return None

    def paint(self, painter: Painter) -> None:
        raise NotImplementedError

    def hover(self, at: Pixel | None) -> None:
        """The mouse moved over it or, with None, left it."""

    def press(self, at: Pixel) -> None:
        """The left button went down on it."""

    def drag(self, at: Pixel) -> None:
        """The mouse moved while it was held."""

    def release(self, at: Pixel) -> None:
        """The button came up, perhaps somewhere else."""

    def scroll(self, at: Pixel, notches: float) -> bool:
        """The wheel turned over it. Return True to keep its container from scrolling."""
        return False

    def local(self, pixel: Pixel) -> Pixel:
        return pixel[0] - self.rect.left, pixel[1] - self.rect.top

    def repaint(self) -> None:
        look = self.look()
        if look != self._painted:
            self._painted = look  # first, so that a faulty painting fails only once
            self.picture = pygame.Surface(self.rect.size, pygame.SRCALPHA)
            self.parent.repainted.append(self)
            self.paint(Painter(self.picture, self.theme))


class Drawing(Widget):
    """A picture of one's own. It is repainted when `key` changes, or every frame without one."""

    def __init__(
        self, parent: Parent, rect: pygame.Rect, paint: Callable[[Painter], object],
        key: Callable[[], object] | None = None,
        on_click: Callable[[Pixel], object] | None = None,
        on_drag: Callable[[Pixel], object] | None = None,
    ) -> None:  # fmt: skip
        super().__init__(parent, rect)
        self._paint, self._key = paint, key or object
        self._on_click, self._on_drag = on_click, on_drag

    def look(self) -> object:
        return self._key()

    def paint(self, painter: Painter) -> None:
        self._paint(painter)

    def press(self, at: Pixel) -> None:
        if self._on_click:
            self._on_click(at)

    def drag(self, at: Pixel) -> None:
        if self._on_drag:
            self._on_drag(at)


def draw_scroll_bar(painter: Painter, scrolled: int, total: int) -> None:
    """A thumb at the right edge, if `total` pixels of contents do not fit."""
    px, rect = painter.theme.px, painter.rect
    if total > rect.height:
        length = max(rect.height**2 // total, px(24))
        top = (rect.height - length) * scrolled // (total - rect.height)
        thumb = pygame.Rect(rect.right - px(7), top + px(4), px(4), length - px(8))
        painter.box(thumb, painter.theme.muted, 2, alpha=0.5)
