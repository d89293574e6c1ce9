import io

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from artlod.loader.vocab.files import read
from artlod.vocabularies.formats.draft import ConceptDraft, finish, relate
from artlod.vocabularies.formats.output import SUFFIXES, write_scheme
from artlod.vocabularies.model import MATCHES, NOTES, ConceptLink, Note, Statement, TaggedText

AWKWARD = [*"|;,\\\"'=-@ \n\t<&é文", "\\u0041", "_x0041_", "1.10", "007", "e\u0301"]
texts = st.lists(st.sampled_from(AWKWARD) | st.text("abc", min_size=1), min_size=1, max_size=4).map("".join)
languages = st.sampled_from(["", "en", "de", "pt-br", "grc"])
labels = st.builds(TaggedText, texts, languages)


@st.composite
def schemes(draw):
    entries = []
    for key in draw(st.lists(texts, min_size=1, max_size=5, unique=True)):
        outside = f"u{len(entries)}"
        entry = (
            ConceptDraft(outside, f"http://t.example/{outside}") if draw(st.booleans()) else ConceptDraft(key)
        )
        entry.values["preferred"] = draw(st.lists(labels, min_size=1, max_size=2, unique_by=lambda t: t.lang))
        entry.values["alternative"] = draw(st.lists(labels, max_size=2))
        entry.values["hidden"] = draw(st.lists(labels, max_size=1))
        entry.values["notes"] = draw(
            st.lists(st.builds(Note, st.sampled_from(NOTES), texts, languages), max_size=2)
        )
        entry.values["notations"] = draw(st.lists(texts, max_size=1))
        if draw(st.booleans()):
            entry.values["links"] = [ConceptLink(draw(st.sampled_from(MATCHES)), "http://o.example/a,b;c")]
            entry.values["other"] = [Statement("<http://o.example/p>", '"a | b"@en')]
            entry.flags = {"latitude": "-1.5", "longitude": "2", "deprecated": draw(st.booleans())}
        for kind in ("broader", "related", "isReplacedBy"):
            if entries and draw(st.booleans()):
                relate(entry, kind, draw(st.sampled_from(entries)))
        entries.append(entry)
    group = ConceptDraft("group", collection=True, flags={"ordered": draw(st.booleans())})
    group.values["members"] = [entry.id for entry in draw(st.permutations(entries))]
    group.values["preferred"] = [draw(labels)]
    return finish("things", [*entries, group], titles=(draw(labels),), descriptions=(draw(labels),))


def again(desk, scheme, to):
    out = io.BytesIO()
    write_scheme(scheme, desk.base, to, out)
    [source] = read(desk.write(f"{scheme.name}.{SUFFIXES[to]}", out.getvalue()), None, desk.base)
    assert [finding for finding in source.findings if finding.severity == "violation"] == []
    return source.scheme


@pytest.mark.parametrize("to", ["csv", "xlsx", "zthes", "ttl", "jsonld", "rdfxml"])
@settings(max_examples=20, phases=[Phase.generate])
@given(scheme=schemes())
def test_what_is_written_reads_back_the_same(new_desk, to, scheme):
    assert again(new_desk(), scheme, to) == scheme


@pytest.mark.parametrize("to", ["csv", "xlsx", "zthes", "ttl"])
@pytest.mark.parametrize("file", ["yso-part.ttl", "rights-statements.ttl", "marc-relators.ttl"])
def test_real_vocabularies_lose_nothing(desk, shared, file, to):
    [source] = read(shared / "standards" / "skos" / file, None, desk.base)
    assert again(desk, source.scheme, to) == source.scheme
