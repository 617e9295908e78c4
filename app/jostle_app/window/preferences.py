"""The theme and interface scale, kept from one start to the next."""

import contextlib
import json
from dataclasses import replace
from pathlib import Path

import pygame

from jostle.errors import LevelError
from jostle.files import write_atomically
from jostle.folders import data_folder
from jostle_app.drawing.theme import LIGHT, THEMES, Theme


def _file() -> Path:
    return data_folder() / "appearance.json"


def preferred_theme() -> Theme:
    """The last one used; at first, the light one at a scale that suits the screen."""
    with contextlib.suppress(OSError, ValueError, KeyError, TypeError):
        kept = json.loads(_file().read_bytes())
        if 0.5 <= kept["scale"] <= 4:
            return replace(THEMES[kept["theme"]], scale=kept["scale"])
    height = pygame.display.get_desktop_sizes()[0][1]
    return replace(LIGHT, scale=max(height // 270 / 4, 1.0))


def remember_theme(name: str, scale: float) -> None:
    with contextlib.suppress(OSError, LevelError):  # not worth a complaint
        data_folder().mkdir(parents=True, exist_ok=True)
        write_atomically(_file(), json.dumps({"theme": name, "scale": scale}))
