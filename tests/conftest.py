import os
import shutil
from pathlib import Path

import pytest
from catalogues import serving
from hypothesis import HealthCheck, settings

import artlod
from artlod.service.context import close

ROOT = Path(__file__).parent.parent

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def missing(what):
    """Skip for want of something from outside the project. In CI nothing may be missing."""
    if os.environ.get("CI"):
        pytest.fail(f"CI lacks {what}")
    pytest.skip(f"needs {what}")


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def shared():
    folder = ROOT.parent / "shared"
    if not folder.is_dir():
        missing("the reference material in ../shared")
    return folder


@pytest.fixture(scope="session")
def needs():
    return lambda program: shutil.which(program) or missing(f"the program {program}")


@pytest.fixture(scope="session")
def node_modules():
    folder = ROOT / "tests" / "node" / "node_modules"
    if not folder.is_dir():
        missing("the packages of tests/node (run npm install there)")
    return folder


@pytest.fixture
def catalogue(tmp_path):
    """One that does not exist yet."""
    return artlod.Catalogue(tmp_path / "catalogue")


@pytest.fixture(scope="session")
def sample(tmp_path_factory):
    """The catalogue of data/sample.csv, shared by all tests: read it, but do not change it."""
    loaded = artlod.Catalogue(tmp_path_factory.mktemp("sample") / "catalogue")
    assert loaded.load(ROOT / "data" / "sample.csv").ok
    return loaded


@pytest.fixture(scope="session")
def client(sample):
    """Flask's test client for the sample."""
    app = artlod.create_app(sample.path)
    yield app.test_client()
    close(app)


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """The address of `artlod serve data/sample.csv`, which is also its base URI."""
    with serving(
        ROOT / "data" / "sample.csv", "-c", tmp_path_factory.mktemp("served") / "catalogue"
    ) as address:
        yield address
