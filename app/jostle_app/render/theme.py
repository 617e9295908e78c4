"""The colours, and the one scale that sizes the whole interface."""

import functools
from dataclasses import dataclass


@dataclass(frozen=True)
class Theme:
    """Colours are '#rrggbb'. Sizes elsewhere are in points, which `px` turns into pixels."""

    name: str
    ground: str  # outside the outer wall
    floor: str
    wall: str
    obstacle: str
    exit: str
    sign: str
    prop: str
    measure: str
    panel: str
    field: str
    hover: str
    border: str
    text: str
    muted: str
    accent: str
    on_accent: str
    warning: str
    danger: str
    palette: tuple[str, ...]  # for crowds and curves; after Okabe and Ito, for colour-blind eyes
    ramp: tuple[str, ...]  # low to high, steadily further in lightness from the floor
    scale: float = 1.0
    edition: int = 0  # pictures are kept by theme, so another one has them all made again

    @property
    def is_dark(self) -> bool:
        return self.name == DARK.name

    def px(self, points: float) -> int:
        return round(points * self.scale)


LIGHT = Theme(
    name="light",
    ground="#eceef2",
    floor="#ffffff",
    wall="#272c38",
    obstacle="#c5cad6",
    exit="#008a64",
    sign="#b07c00",
    prop="#a0703c",
    measure="#8a4fc0",
    panel="#fbfbfd",
    field="#eff0f4",
    hover="#e3e5ec",
    border="#dadde5",
    text="#1c202a",
    muted="#636b7d",
    accent="#3b5fe0",
    on_accent="#ffffff",
    warning="#a35f00",
    danger="#cf4500",
    palette=("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#6b7280"),
    ramp=("#f2c14e", "#f0803c", "#c93f63", "#7a2182", "#231151"),
)

DARK = Theme(
    name="dark",
    ground="#0f1116",
    floor="#1a1d25",
    wall="#d5d9e3",
    obstacle="#3d4352",
    exit="#2fc99a",
    sign="#f0d842",
    prop="#c99a62",
    measure="#bf94ec",
    panel="#20232c",
    field="#2c303b",
    hover="#383d4b",
    border="#343946",
    text="#e9ebf1",
    muted="#9aa2b4",
    accent="#7f9bff",
    on_accent="#10131c",
    warning="#f0b040",
    danger="#ff7a45",
    palette=("#56b4e9", "#f0a91e", "#2fc99a", "#de8fbb", "#f0e442", "#f07830", "#b4bac8"),
    ramp=("#4c4a9e", "#9440a0", "#de4968", "#fb9b50", "#fcf4a8"),
)

THEMES = {theme.name: theme for theme in (LIGHT, DARK)}


@functools.lru_cache(maxsize=1024)
def mix(first: str, second: str, share: float) -> str:
    """The colour that lies `share` of the way from the first to the second."""
    channels = zip(bytes.fromhex(first[1:]), bytes.fromhex(second[1:]), strict=True)
    return "#" + bytes(round(a + (b - a) * share) for a, b in channels).hex()
