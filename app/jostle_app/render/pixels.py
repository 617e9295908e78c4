"""A surface's pixels as an array."""

import ctypes
import functools

import numpy as np
import pygame

from jostle.support import Ints


def pixels_of(surface: pygame.Surface) -> Ints:
    """Rows of 32-bit colours, good for as long as the surface is. Do not keep them.

    Unlike pygame's own views, it is quick to make and does not lock the surface.
    """
    whole = surface.get_abs_parent()
    assert whole.get_bytesize() == 4
    rows = _rows_at(whole._pixels_address, whole.height, whole.get_pitch() // 4)
    if whole is surface:
        return rows
    (left, top), (width, height) = surface.get_abs_offset(), surface.size
    return rows[top : top + height, left : left + width]


@functools.lru_cache(maxsize=16)
def _rows_at(address: int, height: int, width: int) -> Ints:
    memory = (ctypes.c_uint32 * (height * width)).from_address(address)
    return np.ctypeslib.as_array(memory).reshape(height, width)
