"""Timed events. The level at any time is the drawn one with the events up to then applied."""

import math

from jostle.changes.rebuild import model_for, with_live_level, with_model
from jostle.errors import LevelError
from jostle.level.schema import Event, Level
from jostle.stepping.state import State

_PUNCTUAL = 1e-9  # s


def level_at(level: Level, time: float) -> Level:
    for event in _events(level, -math.inf, time):
        if event.remove is not None:
            level = level.removing(event.remove)
        if event.add is not None:
            level = level.adding(event.add)
        for name, is_open in ((event.close, False), (event.open, True)):
            if name is not None:
                exits = (
                    item.model_copy(update={"open": is_open}) if item.name == name else item
                    for item in level.exits
                )
                level = level.model_copy(update={"exits": tuple(exits)})
    return level


def next_event_after(level: Level, time: float) -> float:
    return min((e.at for e in level.events if e.at > time + _PUNCTUAL), default=math.inf)


def fire_events(state: State) -> State:
    """Apply the events that are due. One that cannot be applied is a warning: the run goes on."""
    level, time = state.level, state.clock.time
    if state.next_event > time + _PUNCTUAL:
        return state
    for event in _events(level, state.next_event, time):
        if event.model is not None:
            state = with_model(state, model_for(event.model, level))
    try:
        state = with_live_level(state, level_at(level, time), is_forgiving=True)
    except LevelError as error:
        state = state.remarking(f"The event at {state.next_event:g} s was skipped: {error.problem}")
    return state._replace(next_event=next_event_after(level, time))


def _events(level: Level, since: float, until: float) -> list[Event]:
    due = (event for event in level.events if since <= event.at <= until + _PUNCTUAL)
    return sorted(due, key=lambda event: event.at)
