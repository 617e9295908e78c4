"""What File > Open and dropping do with files that are not levels."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from jostle.importing import readers
from jostle.importing.pictures import PICTURES
from jostle.recordings import reading
from jostle_app.plans.ghosts import open_recording
from jostle_app.plans.plan_dialog import open_plan
from jostle_app.plans.tracing import open_picture

if TYPE_CHECKING:
    from jostle_app.filing.files import Files

# By lower-case suffix. An opener may raise LevelError; `files.replace_level` shows a new level.
OPENERS: dict[str, Callable[[Files, Path], object]] = {
    **dict.fromkeys(readers.READERS, open_plan),
    **dict.fromkeys(PICTURES, open_picture),
    **dict.fromkeys(reading.READERS, open_recording),
}
