"""The keys to a picture: the scale bar, the arrows' legend and the colour scales."""

import functools

import numpy as np
import pygame

from jostle_app.drawing.arrows import ArrowScale, term_colour
from jostle_app.drawing.camera import round_up
from jostle_app.drawing.frame import ColourScale, Frame
from jostle_app.drawing.painter import Painter
from jostle_app.drawing.theme import Theme, mix

WIDTH, ROW, PADDING, MARGIN = 156, 20, 10, 12  # points

Entry = tuple[str, str, bool]  # a term's name, its colour, and whether it is shown


def draw_scale_bar(painter: Painter) -> None:
    screen, px = painter.screen, painter.theme.px
    metres = round_up(px(50) / painter.zoom)
    left, y = px(MARGIN + 4) + 0.5, screen.rect.bottom - px(MARGIN + 2) + 0.5
    right, colour = left + round(metres * painter.zoom), painter.theme.muted
    screen.line([(left, y - px(5)), (left, y), (right, y), (right, y - px(5))], colour, 1.25)
    screen.text(f"{metres:g} m", ((left + right) / 2, y - px(3)), colour, 11, "midbottom")


def draw_title(frame: Frame, colour: str | None = None, title: str | None = None) -> None:
    """The model and the clock, in the top left corner."""
    sim, painter, theme, px = (
        frame.sim,
        frame.painter.screen,
        frame.painter.theme,
        frame.painter.theme.px,
    )
    title, room = title or sim.model.title, painter.rect.width - px(2 * MARGIN + 20)
    clock = f"{sim.time:.1f} s  ·  {len(sim.ids):,} walking  ·  {sim.exited:,} out"
    width = max(painter.measure(title, 14, bold=True)[0], painter.measure(clock, 12)[0])
    card = pygame.Rect(px(MARGIN), px(MARGIN), min(width, room) + px(20), px(46))
    painter.box(card, theme.panel, 8, alpha=0.88)
    painter.text(title, card.topleft, colour, 14, "topleft", bold=True, offset=(10, 6), fit=room)
    painter.text(clock, card.topleft, theme.muted, 12, "topleft", offset=(10, 25), fit=room)


def draw_legends(frame: Frame) -> dict[str, pygame.Rect]:
    """Stack the cards down the top right corner, and return where each term's row is."""
    theme, surface, px = frame.painter.theme, frame.painter.surface, frame.painter.theme.px
    cards = [_scale_card(theme, scale) for scale in dict.fromkeys(frame.scales)]
    right, top = surface.width - px(MARGIN), px(MARGIN)
    rows = {}
    if frame.view.arrows:
        hidden, colours = frame.view.hidden_terms, frame.sim.force_colours
        entries = tuple((name, colour, name not in hidden) for name, colour in colours.items())
        cards.insert(0, _arrow_card(theme, entries, ArrowScale.of(frame)))
        for index, name in enumerate(colours):
            rows[name] = _row(theme, index + 1).move(right - px(WIDTH), top)
    for card in cards:
        if top + card.height > surface.height and top > px(MARGIN):
            right, top = right - px(WIDTH + 6), px(MARGIN)
        surface.blit(card, (right - card.width, top), special_flags=pygame.BLEND_PREMULTIPLIED)
        top += card.height + px(6)
    return rows


def _row(theme: Theme, index: int) -> pygame.Rect:
    px = theme.px
    return pygame.Rect(px(PADDING), px(6) + index * px(ROW), px(WIDTH - 2 * PADDING), px(ROW))


def _card(theme: Theme, title: str, unit: str, height: int) -> Painter:
    painter = Painter(pygame.Surface((theme.px(WIDTH), height), pygame.SRCALPHA), theme)
    painter.box(painter.rect, theme.panel, 8, border=theme.border, alpha=0.95)
    row = _row(theme, 0)
    written = painter.text(unit, row.midright, theme.muted, 11, "midright")
    painter.text(
        title, row.midleft, None, 12, "midleft", bold=True, fit=written.left - row.left - 4
    )
    return painter


@functools.lru_cache(maxsize=8)
def _arrow_card(theme: Theme, entries: tuple[Entry, ...], scale: ArrowScale) -> pygame.Surface:
    px = theme.px
    samples = np.array([10.0, 100.0, 1000.0] if not scale.linear else [20.0, 100.0, 500.0])
    key = [
        (n, length)
        for n, length in zip(samples, scale.pixels(samples), strict=True)
        if length < px(92)
    ]
    top = _row(theme, len(entries) + 1).top + px(5)
    kind = "to scale" if scale.linear else "log scale"
    painter = _card(theme, "Forces", kind, top + px(8 + 15 * len(key)))
    for index, (name, colour, shown) in enumerate(entries):
        row, faded = _row(theme, index + 1), mix(theme.panel, theme.muted, 0.55)
        tint = term_colour(theme, colour) if shown else faded
        painter.arrow(row.midleft + np.array([1, 0]), (row.left + px(20), row.centery), tint, 2.2)
        ink, room = theme.text if shown else faded, row.width - px(28)
        text = painter.text(name, (row.left + px(28), row.centery), ink, 12, "midleft", fit=room)
        if not shown:
            painter.line([text.midleft, text.midright], faded, 1)
    painter.surface.fill(theme.border, (px(PADDING), top - px(2), px(WIDTH - 2 * PADDING), 1))
    for index, (newtons, length) in enumerate(key):
        y, left = top + px(10 + 15 * index), px(PADDING + 46)
        painter.text(f"{newtons:g} N", (left - px(6), y), theme.muted, 11, "midright")
        painter.arrow((left, y), (left + length, y), theme.muted, 1.25)
    return painter.surface


@functools.lru_cache(maxsize=32)
def _scale_card(theme: Theme, scale: ColourScale) -> pygame.Surface:
    px = theme.px
    painter = _card(theme, scale.title, scale.unit, px(58))
    bar = _row(theme, 1).move_to(height=px(8)).move(0, px(2))
    colours = scale.colours(np.linspace(scale.low, scale.high, bar.width))
    strip = pygame.image.frombytes(colours.tobytes(), (bar.width, 1), "RGB")
    painter.surface.blit(pygame.transform.scale(strip, bar.size), bar)
    for value, corner, anchor in (
        (scale.low, bar.bottomleft, "topleft"),
        (scale.high, bar.bottomright, "topright"),
    ):
        painter.text(f"{float(f'{value:.3g}'):g}", corner, theme.muted, 11, anchor, offset=(0, 2))
    return painter.surface
