"""Nothing private or unpublished reaches any route, export or published file.

The routes come from the app's URL map and the formats from the list of formats, so new ones are searched too.
A route that none of the requests here can make answer fails `test_every_route_answers`: add what it needs to
ARGUMENTS or QUERIES.
"""

import gzip
import io
import json
import re
import zipfile
from itertools import product
from typing import NamedTuple
from urllib.parse import unquote, urlencode

import pytest
from catalogues import BASE, stored, write_csv
from minimal import MILE, WAAND
from PIL import Image

from artlod import Catalogue, create_app
from artlod.crosswalks import formats
from artlod.ontology.rdf.formats import SYNTAXES
from artlod.service.context import close

# In what was never public, in what once was, and in what still is.
NEVER, ONCE, SHOWN = "Qzxnever", "Qzxonce", "Qzxshown"
SECRET = re.compile(r"qzx(?:never|once|\d{6})[\w-]*", re.IGNORECASE)
FORMATS = [*SYNTAXES, *formats()]
PICTURES = {"shown.png": "red", "later.png": "green", f"{NEVER}.png": "blue"}
PRIVATE_FIELDS = ("Provenance", "Ethnicity", "entityHistoryNote", "Copyright handler", "Inscription")


def marked(marker, name):
    """A MILE row with the marker wherever a text, an agent, a place, a term or a set is named."""
    columns = ("Title", "Image location", "Materials", "Style/period", "Object depicted", "Image set")
    return MILE | dict.fromkeys(columns, f"{marker}{name}") | {"Creator": f"Ann {marker}{name}"}


def vra(id, title, rights):
    return f"""<work id="{id}"><titleSet><title>{title}</title></titleSet>
        <rightsSet><rights><text>{rights}</text></rights></rightsSet></work>"""


def shown_for_a_while(status):
    return {
        "Record ID": "A3",
        "Title": "Plain",
        "Image ID": "later.png",
        "Image status": status,
        "Image View Description": f"{ONCE}image",
    }


def first_files(folder):
    """Every way in which a value or a record is private from the start."""
    people = {"People depicted": "women", "Number": "1", "Gender": "female", "Ethnicity": f"{NEVER}qualifier"}
    mile = [
        marked(SHOWN, "")
        | people
        | {"Previous id(s)": "QZX000009", "Image": "QZX000001", "Relation type": "study for"}
        | {"Copyright handler": f"{NEVER}handler", "Insurance value": f"{NEVER}unmapped"},
        marked(NEVER, "created") | {"Image id": "QZX000001", "Status": "being created"},
        marked(NEVER, "edited") | {"Image id": "QZX000002", "Status": "being edited"},
        marked(NEVER, "proofed")
        | {
            "Image id": "QZX000003",
            "Status": "being proofed",
            "Image": "EXA000001",
            "Relation type": "copy after",
        },
        marked(NEVER, "withdrawn") | {"Image id": "QZX000004", "Status": "withdrawn"},
        marked(NEVER, "expired") | {"Image id": "QZX000005", "Withdrawal date": "2001-01-01"},
        marked(NEVER, "superseded") | {"Image id": "QZX000006", "New id": "EXA000001"},
        marked(NEVER, "faulty") | {"Image id": "QZX000007", "Image type": "slide"},
        marked(NEVER, "waiting") | {"Image id": "EXA000008", "New id": "QZX000001"},
        *(
            MILE | {"Image id": f"EXA00000{n}", "Title": f"{ONCE}{n}", "Medium": f"oil {ONCE}"}
            for n in (2, 4)
        ),
    ]
    work = {
        "Record ID": "A1",
        "Title": SHOWN,
        "Provenance": f"{NEVER}provenance",
        "Condition": f"{ONCE}field",
    }
    artstor = [
        work | {"Image ID": "shown.png", "Image status": "accepted", "Storage location": f"{NEVER}store"},
        work
        | {"Image ID": f"{NEVER}.png", "Image status": "being edited", "Photographer": f"Jo {NEVER}image"},
        shown_for_a_while("accepted"),
    ]
    mapped = [{"Record ID": "A2", "Title": "Plain", "Image ID": "a2", "Description": f"{NEVER}mapping"}]
    waand = [
        WAAND
        | {"entityAuthName": f"{SHOWN}, Ann", "entityHistoryNote": f"{NEVER}note", "Status": "accepted"},
        WAAND | {"entityAuthName": f"{NEVER}entity, Jo", "Status": "being edited"},
    ]
    works = vra("V1", SHOWN, "Previous id: QZX000010") + vra("V2", f"{NEVER}xml", "Status: being edited")
    (folder / "vra.xml").write_text(f'<vra xmlns="http://www.vraweb.org/vracore4.htm">{works}</vra>')
    (folder / "waand.json").write_text(json.dumps(waand))
    for name, colour in PICTURES.items():
        Image.new("RGB", (4, 4), colour).save(folder / name)
    tables = write_csv(folder / "mile.csv", mile), write_csv(folder / "artstor.csv", artstor)
    others = (folder / name for name in ("vra.xml", "waand.json", *PICTURES))
    return [*tables, *others], write_csv(folder / "mapped.csv", mapped)


@pytest.fixture(scope="module")
def history(tmp_path_factory):
    """A catalogue with a release, since which a record and an image were withdrawn, one purged and a field hidden."""
    folder = tmp_path_factory.mktemp("privacy")
    catalogue = Catalogue(folder / "catalogue")
    catalogue.load(write_csv(folder / "start.csv", [{"ID": "G1", "Title": SHOWN}]))
    catalogue.configure(private_fields=PRIVATE_FIELDS)
    files, mapped = first_files(folder)
    assert catalogue.load(files).held_back == 1
    (mapping := folder / "mapping.toml").write_text(
        '[columns]\nDescription = { element = "Description", private = true }'
    )
    assert catalogue.load(mapped, mapping=mapping).ok
    catalogue.vocab.release("role", "v1")
    catalogue.release("early")
    assert len(set(SECRET.findall(catalogue.export("nt")))) == 5  # what is still public, and soon will not be

    later = [MILE | {"Image id": "EXA000002", "Status": "withdrawn"}]
    assert catalogue.load(write_csv(folder / "later.csv", later)).ok
    assert catalogue.load(write_csv(folder / "image.csv", [shown_for_a_while("withdrawn")])).ok
    catalogue.remove("EXA000004", purge=True)
    catalogue.configure(private_fields=(*PRIVATE_FIELDS, "Condition"))
    return catalogue


@pytest.fixture(scope="module", params=["now", "in a release", "after a rollback"])
def view(request, history):
    """The catalogue, and the version to ask for."""
    if request.param != "after a rollback":
        return history, "early" if request.param == "in a release" else ""
    history.backup(copy := history.path.with_name("copy"))
    (catalogue := Catalogue(copy)).rollback("early")
    return catalogue, ""


UNPUBLISHED = [
    *(f"QZX00000{n}" for n in range(1, 10)),
    *(f"EXA00000{n}" for n in (2, 4, 8)),
    "V2",
    "later.png",
    f"{NEVER}.png",
]
CONCEPT = f"{BASE}vocab/subject/{SHOWN.lower()}"
# What a route's variables may be. One that is not named here takes each of ANY.
ARGUMENTS = {"scheme": ["subject"], "number": [1], "path": ["object/A1"]}
ANY = [
    "subject",
    "style",
    "role",
    "EXA000001",
    "A1",
    "shown.png",
    SHOWN.lower(),
    "gaps",
    "site.css",
    "manifest",
]
# Every route gets each of these. They ask for a part of the marker, so an answer never merely repeats it.
COMMON = [
    {},
    {
        "q": "qzx*",
        "query": "qzx*",
        "prefix": "qzx",
        "label": SHOWN,
        "uri": CONCEPT,
        "id": CONCEPT,
        "from": "v1",
    },
]
MARKED = "SELECT * { ?s ?p ?o FILTER REGEX(CONCAT(STR(?s), STR(?o)), 'qzx', 'i') }"
QUERIES = {
    "/sparql": [{"query": MARKED}],
    "/search": [
        {"q": q, "kind": kind, "format": format}
        for q in ("", "qzx*", "qzxneve", "qzxonc")
        for kind, format in product(
            ("works", "people", "images", "collections", "places", "terms"), ("json",)
        )
    ]
    + [{"format": "csv"}],
    "/reconcile": [{"queries": json.dumps({"q": {"query": "qzxneve"}, "r": {"query": "qzxonc"}})}],
    "/oai": [
        {"verb": "ListSets"},
        {"verb": "ListIdentifiers", "metadataPrefix": "oai_dc"},
        *({"verb": "ListRecords", "metadataPrefix": name} for name in ("oai_dc", *formats())),
    ],
    "/sru": [
        {"operation": "searchRetrieve", "version": "1.2", "query": "cql.allRecords=1", "maximumRecords": 50},
        *(
            {"operation": "scan", "version": "1.2", "scanClause": f"dc.{index}=q"}
            for index in ("title", "creator", "subject", "description", "identifier", "rights")
        ),
    ],
}
# These serve only files that the owner puts beside the catalogue.
OWNERS_FILES = {"/logo", "/sparql/yasgui/<name>"}
_LINK = re.compile(r"""(?:(?:href|src)="|"http://localhost:8000)(/[^"#?{\\]*)""")


class Answer(NamedTuple):
    endpoint: str  # empty for a refusal
    address: str
    status: int
    text: str


def readable(data):
    if data.startswith(b"\x1f\x8b"):
        return readable(gzip.decompress(data))
    if data.startswith(b"PK\x03\x04"):
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return "".join(name + readable(archive.read(name)) for name in archive.namelist())
    return data.decode(errors="replace")


def addresses(app, catalogue, version):
    """Every route with what it may take, every public document in every format, and every hidden address."""
    urls = app.url_map.bind("localhost")
    for rule in app.url_map.iter_rules():
        names = sorted(rule.arguments)
        choices = [
            getattr(rule._converters[name], "items", None) or ARGUMENTS.get(name, ANY) for name in names
        ]
        paths = {
            urls.build(rule.endpoint, dict(zip(names, values, strict=True))) for values in product(*choices)
        }
        yield from product(sorted(paths) if names else [rule.rule], COMMON + QUERIES.get(rule.rule, []))
    for entity in catalogue.snapshot(version).entities():
        if not entity.path.startswith("vocab/") or "qzx" in entity.path:
            names = FORMATS if entity.path in ("object/EXA000001", "object/A1") else ["jsonld", "nt"]
            yield from ((f"/{entity.path}", {"format": name}) for name in ("html", *names))
    for folder, id in product(("object", "image", "visual"), UNPUBLISHED):
        yield from ((f"/{folder}/{id}", {"format": name}) for name in ("html", "nt"))


@pytest.fixture(scope="module")
def answers(view):
    """The answer at each address, and at each address that those pages link to."""
    catalogue, version = view
    app = create_app(catalogue.path)
    client, urls = app.test_client(), app.url_map.bind("localhost")
    waiting = list(addresses(app, catalogue, version))
    seen, found = {path for path, _ in waiting}, []
    for path, query in waiting:
        address = f"{path}?{urlencode(({'version': version} if version and path != '/oai' else {}) | query)}"
        with client.get(address, headers={"Accept": "text/html, */*;q=0.5"} if not query else {}) as response:
            text = f"{response.headers}{readable(response.get_data())}"
        if response.status_code < 400 and response.status_code != 301:
            endpoint = urls.match(unquote(path), return_rule=True)[0].endpoint
        else:  # a refusal may repeat the id that was asked for
            endpoint, text = "", text.replace(path.rpartition("/")[2] or "/", "")
        found.append(Answer(endpoint, address, response.status_code, text))
        links = {link for link in _LINK.findall(text) if not link.startswith(("/vocab/", "/browse/"))} - seen
        waiting += ((link, {}) for link in sorted(links))
        seen |= links
    close(app)
    return app, found


def leaks(texts):
    return {place: sorted(set(found)) for place, text in texts if (found := SECRET.findall(text))}


def test_no_route_gives_a_secret_away(answers):
    assert leaks((answer.address, answer.text) for answer in answers[1]) == {}


def test_every_route_answers(answers):
    """Otherwise the search above would pass by finding nothing at all."""
    app, found = answers
    assert [answer.address for answer in found if answer.status >= 500] == []
    answered = {answer.endpoint for answer in found}
    assert {rule.rule for rule in app.url_map.iter_rules() if rule.endpoint not in answered} <= OWNERS_FILES
    showing = {answer.address.partition("?")[0] for answer in found if SHOWN.lower() in answer.text.lower()}
    assert showing >= QUERIES.keys()


def test_an_unpublished_record_has_no_address(answers):
    hidden = [
        answer for answer in answers[1] if answer.address.partition("?")[0].split("/")[-1] in UNPUBLISHED
    ]
    assert {answer.status for answer in hidden} == {301, 404, 410}


def test_only_a_published_picture_is_served(view, answers):
    catalogue, version = view
    client = answers[0].test_client()
    digests = {
        found
        for file in (catalogue.path / "media").rglob("*")
        for found in re.findall("[0-9a-f]{16,}", file.name)
    }
    assert len(digests) == len(PICTURES)
    statuses = {
        (name, client.head(f"/media/{digest}/{name}?version={version}").status_code)
        for digest in digests
        for name in PICTURES
    }
    assert [name for name, status in statuses if status == 200] == ["shown.png"]


def test_no_export_gives_a_secret_away(view):
    catalogue, version = view
    exports = {name: catalogue.export(name, version=version) for name in FORMATS}
    assert leaks(exports.items()) == {}
    assert [name for name, text in exports.items() if SHOWN not in text] == []


def test_no_published_file_holds_a_secret(view):
    catalogue, version = view
    snapshot = catalogue.snapshot(version)
    assert (
        leaks([("graph", "\n".join(stored(catalogue, version))), ("records", repr(list(snapshot.records())))])
        == {}
    )
    files = [file for file in snapshot.folder.rglob("*") if file.is_file()]
    # They are never served, and keep the ids of unpublished records so as to answer 301 and 410.
    assert leaks((file.name, re.sub(r"QZX\d{6}", "", readable(file.read_bytes()))) for file in files) == {}


def test_a_replica_has_only_published_files_and_pictures(view, tmp_path):
    catalogue, version = view
    catalogue.backup(tmp_path, public=True)
    assert {path.name for path in tmp_path.iterdir()} == {"published.json", "versions", "media"}
    published = {catalogue.snapshot(name).folder.name for name in ("", "early")}
    assert {path.name for path in (tmp_path / "versions").iterdir()} == published
    assert stored(Catalogue(tmp_path), version) == stored(catalogue, version)
    colours = [Image.open(file).getpixel((0, 0)) for file in tmp_path.glob("media/*/*")]
    assert [red > 200 for red, _, _ in colours] == [True, True]  # shown.png, in two sizes


def test_the_owners_copy_has_it_all(history):
    """Which also shows that each marker was read in."""
    full = "".join(
        history.export(name, include_private=True) for name in ("nt", "mile", "artstor", "waand", "vra4")
    )
    planted = (
        "qualifier handler unmapped created edited proofed withdrawn expired superseded waiting "
        "provenance store image mapping note entity xml"
    )
    assert [name for name in planted.split() if f"{NEVER}{name}" not in full] == []
