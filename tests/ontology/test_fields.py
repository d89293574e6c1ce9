"""One table of fields drives the page, the search index and the graph's statements."""

from catalogues import catalogue_of, triples
from views import Page

import artlod
from artlod.ontology.fields import NEVER_PUBLIC, PUBLIC_FIELDS, Field
from artlod.ontology.standards import generic
from artlod.service.context import close


def test_every_field_is_in_the_table_or_never_public():
    assert sorted([*PUBLIC_FIELDS, *NEVER_PUBLIC]) == sorted(Field)


def test_every_field_of_prose_reaches_the_page_the_search_the_graph_and_lido(tmp_path):
    """So a new one needs only its row in the table, and an element."""
    elements = [
        each for each in generic.STANDARD.elements if not (each.type or each.on_image or each.qualifies)
    ]
    headings = {each.field: each.name for each in elements if each.field in PUBLIC_FIELDS}
    marks = {field: f"Qx{field.replace('_', '')}" for field in headings if PUBLIC_FIELDS[field].prose}
    assert len(marks) >= 7
    catalogue = catalogue_of(
        tmp_path, [{"ID": "w"} | {headings[field]: mark for field, mark in marks.items()}]
    )
    app = artlod.create_app(catalogue.path)
    site, graph, lido = app.test_client(), "".join(triples(catalogue)), catalogue.export("lido")
    page = Page(site, "object/w")
    for field, mark in marks.items():
        shown = page.html.xpath("//h1") if field is Field.TITLE else page.values(PUBLIC_FIELDS[field].label)
        assert [each.text_content().strip() for each in shown] == [mark], field
        assert site.get(f"/search?q={mark}&format=json").json["total"] == 1, field
        assert mark in graph and mark in lido, field
    close(app)
