"""The manager of everything on screen that is not the canvas."""

import math
import time
from collections.abc import Callable

import pygame

from jostle_app.render.painter import Painter
from jostle_app.render.theme import Theme
from jostle_app.widgets.container import Container
from jostle_app.widgets.typing_box import TypingBox
from jostle_app.widgets.widget import Pixel, Widget

MOUSE_EVENTS = (pygame.MOUSEBUTTONDOWN, pygame.MOUSEBUTTONUP, pygame.MOUSEMOTION)
KEY_EVENTS = (pygame.KEYDOWN, pygame.KEYUP, pygame.TEXTINPUT, pygame.TEXTEDITING)
TIP_DELAY = 0.45  # seconds
MOST_FRAMES_LATE = 3


class Ui:
    """Keeps the panels up to date, and knows who has the mouse and the keyboard.

    `complain` shows why a typed value was refused.
    """

    def __init__(self, size: tuple[int, int], theme: Theme, complain: Callable[[str], None]):
        self.rect, self.theme = pygame.Rect((0, 0), size), theme
        self.panels: list[Container] = []
        self.modals: list[Container] = []  # dialogs and menus, topmost last
        self.typing = TypingBox(complain)
        self.mouse = (-1, -1)
        self.held: Widget | None = None  # the widget being pressed or dragged
        self.outside_buttons: set[int] = set()  # those that went down on no panel
        self._hovered: Widget | None = None
        self._turn = 0
        self._unfinished: dict[Container, int] = {}  # the frames that each has been painted for
        self._hover_time, self._hovered_at = 0.0, self.mouse

    def panel_at(self, pixel: Pixel) -> Container | None:
        under = (panel for panel in self.panels if panel.rect.collidepoint(pixel))
        return max(under, key=lambda panel: panel.layer, default=None)

    def clear(self, panel: Container) -> None:
        """Empty a panel, keeping what was being typed in it."""
        if self.typing.field in panel.widgets:
            self.typing.finish()
        panel.clear()

    def remove(self, panel: Container) -> None:
        self.clear(panel)
        for panels in (self.panels, self.modals):
            if panel in panels:
                panels.remove(panel)

    def handle(self, event: pygame.Event) -> bool:
        """Offer an event to the widgets, and tell whether it was theirs."""
        if event.type in MOUSE_EVENTS:
            self.mouse = event.pos
        if event.type in (pygame.MOUSEMOTION, pygame.MOUSEBUTTONUP) and self.outside_buttons:
            self.outside_buttons.discard(event.dict.get("button", 0))
            return False  # a drag that began on the canvas stays there, even over a panel
        in_dialog = bool(self.modals) and self.modals[-1].is_answered_from_fields
        if self.typing.handle(event, in_dialog):
            return True
        if event.type in KEY_EVENTS:
            if self.modals and event.type == pygame.KEYDOWN:
                self.modals[-1].key_pressed(event.key)
                return True
            return bool(self.modals)
        return event.type in (*MOUSE_EVENTS, pygame.MOUSEWHEEL) and self._handle_mouse(event)

    def _handle_mouse(self, event: pygame.Event) -> bool:
        is_left = event.dict.get("button") == pygame.BUTTON_LEFT
        if held := self.held:
            if event.type == pygame.MOUSEBUTTONUP and is_left:
                self.held = None
                held.release(held.local(self.mouse))
            elif event.type == pygame.MOUSEMOTION:
                held.drag(held.local(self.mouse))
            return True
        panel, is_press = self.panel_at(self.mouse), event.type == pygame.MOUSEBUTTONDOWN
        if not self._is_reachable(panel):
            if is_press:
                self.modals[-1].clicked_outside()
            return True
        if panel is None:
            if is_press:
                self.outside_buttons.add(event.button)
            return False
        if event.type == pygame.MOUSEWHEEL:
            panel.turn_wheel(self.mouse, event.precise_y)
        elif is_press and is_left and (under := panel.widget_at(self.mouse)):
            self.held = under
            self._hover_time = -math.inf  # its tip would hide what the click brings about
            under.press(under.local(self.mouse))
        return event.type != pygame.MOUSEMOTION

    def refresh(self, seconds: float, share: float = 1.0, deadline: float = math.inf) -> None:
        """A `share` of the widgets take their turn, until `time.perf_counter` passes the deadline.

        A docked panel that is rebuilt in its place may take a few frames, and is shown when whole.
        """
        places = {panel: panel.rect.copy() for panel in self.panels if panel not in self.modals}
        for panel in list(self.panels):
            panel.refresh()
        self._hover(seconds)
        self.typing.tick(seconds)
        late, self._unfinished = self._unfinished, {}
        for panel in self.panels:
            frames = late.get(panel, 0)
            can_wait = places.get(panel) == panel.rect and frames < MOST_FRAMES_LATE
            for widget in panel.in_view() if panel.has_changed else ():
                if can_wait and not widget.picture.width and time.perf_counter() > deadline:
                    self._unfinished[panel] = frames + 1
                    break
                widget.repaint()
        widgets = [widget for panel in self.panels for widget in panel.widgets]
        for _ in range(math.ceil(share * len(widgets))):
            self._turn = (self._turn + 1) % len(widgets)
            widget = widgets[self._turn]
            if widget.rect.colliderect(widget.parent.rect):
                widget.repaint()
            if time.perf_counter() > deadline:
                break

    def _hover(self, seconds: float) -> None:
        panel = self.panel_at(self.mouse)
        widget = panel.widget_at(self.mouse) if panel and self._is_reachable(panel) else None
        if widget is not self._hovered:
            if self._hovered:
                self._hovered.hovered = False
                self._hovered.hover(None)
            self._hovered, self._hover_time = widget, 0.0
        if widget:
            widget.hovered = True
            self._hover_time += seconds
            if self.mouse != self._hovered_at:  # at rest, it leaves a menu to the arrow keys
                widget.hover(widget.local(self.mouse))
        self._hovered_at = self.mouse

    def _is_reachable(self, panel: Container | None) -> bool:
        return not self.modals or panel in self.modals[-1].family()

    def draw_docked(self, surface: pygame.Surface, only_changed: bool = False) -> list[pygame.Rect]:
        """Draw the docked panels, which are opaque, and return the parts that were drawn."""
        docked = [panel for panel in self.panels if panel.rect and panel not in self.modals]
        while self._unfinished and not only_changed:  # no earlier picture is left to stand in
            for widget in self._unfinished.popitem()[0].in_view():
                widget.repaint()
        due = [panel for panel in docked if panel not in self._unfinished]
        return [part for panel in due for part in panel.draw(surface, only_changed)]

    @property
    def has_changed(self) -> bool:
        """Whether any panel looks other than when it was last drawn."""
        return any(panel.rect and (panel.has_changed or panel.repainted) for panel in self.panels)

    @property
    def has_floating(self) -> bool:
        """Whether a dialog, a menu, the typing box or a tip lies over the rest."""
        return bool(self.modals or self.typing.field or self._tipped())

    def draw_floating(self, surface: pygame.Surface) -> None:
        for panel in self.modals:
            panel.draw(surface)
        self.typing.draw(surface)

    def _tipped(self) -> Widget | None:
        widget = self._hovered
        is_due = self._hover_time >= TIP_DELAY and not self.held and widget is not self.typing.field
        return widget if widget and widget.tip and is_due else None

    def draw_tip(self, surface: pygame.Surface) -> None:
        widget, panel = self._tipped(), self.panel_at(self.mouse)
        if not widget or not panel:
            return
        painter, px = Painter(surface, self.theme), self.theme.px
        width, height = painter.measure(widget.tip, 12, wrap=px(280))
        box = pygame.Rect(widget.rect.left, widget.rect.bottom + px(6), width, height)
        box.size = width + px(16), height + px(10)
        if panel.edge == "right":  # beside a toolbar, so as not to hide the other tools
            box.midleft = panel.rect.right + px(6), widget.rect.centery
        elif box.bottom > self.rect.bottom:
            box.bottom = widget.rect.top - px(6)
        box.clamp_ip(self.rect.inflate(-px(8), 0))
        painter.box(box, self.theme.text, 6)
        painter.text(widget.tip, box.center, self.theme.panel, 12, wrap=px(280))
