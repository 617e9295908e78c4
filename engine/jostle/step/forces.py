"""Running the model's terms in a step. `jostle.step.inputs` lists what they may ask for."""

from functools import partial
from typing import Any

import numpy as np

from jostle.jit.program import BATCH, is_kernel
from jostle.model.model import ActiveTerm
from jostle.step.inputs import OF_STATE, crowds_named, keep_crowds, spare_others
from jostle.step.outlook import acting_terms
from jostle.step.step_program import StepProgram

_GLANCING = "stock.is_glancing"
_FOR_EACH_THREAD = (BATCH, "near", "near_walls", "near_chosen")


def add_inputs(step: StepProgram) -> None:
    state = step.state
    terms = [active for _, active in acting_terms(state)]
    step.follow(**{name: source for name, source in OF_STATE.items() if not step.has(name)})
    turns = any("facing" in active.term.arguments for active in terms)
    step.set(
        stack=np.zeros((len(state.model.terms) + bool(state.props), step.capacity, 2)),
        facing=step.rows(2) if turns else np.zeros((0, 2)),
    )


def add_forces(step: StepProgram) -> None:
    acting, stack = acting_terms(step.state), step.variable("stack").value
    facing = step.variable("facing").value
    always: list[tuple[np.ndarray, np.ndarray | None]] = [(facing, None)] if len(facing) else []
    glancing: list[tuple[np.ndarray, np.ndarray | None]] = []
    for row, active in acting:
        out = step.sized(stack[row])
        step.set(**{_own("p", active): active.p, _own("out", active): out})
        (glancing if active.term.is_decision else always).append((out, None))
        if active.term.memory:
            changed = step.rows(active.term.memory)
            step.set(**{_own("memory", active): changed})
            step.memory[active.name] = step.rows(active.term.memory)
            always.append((changed, step.memory[active.name]))
        elif active.term.is_decision:
            step.memory[active.name] = out
            step.decisions.add(active.name)
    with step.shared():
        step.copy_rows("forces", always)
        step.copy_rows("forces", glancing, _GLANCING)
        for _, active in acting:
            _add_term(step, active)


def add_term_memory(step: StepProgram) -> None:
    terms = [active for _, active in acting_terms(step.state) if active.term.memory]
    copies = [(step.memory[a.name], step.variable(_own("memory", a)).value) for a in terms]
    with step.shared():
        step.copy_rows("forces", copies)


def planned_memory(step: StepProgram) -> dict[str, np.ndarray]:
    """What the terms will remember once the planned step is taken."""
    terms = [active for _, active in acting_terms(step.state) if active.term.memory]
    return {active.name: step.get(_own("memory", active)).copy() for active in terms}


def _own(argument: str, active: ActiveTerm) -> str:
    """The name of a variable that each term has for itself."""
    return f"{argument} of {active.name}"


def _add_term(step: StepProgram, active: ActiveTerm) -> None:
    term, when = active.term, _GLANCING if active.term.is_decision else None
    names: dict[str, Any] = {name: _own(name, active) for name in ("p", "out", "memory")}
    if active.reacts_to:
        wanted, names["near"] = _own("reacts_to", active), "near_chosen"
        step.follow(**{wanted: partial(crowds_named, names=active.reacts_to)})
        step.call("forces", keep_crowds, when=when, wanted=wanted, chosen="near_chosen")
    if is_kernel(term.kernel):
        step.call("forces", term.kernel, when=when, **names)
    else:
        given = [names.get(name, name) for name in term.arguments]
        step.call("forces", partial(_call_python, step, active, given, {}), when=when)
    if active.acts_on:
        wanted = _own("acts_on", active)
        step.follow(**{wanted: partial(crowds_named, names=active.acts_on)})
        step.call("forces", spare_others, when=when, wanted=wanted, out=names["out"])


def _call_python(
    step: StepProgram, active: ActiveTerm, names: list[str], views: dict[Any, Any], thread: int
) -> None:
    """All batches of a step get the same objects, by which a term tells it from the next."""
    moment = step.loads, step.get("clock")
    shared = views.setdefault(moment, {})
    for earlier in [key for key in list(views) if key != moment]:
        views.pop(earlier, None)
    arguments = [
        step.get(name, thread)
        if name in _FOR_EACH_THREAD
        else shared.setdefault(name, step.get(name))
        for name in names
    ]
    active.term.kernel(*arguments)
