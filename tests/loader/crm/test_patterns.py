"""The graph patterns that users' queries rely on."""

import openpyxl
import pytest
from catalogues import BASE, catalogue_of, column, triples, write_csv

import artlod
from artlod.ontology.rdf.writing import abbreviated
from artlod.ontology.standards.artstor import STANDARD

MADE = "crm:P108i_was_produced_by"
TEXT = "crm:P190_has_symbolic_content"


def about(sample, title, pattern):
    return column(
        sample, f'SELECT DISTINCT ?x {{ ?w dcterms:title ?t FILTER CONTAINS(?t, "{title}") {pattern} }}'
    )


@pytest.mark.parametrize(
    ("title", "pattern", "wanted"),
    [
        (
            "Night Watch",
            f"?w crm:P1_is_identified_by [ crm:P2_has_type aat:300404670 ; {TEXT} ?x ]",
            ["The Night Watch"],
        ),
        (
            "Night Watch",
            f"?w crm:P1_is_identified_by [ a crm:E42_Identifier ; crm:P2_has_type aat:300312355 ; {TEXT} ?x ]",
            ["SK-C-5"],
        ),
        ("Night Watch", "?w a/rdfs:subClassOf* crm:E18_Physical_Thing ; dcterms:identifier ?x", ["S-003"]),
        ("Night Watch", "?w crm:P45_consists_of/rdfs:label ?x", ["canvas", "oil paint"]),
        (
            "Night Watch",
            "?w crm:P43_has_dimension [ crm:P2_has_type aat:300055644 ;"
            " crm:P91_has_unit aat:300379098 ; crm:P90_has_value ?x ]",
            [379.5],
        ),
        (
            "Night Watch",
            "?w crm:P55_has_current_location/crm:P89_falls_within+/rdfs:label ?x",
            ["Europe", "Netherlands"],
        ),
        (
            "Night Watch",
            "?w crm:P65_shows_visual_item/crm:P129_is_about/skos:prefLabel ?x",
            ["militia", "portraits"],
        ),
        (
            "Night Watch",
            "?w crm:P138i_has_representation [ crm:P138_represents ?w ; la:digitally_shown_by/a ?x ]",
            ["http://www.ics.forth.gr/isl/CRMdig/D1_Digital_Object"],
        ),
        (
            "Three Trees",
            f"?w {MADE}/crm:P9_consists_of [ crm:P14_carried_out_by/rdfs:label 'Rembrandt van Rijn' ;"
            " crm:P2_has_type/rdfs:label ?x ]",
            ["etcher"],
        ),
        (
            "Mérode",
            "?w dcterms:creator [ a crm:E74_Group ; crm:P95i_was_formed_by/crm:P15_was_influenced_by/rdfs:label ?x ]",
            ["Robert Campin"],
        ),
        (
            "Icarus",
            f"?w {MADE}/crm:P15_was_influenced_by/rdfs:label ?x FILTER NOT EXISTS {{ ?w dcterms:creator ?a }}",
            ["Pieter Bruegel"],
        ),
        (
            "Praxedis",
            f"?w art:attributedTo ?a ; {MADE}/crm:P140i_was_attributed_by/crm:P141_assigned ?a ."
            " ?a rdfs:label ?x FILTER NOT EXISTS { ?w dcterms:creator ?a }",
            ["Johannes Vermeer"],
        ),
        (
            "Golden Helmet",
            "?w (dcterms:creator|art:attributedTo)/rdfs:label ?x",
            ["Circle of Rembrandt van Rijn"],
        ),
        ("Rosetta", "?w art:earliestYear|art:latestYear ?x", [-196]),
        (
            "Rosetta",
            f"?w {MADE}/crm:P4_has_time-span/(crm:P82a_begin_of_the_begin|crm:P82b_end_of_the_end) ?x",
            ["-0195-01-01T00:00:00Z", "-0195-12-31T23:59:59Z"],
        ),
        ("Hagia Sophia", "?w art:latestYear ?x", [537]),
        ("Hagia Sophia", "?w art:country/skos:broaderTransitive/rdfs:label ?x", ["Europe", "Western Asia"]),
        ("Banjo", "?w art:heightCm|art:widthCm ?x", [90.17, 124.46]),
    ],
)
def test_pattern(sample, title, pattern, wanted):
    assert about(sample, title, pattern) == wanted


def test_the_sample_spans_every_classification_and_region(sample):
    regions = "SELECT DISTINCT ?r { ?w art:country/skos:broader* ?r . ?r skos:topConceptOf ?scheme }"
    assert len(sample.query(regions)) == 12
    assert len(sample.query("SELECT DISTINCT ?c { ?w art:classification ?c }")) == 16


def named(kind):
    return f"?s crm:P1_is_identified_by ?name . ?name crm:P2_has_type {kind} ; {TEXT} ?o ."


def assigned(predicate):
    return f"?s crm:P140i_was_attributed_by [ crm:P177_assigned_property_of_type {predicate} ; crm:P141_assigned ?o ]"


def main_size(axis):
    """A size of the work itself, or of the part that stands for it, and not of its frame."""
    return f"?s crm:P43_has_dimension [ crm:P2_has_type aat:{axis} ; crm:P91_has_unit ?unit ]"


SHORTCUT_CONDITIONS = {
    "dcterms:identifier": named("aat:300404621") + 'FILTER STRENDS(STR(?s), CONCAT("/", ?o))',
    "dcterms:title": named("?kind")
    + "FILTER(?kind IN (aat:300404670, aat:300264273))"
    + f" FILTER NOT EXISTS {{ ?s crm:P1_is_identified_by [ crm:P2_has_type aat:300404670 ; {TEXT} ?whole ]"
    + " FILTER(?whole != ?o && CONTAINS(?whole, ?o)) }",  # the parts of a title are names, but no titles
    "dcterms:creator": "MINUS { ?s dcterms:publisher ?o }",
    "dcterms:publisher": "MINUS { ?s dcterms:creator ?o }",
    "dcterms:subject": "",
    "dcterms:relation": assigned("dcterms:relation"),
    "art:attributedTo": f"?s {MADE}/crm:P140i_was_attributed_by/crm:P2_has_type/rdfs:label ?words"
    ' FILTER REGEX(?words, "^(attributed|probably|possibly)")',
    "art:classification": "?o skos:inScheme <vocab/classification>",
    "art:country": assigned("art:country"),
    "art:earliestYear": "",
    "art:latestYear": "",
    "art:heightCm": main_size("300055644"),
    "art:widthCm": main_size("300055647"),
    "art:depthCm": main_size("300072633"),
}


def test_every_shortcut_is_written_and_abbreviates_the_path_that_the_ontology_gives(catalogue, root):
    """Where the path also serves other facts, what tells the shortcut's own apart is added to it."""
    rows = [
        {"ID": "print", "Title": "Print", "Artist": "Ann Lee", "Publisher": "Bruno Katz"},
        {"ID": "old", "Title": "Old", "Artist": "formerly attributed to Ann Lee", "Date": "after 1800"},
    ]
    files = [root / "data" / name for name in ("sample.csv", "vra4.xml")]
    assert catalogue.load(files, write_csv(catalogue.path.with_name("more.csv"), rows)).ok
    shortcuts = list(catalogue.query("SELECT ?p ?path { ?p art:abbreviates ?path }"))
    assert {abbreviated(f"<{row['p']}>") for row in shortcuts} == SHORTCUT_CONDITIONS.keys()
    for row in shortcuts:
        name = abbreviated(f"<{row['p']}>")
        end = (
            "?any" if name.endswith(("Year", "Cm")) else "?o"
        )  # a number is the path's value in another form

        def pairs(pattern):
            query = f"SELECT ?s (STR(?o) AS ?text) {{ ?s a crm:E22_Human-Made_Object . {pattern} }}"
            return {(found["s"], found["text"]) for found in catalogue.query(query)}

        short, long = pairs(f"?s {name} {end}"), pairs(f"?s {row['path']} {end}")
        assert short and short <= long, name
        assert short == pairs(f"?s {row['path']} {end} . {SHORTCUT_CONDITIONS[name]}"), name


def test_there_are_no_blank_nodes_and_no_link_of_ours_dangles(sample):
    assert not sample.query("ASK { ?s ?p ?o FILTER(isBlank(?s) || isBlank(?o)) }")
    ours = f'FILTER(isIRI(?o) && STRSTARTS(STR(?o), "{BASE}"))'
    assert not column(sample, f"SELECT DISTINCT ?o {{ ?s ?p ?o {ours} FILTER NOT EXISTS {{ ?o a ?class }} }}")


def test_one_bce_and_one_ce_are_neighbours(tmp_path):
    dates = ["1 BCE", "1 CE", "50 BCE-50 CE", "30,000 BCE", "n.d."]
    catalogue = catalogue_of(tmp_path, [{"ID": date, "Title": "x", "Date": date} for date in dates])
    begin = f"{MADE}/crm:P4_has_time-span/crm:P82a_begin_of_the_begin"
    query = f"SELECT ?y ?t {{ ?w art:earliestYear ?y ; {begin} ?t }} ORDER BY ?t"
    assert [(row["y"], row["t"].removesuffix("-01-01T00:00:00Z")) for row in catalogue.query(query)] == [
        (-30000, "-29999"),
        (-50, "-0049"),
        (-1, "0000"),
        (1, "0001"),
    ]


FIXED = {
    "ARTstor Country": "Peru",
    "ARTstor Classification": "Prints",
    "ARTstor Earliest Date": "1501",
    "ARTstor Latest Date": "1502",
}
EVERY_FIELD = {
    e.name: FIXED.get(e.name, f"Mark{chr(97 + n // 26)}{chr(97 + n % 26)}")
    for n, e in enumerate(STANDARD.elements)
}


def test_every_artstor_field_reaches_the_work_or_its_image_from_csv_and_xlsx(tmp_path):
    catalogue = catalogue_of(tmp_path, [EVERY_FIELD])
    snapshot, name = catalogue.snapshot(), EVERY_FIELD["Record ID"]
    image = snapshot.triples(f"image/{EVERY_FIELD['Image ID']}").lower()
    work = (snapshot.triples(f"object/{name}") + snapshot.triples(f"visual/{name}")).lower()
    assert len(EVERY_FIELD) == 33
    for element in STANDARD.elements:
        mark = EVERY_FIELD[element.name].lower()
        assert mark in (image if element.on_image else work), element.name
        assert not element.on_image or element.is_id or mark not in work, element.name

    book = openpyxl.Workbook()
    book.active.append(list(EVERY_FIELD))
    book.active.append(list(EVERY_FIELD.values()))
    book.save(tmp_path / "works.xlsx")
    other = artlod.Catalogue(tmp_path / "other")
    other.load(tmp_path / "works.xlsx")
    assert triples(other) == triples(catalogue)


def test_users_text_stays_text(tmp_path):
    title = 'a" . <a:s> <a:p> "b\\ \n <x> ]]> \u2028 end'
    catalogue = catalogue_of(
        tmp_path, [{"ID": "> <a:p> <a:o", "Title": title, "Artist": "A> <b", "Subject": "x> ."}]
    )
    assert not catalogue.query("ASK { ?s <a:p> ?o }")
    assert column(catalogue, "SELECT ?t { ?w dcterms:title ?t }")[0].split() == title.split()
