"""What a level may do without, and so need not wait to have compiled."""

from collections.abc import Callable

from jostle.level.items import Crowd
from jostle.level.schema import Level

_LARGE = 900  # people, a few less than are shared out among threads


def _at_first(crowd: Crowd) -> int:
    return 0 if crowd.rate else crowd.count or len(crowd.positions or ())


_HAS: dict[str, Callable[[Level], object]] = {
    "props": lambda level: level.props or level.doors,
    "signs": lambda level: level.signs,
    "panic": lambda level: level.panic,
    "waypoints": lambda level: level.waypoints,
    "groups": lambda level: level.has_groups,
    "strangers": lambda level: any(crowd.knows for crowd in level.crowds),
    "listed people": lambda level: any(crowd.positions for crowd in level.crowds),
    "large crowd": lambda level: sum(map(_at_first, level.crowds)) >= _LARGE,
    "stairs": lambda level: level.floors,
    "queues": lambda level: level.has_queues,
    "gates": lambda level: level.gates,
    "speed zones": lambda level: level.speed_zones,
}
FEATURES = tuple(_HAS)


def features_of(level: Level | None) -> list[str]:
    """With no level, all of them."""
    return [feature for feature, has in _HAS.items() if level is None or has(level)]
