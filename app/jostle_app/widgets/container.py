"""A rectangle of widgets, with a background, that scrolls if they do not fit."""

import pygame

from jostle_app.render.damage import merged
from jostle_app.render.painter import Painter
from jostle_app.render.theme import Theme
from jostle_app.widgets.widget import Drawing, Pixel, Widget, draw_scroll_bar

DOCKED, MODAL = 1, 100  # layers


class Container:
    """The base of panels, dialogs and menus. An empty `rect` hides it."""

    def __init__(self, theme: Theme, layer: int, edge: str = "") -> None:
        self.theme, self.layer = theme, layer
        self.edge = edge  # the side on which a docked one has a hairline
        self.rect = pygame.Rect()
        self.widgets: list[Widget] = []
        self.footer: list[Widget] = []  # the last row, if it is to stay in view
        # Since it was last drawn: whether its widgets have moved, and those that look different.
        self.has_changed = True
        self.repainted: list[Widget] = []
        self.is_answered_from_fields = True  # whether Enter in a field also presses its button
        self._back: list[Widget] = []
        self._fixed: list[Widget] = []  # those that do not scroll
        self._scrolled = self._overflow = 0

    def refresh(self) -> None:
        """Make its widgets anew if it has to."""
        raise NotImplementedError

    def close(self) -> None:
        raise NotImplementedError

    def family(self) -> list["Container"]:
        """Those that take the mouse while this one is the top modal."""
        return [self]

    def key_pressed(self, key: int) -> None:
        """A key was pressed while this is the top modal."""

    def clicked_outside(self) -> None:
        """There was a click elsewhere while this is the top modal."""

    def clear(self) -> None:
        self.rect = pygame.Rect()
        self.widgets, self.footer, self._back, self._fixed = [], [], [], []
        self.repainted = []

    def settle(self, rect: pygame.Rect, overflow: int = 0) -> None:
        """Once filled, move to a place. `overflow` is how far the contents can scroll there."""
        for widget in self.widgets:
            widget.rect.move_ip(rect.left - self.rect.left, rect.top - self.rect.top)
        self.rect, self._overflow, self.has_changed = rect, overflow, True
        Drawing(self, pygame.Rect((0, 0), rect.size), self._paint_back, lambda: None)
        self._back = [self.widgets.pop()]
        if overflow:
            width, drag = self.theme.px(10), self._drag_bar
            track = pygame.Rect(rect.width - width, 0, width, rect.height)
            bar = Drawing(self, track, self._paint_bar, lambda: self._scrolled, drag, drag)
            self._fixed = [bar, *self.footer]
            for widget in self.footer:
                widget.rect.top -= overflow
        scrolled, self._scrolled = self._scrolled, 0
        self.scroll_to(scrolled)

    def widget_at(self, pixel: Pixel) -> Widget | None:
        return next((w for w in reversed(self.widgets) if w.rect.collidepoint(pixel)), None)

    def turn_wheel(self, mouse: Pixel, notches: float) -> None:
        under = self.widget_at(mouse)
        if not (under and under.scroll(under.local(mouse), notches)):
            self.scroll_to(self._scrolled - self.theme.px(48 * notches))

    def scroll_to(self, pixels: int) -> None:
        pixels = max(min(pixels, self._overflow), 0)
        shift, self._scrolled = self._scrolled - pixels, pixels
        self.has_changed |= bool(shift)
        for widget in self.widgets if shift else ():
            if widget not in self._fixed:
                widget.rect.top += shift

    def reveal(self, widget: Widget) -> None:
        is_covered = any(each.rect.colliderect(widget.rect) for each in self.footer)
        if widget not in self.footer and (is_covered or not self.rect.contains(widget.rect)):
            self.scroll_to(self._scrolled + widget.rect.centery - self.rect.centery)

    def in_view(self) -> list[Widget]:
        return [w for w in (*self._back, *self.widgets) if w.rect.colliderect(self.rect)]

    def draw(self, surface: pygame.Surface, only_changed: bool = False) -> list[pygame.Rect]:
        """Return the parts that were drawn. Only an opaque one can leave the rest as it is."""
        parts = [self.rect]
        if only_changed and not self.has_changed:
            parts = merged(widget.rect.clip(self.rect) for widget in self.repainted)
        clip, widgets = surface.get_clip(), self.in_view() if parts else []
        for part in parts:
            surface.set_clip(part)
            for widget in widgets:
                # One made since the last repaint has no picture yet.
                if widget.picture.width and widget.rect.colliderect(part):
                    surface.blit(
                        widget.picture, widget.rect, special_flags=pygame.BLEND_PREMULTIPLIED
                    )
        surface.set_clip(clip)
        self.has_changed, self.repainted = False, []
        return parts

    def _paint_back(self, painter: Painter) -> None:
        theme, rect = painter.theme, painter.rect
        if self.layer > DOCKED:
            painter.box(rect, theme.panel, 10, border=theme.border)
            return
        painter.surface.fill(theme.border)
        sides = {"left": (1, 0), "right": (-1, 0), "top": (0, 1), "bottom": (0, -1), "": (0, 0)}
        painter.surface.fill(theme.panel, rect.clip(rect.move(sides[self.edge])))

    def _paint_bar(self, painter: Painter) -> None:
        draw_scroll_bar(painter, self._scrolled, (self.rect.height + self._overflow))

    def _drag_bar(self, at: Pixel) -> None:
        height = max(self.rect.height, 1)
        self.scroll_to(at[1] * (height + self._overflow) // height - height // 2)
