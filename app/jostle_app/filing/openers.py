"""What File > Open and dropping do with files that are not levels."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from jostle_app.filing.files import Files

# By lower-case suffix. An opener may raise LevelError; `files.replace_level` shows a new level.
OPENERS: dict[str, Callable[[Files, Path], object]] = {}
