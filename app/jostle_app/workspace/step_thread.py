"""Stepping copies of the simulations ahead of the window, on a thread of their own.

The thread shares nothing that changes with the window. It is given copies, and hands back finished
copies, so a change to the run only has to drop the steps that were taken ahead of it.
"""

import contextlib
import threading
import time
from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from jostle import Simulation
from jostle_app.workspace.daemons import start_daemon

LONGEST_CALL = 0.012  # seconds of steps at a time, which is how long an edit waits for its turn


@dataclass(eq=False)
class Course:
    """The steps that follow from one state, if nothing is changed."""

    sims: Sequence[Simulation]  # as far as they have got
    strides: frozenset[int]  # it stops at every multiple of each
    run: object  # the same for courses that only a change has parted
    until: int = 0  # the step to reach
    most: int = 1  # steps in one call
    is_begun: bool = False  # the forces of its first state have been worked out
    has_failed: bool = False
    is_reported: bool = False  # the window has been told of the failure

    @property
    def has_work(self) -> bool:
        return not self.has_failed and (not self.is_begun or self.sims[0].steps < self.until)


class Finished(NamedTuple):
    """Simulations with their forces worked out, unless there is an `error`. Nobody changes them."""

    course: Course
    sims: Sequence[Simulation]
    steps: int  # since the one before; 0 for the first of a course
    error: Exception | None = None


def finish(course: Course, most: int) -> Finished:
    """Take up to so many steps of a course."""
    now = course.sims[0].steps
    count = min([most, *(stride - now % stride for stride in course.strides)]) * course.is_begun
    finished = _stepped(course, count)
    # An error, and the last person leaving, are reported at their very step.
    while count > 1 and (finished.error or finished.sims[0].done > course.sims[0].done):
        count //= 2
        finished = _stepped(course, count)
    course.sims, course.is_begun = finished.sims, True
    course.has_failed = finished.error is not None
    return finished


def _stepped(course: Course, count: int) -> Finished:
    sims = [sim.copy() for sim in course.sims]
    try:
        for sim in sims if count else ():
            sim.step(count)
    except Exception as error:
        return Finished(course, course.sims, 0, error)
    try:
        for sim in sims:
            sim.plan()
    except Exception as error:
        return Finished(course, sims, count, error)
    return Finished(course, sims, count)


class StepThread:
    """Works on the latest course that it was given, and puts what it finishes in `finished`."""

    NAME = "jostle-stepper"

    def __init__(self) -> None:
        self.finished: deque[Finished] = deque()
        self._course: Course | None = None
        self._wake, self._is_closed = threading.Event(), False
        self._thread = start_daemon(self._work, self.NAME)

    def follow(self, course: Course) -> None:
        self._course = course
        if course.has_work:
            self._wake.set()

    def close(self) -> None:
        self._is_closed = True
        self._wake.set()
        with contextlib.suppress(KeyboardInterrupt):
            self._thread.join(2)  # no longer: it may be compiling

    def _work(self) -> None:
        affordable = 1  # steps that fit in the longest call
        while self._wake.wait() and not self._is_closed:
            self._wake.clear()
            while (course := self._course) and course.has_work and not self._is_closed:
                began = time.perf_counter()
                finished = finish(course, min(course.most, affordable))
                if finished.steps:
                    taken = max(time.perf_counter() - began, 1e-6)
                    affordable = max(int(LONGEST_CALL * finished.steps / taken), 1)
                self.finished.append(finished)
            if self._is_closed:
                return
