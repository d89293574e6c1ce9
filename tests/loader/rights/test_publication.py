from datetime import date

import msgspec
import pytest

from artlod.loader.interpret.records import interpret
from artlod.loader.rights.inheritance import Agency
from artlod.loader.rights.publication import AGENCY, depends, policy, public_record, rights_findings
from artlod.ontology.fields import Field
from artlod.ontology.record import Kind, Record, Value
from artlod.ontology.settings import Settings
from artlod.ontology.standards.rights import RIGHTS

AGENCIES = (
    Agency("Supplier Ltd", "SUP", ("editorial",), "{title} / {supplier}"),
    Agency("Handler Ltd", "HAN", ("on request",)),
    Agency("Holder Estate", "HOL", (), "© {holder} / {supplier}"),
)
MATISSE = Value(Field.CREATOR, "Henri Matisse (French, 1869-1954)", element="Creator")
TITLE = Value(Field.TITLE, "Dance", element="Title")


def said(name, text):
    element = next(element for element in RIGHTS.elements if element.name == name)
    return Value(element.field, text, element.type, private=element.private, element=name)


def work(*values, images=()):
    return interpret(Record(Kind.WORK, "1", "generic", values, images), Settings())[0]


def under(*private, agencies=AGENCIES, today=date(2026, 1, 1)):
    items = {AGENCY: [(agency.name, msgspec.msgpack.encode(agency)) for agency in agencies]}
    return policy(Settings(private_fields=private), lambda kind: items.get(kind, ()), today)


def rights(record, type):
    return [value.text for value in record.all(Field.RIGHTS) if value.type == type]


SUPPLIER, HANDLER, HOLDER = map(
    said, ("Image supplier", "Copyright handler", "Copyright holder"), ("sup.", "HAN", "Holder Estate")
)


@pytest.mark.parametrize(
    ("values", "permissions", "credit"),
    [
        ((SUPPLIER,), ["editorial"], "Dance / Supplier Ltd"),
        ((SUPPLIER, HANDLER), ["on request"], "Dance / Supplier Ltd"),
        ((SUPPLIER, HANDLER, HOLDER), ["on request"], "© Holder Estate / Supplier Ltd"),
        ((SUPPLIER, said("Permissions", "any")), ["any"], "Dance / Supplier Ltd"),
        (
            (SUPPLIER, Value(Field.CREDIT_LINE, "{creator} / {holder}")),
            ["editorial"],
            "Henri Matisse / Supplier Ltd",
        ),
        ((said("Image supplier", "Not listed"),), [], ""),
    ],
)
def test_record_overrides_holder_overrides_handler_overrides_supplier(values, permissions, credit):
    public = public_record(work(TITLE, MATISSE, *values), under())
    assert (rights(public, "permission"), public.text(Field.CREDIT_LINE)) == (permissions, credit)


def test_a_record_that_says_nothing_of_rights_is_left_alone():
    record = work(TITLE, MATISSE)
    assert (public_record(record, under()), depends(record, under())) == (record, b"")


def test_a_default_agency_supplies_every_work():
    public = public_record(work(TITLE, MATISSE), under(agencies=[Agency("Us", "", ("any",), default=True)]))
    assert [value.text for value in public.all(Field.RIGHTS)] == ["Us", "any", "Out of copyright"]


@pytest.mark.parametrize(
    "stated", [said("Copyright status", "in copyright"), Value(Field.RIGHTS, "© Estate", "copyrighted")]
)
def test_a_stated_copyright_status_overrides(stated):
    public = public_record(work(MATISSE, SUPPLIER, stated), under())
    [status] = (value for value in public.values if value.type == "copyright status")
    assert (status.text, status.attribute("basis")) == ("In copyright", "Stated in the record.")


def test_depends_changes_only_with_the_result():
    record = work(TITLE, MATISSE, SUPPLIER)
    before, after, later = (depends(record, under(today=date(year, 1, 1))) for year in (2024, 2025, 2030))
    assert before != after == later
    assert depends(record, under(agencies=AGENCIES[:1])) == later != depends(record, under(agencies=()))


def test_unpublished_images_are_dropped():
    statuses = {"a": "accepted", "b": "being edited", "c": "withdrawn"}
    images = tuple(
        Record(Kind.IMAGE, id, "generic", (said("Image status", s),)) for id, s in statuses.items()
    )
    [image] = public_record(work(TITLE, images=images), under()).images
    assert (image.id, image.values) == ("a", ())


@pytest.mark.parametrize(
    ("name", "values", "secrets"),
    [
        ("artist", (MATISSE, SUPPLIER, Value(Field.CREDIT_LINE, "{creator}!")), ("Matisse", "1954")),
        ("2.6 Copyright holder", (SUPPLIER, HOLDER), ("Holder", "©")),
        ("Copyright status", (MATISSE, SUPPLIER), ("copyright", "Copyright")),
        ("permissions", (SUPPLIER,), ("editorial",)),
        ("Credit line", (TITLE, SUPPLIER), ("Dance /",)),
        ("Title", (Value(Field.TITLE, "Dance (La Danse)", element="Title"), SUPPLIER), ("Dan",)),
        ("date", (Value(Field.DATE, "1909", element="Date"),), ("1909",)),
        ("Cost", (Value(Field.NOTE, "1000 francs", column="COST"),), ("francs",)),
        (
            "Creator Gender",
            (Value(Field.CREATOR, "Ann Smith", attributes=(("gender", "female"),), element="Creator"),),
            ("female",),
        ),
    ],
)
def test_a_private_field_takes_along_what_came_of_it(name, values, secrets):
    record = work(*values)
    assert any(secret in repr(public_record(record, under())) for secret in secrets)
    assert not any(secret in repr(public_record(record, under(name))) for secret in secrets)


def test_a_private_statement_still_overrides():
    record = work(SUPPLIER, Value(Field.RIGHTS, "none", "permission", private=True))
    assert rights(public_record(record, under()), "permission") == []


def test_administration_in_a_rights_text_is_private():
    assert public_record(work(Value(Field.RIGHTS, "Previous id: OLD")), under()).values == ()


def test_an_agency_that_the_file_lacks_is_reported():
    record = work(SUPPLIER, said("Copyright holder", "Holder Estat"))
    assert [finding.value for finding in rights_findings(record, under())] == ["Holder Estat"]
    assert rights_findings(record, under(agencies=())) == []
