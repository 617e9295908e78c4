"""One whole step as a function of a state. `Simulation.step` does the same, and far quicker."""

from jostle.changes.events import fire_events
from jostle.step import step
from jostle.step.arrivals import arrive
from jostle.step.run_state import State
from jostle.step.step import StepPlan as Plan
from jostle.step.step import plan_step

__all__ = ["Plan", "plan_step", "take_step"]


def take_step(state: State, plan: Plan) -> State:
    """The move, and then departures, events and arrivals."""
    return arrive(fire_events(step.take_step(state, plan)))
