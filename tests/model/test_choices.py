"""How a level names terms and sets their parameters."""

import pytest

import jostle
from jostle.model.catalogue import resolve


def level_with(model):
    return jostle.loads(f"version: 1\nmodel: {model}\n")


def terms_of(model):
    return {term.name: term for term in resolve(level_with(model).model).terms}


@pytest.mark.parametrize(
    "model",
    [
        "{terms: [drive, {use: gcfm/person, set: {strength: 0.4}}]}",
        "{terms: [drive, {use: gcfm/person, strength: 0.4}]}",
        "{terms: [drive, {term: gcfm.person, strength: 0.4}]}",
        "{terms: [gcfm/drive, {name: GCFM/Person, Strength: '0.4'}]}",
        "{terms: [drive, {gcfm/person: {strength: 0.4}}]}",
        "{terms: [{drive: }, {gcfm/person: , strength: 0.4}]}",
        "{terms: {drive: , gcfm/person: {strength: 0.4}}}",
        "{terms: [drive, gcfm/person], set: {person: {strength: 0.4}}}",
        "{terms: [drive, gcfm/person], set: {gcfm/person.strength: 0.4}}",
        "{name: gcfm, terms: [drive, person], set: {person.strength: 0.4}}",
        "{terms: drive, add: {use: gcfm/person, strength: 0.4}}",
    ],
)
def test_every_way_of_listing_terms_means_the_same_and_survives_saving(model):
    terms = terms_of(model)
    assert [term.key for term in terms.values()] == ["drive", "gcfm/person"]
    assert terms["person"].values["strength"] == 0.4
    assert jostle.loads(jostle.dumps(level_with(model))) == level_with(model)


def test_an_added_term_can_take_the_name_of_one_left_out():
    terms = terms_of("{name: gcfm, without: person, add: escape_panic/person}")
    assert terms["person"].key == "escape-panic/person"


@pytest.mark.parametrize(
    ("model", "message"),
    [
        ("{terms: [drve]}", "Did you mean 'drive'"),
        ("{terms: [wind]}", "--plugin"),
        ("{name: gcfm, set: {wind.strength: 1}}", "--plugin"),
        ("{name: gcfm, set: {friction.coefficient: 1}}", "list it under 'add'"),
        ("{terms: [{drive: {relaxaton: 1}}]}", "Did you mean 'relaxation'"),
        ("{terms: [{drive: {act_on: [a]}}]}", "Did you mean 'acts_on'"),
        ("{terms: [{drive: {relaxation: fast}}]}", "expected a number"),
        ("{terms: [{drive: {relaxation: true}}]}", "is a number, not true"),
        ("{terms: [{relaxation: 1}]}", "'use' is missing"),
        ("{terms: [{drive: {acts_on: nobody}}]}", "unknown crowd 'nobody'"),
    ],
)
def test_a_mistake_is_named_with_its_line(model, message):
    with pytest.raises(jostle.LevelError, match=message) as raised:
        jostle.Simulation(level_with(model))
    assert raised.value.line == 2
