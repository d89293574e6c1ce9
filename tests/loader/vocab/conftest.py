import pytest

from artlod.loader.vocab.load import SchemeLoad, VocabOptions

BASE = "http://example.org/"
PREFIXES = """@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix : <http://t.example/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix xl: <http://www.w3.org/2008/05/skos-xl#> .
"""


class Desk:
    """Loads one file after another, as a catalogue would, without storing anything."""

    base = BASE

    def __init__(self, folder):
        self.folder, self.schemes = folder, {}

    def write(self, name, content):
        if name.endswith(".ttl") and isinstance(content, str):
            content = PREFIXES + content
        path = self.folder / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def load(self, content, file="t.csv", **options):
        return self.load_files([self.write(file, content)], **options)

    def load_files(self, paths, **options):
        loading = SchemeLoad(self.schemes.values(), BASE, "2026-01-31", VocabOptions(**options))
        loading.run(paths)
        self.changed = loading.changed
        self.schemes |= loading.changed
        return loading.report

    def concepts(self, name="t"):
        return {concept.id: concept for concept in self.schemes[name].concepts}

    def outline(self, name="t"):
        """Each concept in use, with its parents, by label."""
        concepts = self.concepts(name)
        live = (concept for concept in concepts.values() if not concept.deprecated)
        return sorted((c.label, *sorted(concepts[key].label for key in c.broader)) for c in live)


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path)


@pytest.fixture(scope="session")
def new_desk(tmp_path_factory):
    folder = tmp_path_factory.mktemp("desk")
    return lambda: Desk(folder)
