"""The list of files opened or saved lately, shared by all windows."""

import json
from contextlib import suppress
from pathlib import Path

from jostle.errors import LevelError
from jostle.files import write_atomically
from jostle.folders import data_folder

MOST = 10


def recent_files() -> list[Path]:
    """Those that still exist, newest first. A damaged list counts as empty."""
    with suppress(OSError, ValueError, TypeError):
        names = json.loads((data_folder() / "recent.json").read_text(encoding="utf-8"))
        return [path for path in map(Path, names) if path.is_file()]
    return []


def remember(path: Path) -> None:
    """Put a file first. The list is a convenience, so failing to write it is not an error."""
    paths = list(dict.fromkeys([path.absolute(), *recent_files()]))[:MOST]
    with suppress(OSError, LevelError):
        data_folder().mkdir(parents=True, exist_ok=True)
        write_atomically(data_folder() / "recent.json", json.dumps([str(each) for each in paths]))
