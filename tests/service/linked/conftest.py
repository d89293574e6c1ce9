import pytest
from linked_art import Official

import artlod
from artlod.service.context import close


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
