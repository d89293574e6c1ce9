import pytest

from artlod.ontology.relations import PAIRS, WORDINGS, relation
from artlod.ontology.standards.vra4_lists import TYPES
from artlod.vocabularies.thesaurus import built_in

NAMES = sorted({name for pair in PAIRS for name in (pair.name, pair.reciprocal)})


def test_the_reciprocal_of_a_reciprocal_is_the_relation():
    for name in NAMES:
        there, back = relation(name), relation(relation(name).reciprocal)
        assert (there.name, back.reciprocal, back.sense) == (name, name, there.sense)
        assert there.sense is None or there.reversed != back.reversed


@pytest.mark.parametrize(
    ("wording", "name", "reciprocal"),
    [
        ("largerContextFor", "larger context for", "part of"),
        ("Based upon", "based on", "preparatory for"),
        ("prepatoryFor", "preparatory for", "based on"),
        ("study", "study for", "study is"),
        ("probably a prototype for", "probably prototype for", "probably prototype is"),
        ("hung beside", "hung beside", "related to"),
        ("", "related to", "related to"),
    ],
)
def test_wordings(wording, name, reciprocal):
    assert relation(wording)[:2] == (name, reciprocal)


def test_a_doubt_asserts_nothing():
    assert relation("copy after").sense and not relation("possibly a copy after").sense


def test_each_has_a_vra_type():
    assert all(relation(name).vra == name for name in TYPES["relation"])
    assert (relation("wing of").vra, relation("hung beside").vra) == ("partOf", "relatedTo")


def test_the_scheme_has_the_same_pairs_and_wordings():
    (scheme,) = (scheme for scheme in built_in() if scheme.name == "relation-type")
    labels = {concept.id: concept.label for concept in scheme.concepts}
    assert sorted(labels.values()) == NAMES
    for concept in scheme.concepts:
        assert relation(concept.label).reciprocal == labels[(*concept.related, concept.id)[0]]
        assert {text.text for text in concept.hidden} == set(WORDINGS.get(concept.label, ()))
