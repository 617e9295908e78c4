"""Telling a held key from a tap that a slow frame has stretched."""

import pygame

ONCE = (pygame.K_RETURN, pygame.K_KP_ENTER, pygame.K_ESCAPE)  # or they would answer a dialog unseen


class Repeats:
    """pygame repeats on a timer until it hears of the release, which a slow frame delays."""

    def __init__(self) -> None:
        pygame.key.set_repeat(400, 35)
        self._down: set[int] = set()

    def sift(self, events: list[pygame.Event]) -> list[tuple[pygame.Event, bool]]:
        """Each event, and whether it is a repeat. A key still held repeats once a frame at most."""
        spent = {*ONCE, *(event.key for event in events if event.type == pygame.KEYUP)}
        kept = []
        for event in events:
            repeated = event.type == pygame.KEYDOWN and event.key in self._down
            if repeated and event.key in spent:
                continue
            if event.type == pygame.KEYDOWN:
                self._down.add(event.key)
                spent.add(event.key)
            elif event.type == pygame.KEYUP:
                self._down.discard(event.key)
            kept.append((event, repeated))
        return kept
