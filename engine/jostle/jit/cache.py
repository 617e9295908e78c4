"""The cache of compiled kernels.

Numba's own misses edits to a callee in another file, cannot be written in a read-only install, and
stops at a damaged file. Here each kernel goes to a file in a user folder, named after its
fingerprint. No fault in the cache is worse than a recompilation.
"""

import contextlib
import functools
import hashlib
import logging
import os
import re
import shutil
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from jostle.jit.claims import claim
from jostle.jit.exiting import end_if_exiting
from jostle.jit.fingerprint import fingerprint
from jostle.support.folders import cache_folder

UNUSED_DAYS = 30  # after which a file is deleted

_CHECKSUM = hashlib.sha256().digest_size


class KernelStore:
    """One kernel's compiled versions, each in a file that starts with its checksum."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function

    def read(self, key: str) -> bytes | None:
        """None leaves it to the caller to compile the kernel, and other processes wait for that."""
        path = self._path(key)
        if (data := _intact(path)) is None:
            claim(path)
            data = _intact(path)
        end_if_exiting()
        return data

    def write(self, key: str, data: bytes) -> None:
        try:
            path = self._path(key)
            _prune(path.parents[1])
            path.parent.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(dir=path.parent) as folder:
                whole = Path(folder, path.name)
                whole.write_bytes(hashlib.sha256(data).digest() + data)
                whole.replace(path)
        except OSError as error:
            _say(
                f"Compiled kernels cannot be kept in {cache_folder()} ({error.strerror}), so each "
                "start compiles them again. Set JOSTLE_CACHE to use another folder."
            )

    def _path(self, key: str) -> Path:
        whole = f"{sys.implementation.cache_tag} {fingerprint(self._function)} {key}"
        name = re.sub(r"[^\w.]", "", self._function.__qualname__)
        return (
            cache_folder() / "kernels" / f"{name}-{hashlib.sha256(whole.encode()).hexdigest()[:16]}"
        )


def _intact(path: Path) -> bytes | None:
    try:
        stored = path.read_bytes()
    except OSError:
        return None
    if hashlib.sha256(stored[_CHECKSUM:]).digest() != stored[:_CHECKSUM]:
        _say(f"The kernel cache in {cache_folder()} has a damaged file. Compiling it again.")
        return None
    with contextlib.suppress(OSError):
        os.utime(path)  # in use, so not to be pruned
    return stored[_CHECKSUM:]


@functools.cache
def _say(message: str) -> None:
    """Once, however many kernels it concerns."""
    logging.getLogger("jostle").warning(message)


@functools.cache
def _prune(folder: Path) -> None:
    """Earlier versions kept a folder for each module."""
    entry = "*-" + "[0-9a-f]" * 16
    for path in (*folder.glob(f"kernels/{entry}"), *folder.glob(f"claims/{entry}")):
        with contextlib.suppress(OSError):
            if path.stat().st_mtime < time.time() - UNUSED_DAYS * 86_400:
                shutil.rmtree(path) if path.is_dir() else path.unlink()
