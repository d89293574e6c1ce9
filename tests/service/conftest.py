import pytest
from catalogues import serving
from linked_art import Official

import artlod
from artlod.service.context import close

THINGS = """id,label@en,label@de,label@en-GB,label,synonyms@en,misspellings@en,broader,related,definition@en,group
1,Places,Orte,,,,,,,,
2,Île de Ré,,,,,,1,,,
3,Örebro,Örebro,,,,,1,,,
4,Côte d'Ivoire,Elfenbeinküste,,,Ivory Coast,,1,,,
5,Vehicles,Fahrzeuge,,,,,,,,
6,Boats,Boote,,,Watercraft,Baots,5,10,They <b>float</b>.,Wet things
7,Dwellings,Wohnungen,,,,,,,,
8,Houseboats,Hausboote,,,,,6|7,,,Wet things
9,,,Lorries,,,,5,,,
10,Harbours,Häfen,,,,,1,,,
11,,,,Tuk-tuk,,,5,,,
a/b c,<script>alert(1)</script>,,,,,,7,,,
"""
RETIRED = "12,Boatlets,,,,,,6,,,\n"
WORKS = """id,title,artist,subjects,place made
W1,Evening,"Blake, William (1757-1827)",Houseboats,"Agrigento, Italy"
W2,Morning,William Blake (1757-1827),Boatlets,
W3,Noon,Albrecht Dürer (1471-1528),Baots; Clouds,
W4,Night,William Blake (1874-1950),Harbours,
"""
OUTSIDE = """@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix : <http://o.example/> .
:s a skos:ConceptScheme; skos:prefLabel "Outside"@en .
:ship a skos:Concept; skos:inScheme :s; skos:prefLabel "Ships"@en; skos:closeMatch <javascript:alert(1)> .
"""
BASE = "https://museum.example/"


@pytest.fixture(scope="session")
def official(shared):
    return Official(shared)


@pytest.fixture(scope="session")
def open_client():
    """Gives a test client for a catalogue."""
    apps = []

    def start(catalogue):
        apps.append(artlod.create_app(catalogue.path))
        return apps[-1].test_client()

    yield start
    for app in apps:
        close(app)


@pytest.fixture(scope="session")
def varied(tmp_path_factory, root):
    """The example of every standard in one catalogue. Read it, but do not change it."""
    catalogue = artlod.Catalogue(tmp_path_factory.mktemp("varied") / "catalogue")
    names = ("sample.csv", "vra4.xml", "vra2.csv", "iptc.jpg", "waand.json", "mile.csv")
    assert catalogue.load(*(root / "data" / name for name in names)).ok
    catalogue.configure(
        title='The "Varied" <Collection>',
        publisher="An Example Museum",
        licence="https://creativecommons.org/publicdomain/zero/1.0/",
        contact_email="data@example.org",
    )
    return catalogue


@pytest.fixture(scope="session")
def reader(varied, open_client):
    return open_client(varied)


@pytest.fixture(scope="session")
def published(tmp_path_factory):
    """Records, then a scheme, its release, and a second state in which Boatlets is merged into Boats."""
    folder = tmp_path_factory.mktemp("vocab")
    catalogue = artlod.Catalogue(folder / "catalogue")

    def written(name, text):
        (folder / name).write_text(text, "utf-8")
        return folder / name

    assert catalogue.load(written("works.csv", WORKS), base_uri=BASE).ok
    assert catalogue.vocab.load(written("things.csv", THINGS + RETIRED), written("outside.ttl", OUTSIDE)).ok
    catalogue.vocab.release("things", "v1", "The first.")
    assert catalogue.vocab.load(written("things.csv", THINGS.replace("Watercraft", "Watercraft|Boatlets"))).ok
    return catalogue


@pytest.fixture(scope="session")
def site(published):
    with serving("-c", published.path) as address:
        yield address
