"""Installed outside the checkout, `artlod serve FILE.csv` works."""

import shutil
import subprocess
import sys
import sysconfig
import tomllib
import zipfile

import pytest
import requests
from catalogues import serving


def call(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def repository(root, needs, tmp_path_factory):
    """A git repository of the working tree as it stands."""
    folder, git = tmp_path_factory.mktemp("repository"), needs("git")
    for name in call(git, "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=root).split(
        "\0"
    ):
        if (root / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(root / name, folder / name)
    call(git, "init", "-q", cwd=folder)
    call(git, "add", ".", cwd=folder)
    call(
        git, "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-qm", "test", cwd=folder
    )
    return folder


def serves(requirement, root, tmp_path):
    """Only artlod is installed anew. Its dependencies are those that these tests run with."""
    call(sys.executable, "-m", "venv", "--without-pip", tmp_path / "venv")
    python = tmp_path / "venv" / "bin" / "python"
    call(sys.executable, "-m", "pip", "--python", python, "install", "-q", "--no-deps", requirement)
    (packages,) = tmp_path.glob("venv/lib/*/site-packages")
    assert sorted(path.name.partition("-")[0] for path in packages.iterdir()) == ["artlod", "artlod"]
    (packages / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    assert call(python, "-c", "import artlod.loader as m; print(m.__file__)", cwd=tmp_path).startswith(
        str(packages)
    )
    with serving(root / "data" / "sample.csv", command=[python.with_name("artlod")]) as address:
        for path in (
            "",
            "static/site.css",
            "object/S-001",
            "search?q=venus",
            "sparql",
            "vocab/geography",
            "shapes",
        ):
            assert requests.get(address + path, headers={"Accept": "text/html"}).status_code == 200, path
        answer = requests.get(f"{address}sparql", {"query": 'ASK { ?w dcterms:title "The Night Watch" }'})
        assert answer.json()["boolean"]


def test_from_a_wheel(repository, root, tmp_path):
    call(sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", "-w", tmp_path, repository)
    (wheel,) = tmp_path.glob("*.whl")
    folders = tomllib.loads((root / "pyproject.toml").read_text())["tool"]["setuptools"][
        "package-dir"
    ].values()
    sources = {
        f"artlod/{name.removeprefix('artlod/')}"
        for name in call("git", "ls-files", *folders, cwd=repository).split()
    }
    assert sources <= set(zipfile.ZipFile(wheel).namelist())
    serves(wheel, root, tmp_path)


def test_from_a_git_url(repository, root, tmp_path):
    serves(f"git+{repository.as_uri()}", root, tmp_path)
