"""Turning a level's choice of model into a model that can run."""

from collections.abc import Collection
from dataclasses import dataclass, field

from jostle.level.model_choice import ModelChoice, TermChoice
from jostle.level.schema import Level
from jostle.model import colours
from jostle.model.definition import DEFAULT_PRESET, definitions, models
from jostle.model.library import PLUGIN_HINT, custom_terms, find_key, plain, short_name, term_at
from jostle.model.model import ActiveTerm, Model, Settings
from jostle.model.parameters import Parameter
from jostle.model.settings import BODY, SENSES
from jostle.support.errors import KeyPath, LevelError, unknown

CONSTRAINT = "constraint"
PROPS = "props"

_RESERVED = (CONSTRAINT, PROPS, "body", "senses")
_SPARE_COLOURS = [value for name, value in vars(colours).items() if name.isupper()]


def resolve(choice: str | ModelChoice | None) -> Model:
    """The model for a choice: the model's base, then its preset, then the choice's own changes.

    Raises LevelError, with a key that starts inside the choice.
    """
    if not isinstance(choice, ModelChoice):
        choice = ModelChoice(name=choice)
    name, preset = name_and_preset(choice)
    title, layers = "Own terms", []
    if name in definitions():
        definition = definitions()[name]
        title, layers = definition.title, [definition.base, definition.presets[preset]]
    draft = _Draft(name)
    for layer in layers:
        draft.list_terms(layer)
        draft.adjust(layer)
    draft.list_terms(choice)
    draft.join_custom_terms()
    draft.adjust(choice)
    body, senses = (Settings(n, draft.parameters(n), draft.values[n]) for n in ("body", "senses"))
    terms = draft.active_terms()
    return Model(name, preset, title, choice, terms, body, senses, draft.route, draft.bodies)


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


def name_and_preset(choice: str | ModelChoice | None) -> tuple[str, str]:
    """Which model a choice starts from. Unlike `resolve`, it imports no terms."""
    if isinstance(choice, ModelChoice) and choice.name is None and choice.terms is not None:
        return "custom", DEFAULT_PRESET
    given = (choice.name if isinstance(choice, ModelChoice) else choice) or models()[0]
    name, _, preset = (part.strip() for part in given.casefold().partition(":"))
    if name not in definitions():
        raise LevelError(unknown("model", name, models()), ("name",))
    presets = definitions()[name].presets
    if (preset or DEFAULT_PRESET) not in presets:
        raise LevelError(unknown(f"preset of {name}", preset, presets), ("name",))
    return name, preset or DEFAULT_PRESET


def _defaults(parameters: tuple[Parameter, ...]) -> dict[str, float]:
    return {parameter.name: float(parameter.default) for parameter in parameters}


@dataclass
class _Draft:
    """A model while its layers are being applied."""

    family: str
    terms: dict[str, TermChoice] = field(default_factory=dict)
    values: dict[str, dict[str, float]] = field(
        default_factory=lambda: {"body": _defaults(BODY), "senses": _defaults(SENSES)}
    )
    given: set[tuple[str, str]] = field(default_factory=set)  # the parameters that were set
    dropped: list[str] = field(default_factory=list)  # by the latest layer
    muted: set[str] = field(default_factory=set)
    route: str = "shortest"
    bodies: str = "hard"

    def list_terms(self, layer: ModelChoice) -> None:
        earlier = dict(self.terms)
        if layer.terms is not None:
            self.terms = {}
        for index, entry in enumerate(layer.terms or ()):
            self._add(entry, earlier, ("terms", index))
        # What is left out goes first, so that what is added can take its name.
        left_out = {plain(name) for name in layer.without}
        self.dropped = [name for name in self.terms if plain(name) in left_out]
        for name in self.dropped:
            del self.terms[name]
        for index, entry in enumerate(layer.add):
            self._add(entry, earlier, ("add", index))

    def join_custom_terms(self) -> None:
        listed = {entry.use for entry in self.terms.values()}
        for key, custom in custom_terms.items():
            if custom.is_everywhere and key not in listed and short_name(key) not in self.dropped:
                self._add(key, {}, ())

    def adjust(self, layer: ModelChoice) -> None:
        for index, name in enumerate(layer.without):
            name = self._listed(name, [*self.dropped, *self.terms], ("without", index))
            if name not in self.dropped:
                del self.terms[name]
        for index, name in enumerate(layer.mute):
            self.muted.add(self._listed(name, self.terms, ("mute", index)))
        for address, value in layer.set.items():
            group, _, parameter = address.rpartition(".")
            key = ("set", address)
            group = self._listed(group or address, [*self.terms, "body", "senses"], key)
            self._set(group, parameter, value, key)
        self.route = layer.route or self.route
        self.bodies = layer.bodies or self.bodies

    def parameters(self, group: str) -> tuple[Parameter, ...]:
        if group in self.terms:
            return term_at(self.terms[group].use).parameters
        return BODY if group == "body" else SENSES

    def active_terms(self) -> tuple[ActiveTerm, ...]:
        active, taken = [], {colours.CONSTRAINT, colours.PROPS}
        for name, entry in self.terms.items():
            term = term_at(entry.use)
            colour = next(
                (c for c in (term.colour, *_SPARE_COLOURS) if c not in taken), term.colour
            )
            taken.add(colour)
            rules = name in self.muted, entry.acts_on, entry.reacts_to
            values = self.values[name] | self._followed(name)
            active.append(
                ActiveTerm(name, term.parameters, values, entry.use, term, colour, *rules)
            )
        return tuple(active)

    def _followed(self, name: str) -> dict[str, float]:
        """The values that a term takes from other terms."""
        values = {}
        for parameter in self.parameters(name):
            if parameter.follows and (name, parameter.name) not in self.given:
                use, _, source = parameter.follows.partition(".")
                if leaders := [other for other in self.terms if self.terms[other].use == use]:
                    values[parameter.name] = self.values[leaders[0]][source]
        return values

    def _listed(self, given: str, names: Collection[str], key: KeyPath) -> str:
        """The term of this model that is meant."""
        keys = {plain(entry.use): name for name, entry in self.terms.items()}
        if name := _match(given, names) or keys.get(plain(given)):
            return name
        try:
            find_key(given, self.family)
            hint = "To mix that term in, list it under 'add'."
        except LevelError:
            hint = PLUGIN_HINT
        raise LevelError(f"{unknown('term', given, names)} {hint}", key)

    def _add(self, entry: str | TermChoice, earlier: dict[str, TermChoice], key: KeyPath) -> None:
        """List a term. One that the model already had keeps the values it had there."""
        entry = TermChoice(use=entry) if isinstance(entry, str) else entry
        try:
            use = (
                earlier[entry.use].use if entry.use in earlier else find_key(entry.use, self.family)
            )
        except LevelError as error:
            raise LevelError(error.problem, key) from None
        name = entry.name or short_name(use)
        is_taken = name in _RESERVED or (name in self.terms and self.terms[name].use != use)
        if is_taken and entry.name is None:
            name = use
        if name in self.terms or name in _RESERVED:
            raise LevelError(f"'{name}' is already in the model; give this one a 'name'.", key)
        self.terms[name] = entry.model_copy(update={"use": use})
        if name not in earlier or earlier[name].use != use:
            self.values[name] = _defaults(term_at(use).parameters)
            self.given = {pair for pair in self.given if pair[0] != name}
        for parameter, value in entry.set.items():
            self._set(name, parameter, value, (*key, "set", parameter))

    def _set(self, group: str, given: str, value: float, key: KeyPath) -> None:
        parameters = {parameter.name: parameter for parameter in self.parameters(group)}
        name = _match(given, parameters)
        if name is None:
            raise LevelError(unknown(f"parameter of {group}", given, parameters), key)
        if problem := parameters[name].problem_with(value):
            raise LevelError(problem, key)
        self.values[group][name] = float(value)
        self.given.add((group, name))


def _match(given: str, names: Collection[str]) -> str | None:
    return next((name for name in names if plain(name) == plain(given)), None)
