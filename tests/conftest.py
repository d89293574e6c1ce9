import os
import shutil
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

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
