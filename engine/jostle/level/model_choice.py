"""How a level names a model, or composes one from terms."""

from typing import Annotated, Literal

from jostle.level.values import Record, about


class TermChoice(Record):
    """One term in a model's list."""

    use: Annotated[str, about("The term, such as 'drive' or 'gcfm/person'.")]
    name: Annotated[str | None, about("What to call it here, to use one term twice.")] = None
    set: Annotated[dict[str, float], about("Values for its parameters.")] = {}
    acts_on: Annotated[tuple[str, ...], about("The crowds it moves; empty for all.")] = ()
    reacts_to: Annotated[tuple[str, ...], about("The crowds it notices; empty for all.")] = ()


class ModelChoice(Record):
    """A shipped model with changes, or a list of terms."""

    name: Annotated[str | None, about("The model to start from, as 'name' or 'name:preset'.")] = (
        None
    )
    terms: Annotated[
        tuple[str | TermChoice, ...] | None, about("Terms to use instead of the model's own.")
    ] = None
    add: Annotated[tuple[str | TermChoice, ...], about("Terms to use as well.")] = ()
    without: Annotated[tuple[str, ...], about("Terms to leave out.")] = ()
    mute: Annotated[tuple[str, ...], about("Terms that stay listed but do not act.")] = ()
    set: Annotated[dict[str, float], about("Parameter values, by 'term.parameter'.")] = {}
    route: Annotated[
        Literal["shortest", "straight", "none"] | None,
        about("Head along the shortest walk, straight for the goal, or know no way at all."),
    ] = None
    bodies: Annotated[
        Literal["hard", "soft"] | None, about("'soft' turns off the incompressible core.")
    ] = None
