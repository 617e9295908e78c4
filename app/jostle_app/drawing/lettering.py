"""Text and icons as small cached pictures, with premultiplied alpha."""

import functools
import io

import pygame

from jostle.folders import shipped_folder

LONGEST_TEXT = 4000  # characters; more could not be read, and may not fit in a surface


def font_file(bold: bool = False) -> str:
    name = "Inter-SemiBold.otf" if bold else "Inter-Regular.otf"
    return str(shipped_folder("assets") / "fonts" / name)


@functools.lru_cache(maxsize=64)
def font(pixels: int, bold: bool = False) -> pygame.font.Font:
    pygame.font.init()
    return pygame.font.Font(font_file(bold), max(pixels, 1))


@functools.lru_cache(maxsize=1024)
def lettering(
    text: str, pixels: int, colour: str, bold: bool = False, wrap: int = 0
) -> pygame.Surface:
    """Text as it stands, with no markup. `wrap` is the longest line in pixels; 0 is no limit."""
    picture = font(pixels, bold).render(_printable(text), True, colour, wraplength=wrap)
    # premul_alpha ignores the padding that rendered rows may have; a copy has none.
    return picture.copy().premul_alpha() if picture.get_width() else picture


@functools.lru_cache(maxsize=1024)
def shortened(text: str, pixels: int, width: int, bold: bool = False) -> str:
    """One line of text, cut with an ellipsis to fit `width`."""
    text, measure = _printable(text).replace("\n", " "), font(pixels, bold).size
    if measure(text)[0] <= width:
        return text
    keep = min(len(text), len(text) * max(width, 0) // measure(text)[0] + 8)
    while keep and measure(text[:keep] + "…")[0] > width:
        keep -= 1
    return text[:keep].rstrip() + "…"


@functools.lru_cache(maxsize=512)
def icon(name: str, pixels: int, colour: str) -> pygame.Surface:
    """A drawing from assets/icons."""
    source = (shipped_folder("assets") / "icons" / f"{name}.svg").read_text(encoding="utf-8")
    source = source.replace("currentColor", colour).replace('width="2"', 'width="1.8"', 1)
    return pygame.image.load_sized_svg(io.BytesIO(source.encode()), (pixels, pixels)).premul_alpha()


def _printable(text: str) -> str:
    text = text[:LONGEST_TEXT].replace("\0", "").replace("\t", " ")
    return text.encode(errors="replace").decode()  # file names may hold lone surrogates
