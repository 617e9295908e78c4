"""What a check is, and the rows it yields."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Literal

Verdict = Literal["pass", "miss", "not reproducible", "noted"]


@dataclass(frozen=True)
class Row:
    """One comparison. The figures are text, with their units."""

    what: str
    source: str
    ours: str
    holds: bool | None  # None for a figure that is only reported
    reason: str = ""  # why the source's figure cannot be reproduced, if ours misses it

    @property
    def verdict(self) -> Verdict:
        if self.holds is None:
            return "noted"
        if self.holds:
            return "pass"
        return "not reproducible" if self.reason else "miss"


@dataclass(frozen=True)
class Check:
    """`rows` is called with the result of each of `runs`, in order.

    Long work belongs in `runs`, which are spread over all cores and so must pickle: use
    `functools.partial` of a module's function. A check without runs is quick, and is also a test.
    """

    rows: Callable[..., Iterable[Row]]
    runs: tuple[Callable[[], Any], ...] = ()


def within(
    what: str, source: float, ours: float, unit: str, share: float = 0.1, reason: str = ""
) -> Row:
    """A row that holds if ours is within a share of the source's figure."""
    holds = bool(abs(ours - source) <= share * abs(source))
    return Row(what, f"{source:g} {unit}".strip(), f"{ours:.2f} {unit}".strip(), holds, reason)
