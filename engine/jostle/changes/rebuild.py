"""Carrying a run over to a changed level or model."""

import numpy as np

from jostle.changes.crowds import match, update_crowds
from jostle.changes.props import update_props
from jostle.errors import KeyPath, LevelError, unknown
from jostle.level.model_choice import ModelChoice
from jostle.level.schema import Level
from jostle.model.catalogue import resolve
from jostle.model.model import Model
from jostle.scene.free_spots import caught_by, set_free
from jostle.scene.scene import compile_scene
from jostle.stepping.state import State


def model_for(choice: str | ModelChoice | None, level: Level, key: KeyPath = ()) -> Model:
    """Resolve a choice that stands at `key` in a level, or that was given beside it."""
    try:
        model = resolve(choice)
    except LevelError as error:
        raise LevelError(error.problem, (*key, *error.key) if key else ()) from None
    lists = [level, *(event.add for event in level.events if event.add)]
    crowds = [crowd.name for items in lists for crowd in items.crowds if crowd.name]
    for active in model.terms:
        for name in (*active.acts_on, *active.reacts_to):
            if name not in crowds:
                raise LevelError(f"term '{active.name}': {unknown('crowd', name, crowds)}", key)
    return model


def with_model(state: State, model: Model) -> State:
    """A term that both models have keeps its memory. Decisions are made afresh."""
    before = {
        active.name: active.term for active in state.model.terms if not active.term.is_decision
    }
    same = [active.name for active in model.terms if before.get(active.name) is active.term]
    memory = {name: state.memory[name] for name in same if name in state.memory}
    return state._replace(model=model, memory=memory)


def with_live_level(state: State, live: Level, is_forgiving: bool, wait: bool = True) -> State:
    """Recompile what has changed, and move, add or remove the people it concerns."""
    before, scene = state.scene, compile_scene(live, state.scene, wait)
    state = update_props(state._replace(scene=scene))
    people = state.people
    if scene.floor is not before.floor:
        caught = caught_by(scene.floor, before.floor, people.position)
        state = state.with_people(position=set_free(scene.floor, people.position, caught))
    if scene.floor is not before.floor or live.exits != before.level.exits:
        state = state.with_people(chosen_exit=np.zeros_like(people.chosen_exit))
        state = state._replace(memory={})
    if live.signs != before.level.signs:
        known = np.pad(people.signs_known, ((0, 0), (0, 1)))  # a new sign's -1 picks this column
        columns = np.array(match(before.level.signs, live.signs), int)
        state = state.with_people(signs_known=np.ascontiguousarray(known[:, columns]))
    if live.crowds != before.level.crowds:
        state = update_crowds(state, before.level.crowds, is_forgiving)
        people = state.people
        state = state.with_people(
            chosen_exit=people.chosen_exit * scene.goals.chooses[people.crowd]
        )
    return state
