"""A registrar's years with one catalogue, at random, against a small model of what she meant.

For more series than the suite runs, set ARTLOD_LIVES to their number.
"""

import os
import random
from dataclasses import dataclass, replace
from urllib.parse import quote

import pytest
from catalogues import stored, write_csv
from registers import photo, pictures, public

import artlod
from artlod.service.context import close

STEPS = 14
SECRET = "Qzxsecret"  # in every value that is never to be public
THINGS = [
    "Ewer",
    "Drum",
    "Creel",
    "Sampler",
    "Anvil",
    "Lantern",
    "Quilt",
    "Bellows",
    "Tankard",
    "Mangle",
    "Zither",
    "Cradle",
    "Plough",
    "Sextant",
]
MAKERS = ("Ann Lee", "Bo Ek", "Cy Roe", "Di Orr")
# The headings that each column goes under, the first of them in the first export.
HEADINGS = {
    "system id": ["Object ID"],
    "number": ["Accession Number", "Inv. No."],
    "title": ["Title", "Object title"],
    "maker": ["Artist", "Made by whom"],
    "history": ["Provenance", "Description", "Story"],
    "store": ["Location", "Whereabouts"],
    "price": ["Price paid", "Cost"],
    "photo": ["Photo", "Filename"],
}
FLAGS = [
    ("Public", "Yes", ["No", "", "TBC", "No - lender"]),
    ("On web?", "Y", ["N", "?"]),
    ("Veröffentlichen", "ja", ["nein", ""]),
    ("Publication status", "Published", ["Draft", "ask"]),
]
MAPPING = '[columns]\nProvenance = { element = "Provenance", private = true }'


@dataclass(frozen=True)
class Thing:
    """An object as the registrar knows it."""

    index: int
    number: str
    cleared: bool
    edits: int = 0

    @property
    def marker(self):
        return f"Qzx{THINGS[self.index]}"

    @property
    def title(self):
        return self.marker + " again" * self.edits

    @property
    def file(self):
        """Every other photo is named in the sheet. The rest go by the object's number."""
        return f"shot {self.index}.png" if self.index % 2 else ""


class Life:
    def __init__(self, folder, seed):
        self.folder, self.random = folder, random.Random(seed)
        self.catalogue = artlod.Catalogue(folder / "catalogue")
        self.things = [Thing(n, f"1990.{n}", cleared=n != 1) for n in range(5)]
        self.held = {}  # each thing as the catalogue has it, by index
        self.versions = {}  # the same, for each version
        self.last_word = {}  # whether each was cleared when a file last had it
        self.releases = {}
        self.photos = {}  # the index of the thing that each digest shows, or None
        self.files = 0
        self.export(first=True)

    def step(self):
        actions = {
            self.export: 5,
            self.correct: 4,
            self.add_photos: 2,
            self.roll_back: 2,
            self.release: 1,
            self.clash: 1,
        }
        (action,) = self.random.choices(list(actions), list(actions.values()))
        action()
        self.versions[self.catalogue.snapshot().version] = dict(self.held)

    def change_the_register(self):
        chance = self.random.random
        for at, thing in enumerate(self.things):
            if chance() < 0.2:
                thing = replace(thing, cleared=not thing.cleared)
            if chance() < 0.08:
                thing = replace(thing, number=f"{2000 + self.files}.{thing.index}")
            self.things[at] = thing
        unused = max(self.last_word) + 1
        if chance() < 0.5 and unused < len(THINGS):
            self.things.append(Thing(unused, f"1990.{unused}", chance() < 0.6))

    def export(self, first=False):
        options = {}
        if first:
            (self.folder / "mapping.toml").write_text(MAPPING)
            options = {"mapping": self.folder / "mapping.toml"}
        else:
            self.change_the_register()
        if not first and len(self.things) > 4 and self.random.random() < 0.3:
            self.things.pop(self.random.randrange(len(self.things)))
            options = {"prune": True, "source": "export 1.csv"}
        before = set(self.held)
        report = self.load(
            "export", self.things, list(HEADINGS), first or self.random.random() < 0.8, **options
        )
        lost = before - {thing.index for thing in self.things} if options.get("prune") else set()
        for index in lost:
            del self.held[index]
        renumbered = sum(finding.cause == "number changed" for finding in report.findings)
        assert report.removed == len(lost) + renumbered
        self.versions[self.catalogue.snapshot().version] = dict(self.held)

    def correct(self):
        known = [at for at, thing in enumerate(self.things) if thing.index in self.held]
        at = self.random.choice(known)
        flagged = self.random.random() < 0.4
        thing = self.things[at]
        thing = self.things[at] = replace(thing, edits=thing.edits + 1, cleared=thing.cleared != flagged)
        columns = ["system id", "number", "title", "photo", *self.random.sample(["history", "store"], 1)]
        self.load("mended", [thing], columns, flagged, update=self.random.random() < 0.5)

    def load(self, kind, things, columns, flagged, **options):
        self.files += 1
        pick = self.random.choice if self.files > 1 and kind == "export" else lambda choices: choices[0]
        headings = {column: pick(HEADINGS[column]) for column in columns}
        heading, yes, noes = pick(FLAGS)
        rows = []
        for thing in things:
            cells = {
                "system id": f"S{500 + thing.index}",
                "number": thing.number,
                "title": thing.title,
                "maker": MAKERS[thing.index % len(MAKERS)],
                "history": f"{SECRET} sale {thing.index}",
                "store": f"{SECRET} shelf {thing.index}",
                "price": f"£{thing.index}00 {SECRET}",
                "photo": thing.file,
            }
            rows.append({headings[column]: cells[column] for column in columns})
            if flagged:
                rows[-1][heading] = yes if thing.cleared else self.random.choice(noes)
        report = self.catalogue.load(write_csv(self.folder / f"{kind} {self.files}.csv", rows), **options)
        assert report.ok, report.findings
        for thing in things:
            earlier = self.held.get(thing.index)
            if earlier and earlier.number != thing.number:
                assert thing.number in [f.record for f in report.findings if f.cause == "number changed"]
            if not flagged:  # silence publishes nothing
                thing = replace(
                    thing, cleared=bool(earlier and earlier.cleared and self.last_word[thing.index])
                )
            self.held[thing.index], self.last_word[thing.index] = thing, thing.cleared
        self.report = report
        return report

    def add_photos(self):
        self.files += 1
        folder = f"photos {self.files}"
        things = self.random.sample(list(self.held.values()), 2)
        for thing in things:
            name = thing.file or f"{thing.number}_view {self.files}.png"
            self.photos[photo(self.folder, f"{folder}/{name}")] = thing.index
        self.photos[photo(self.folder, f"{folder}/party {self.files}.png")] = None
        self.report = self.catalogue.load(self.folder / folder)
        shown = pictures(self.catalogue)
        assert {thing.number for thing in things if self.is_public(thing)} <= shown.keys()

    def clash(self):
        """Another department has used one of the numbers."""
        thing = self.random.choice(list(self.held.values()))
        row = {
            "Accession Number": thing.number,
            "Title": f"Harbour {SECRET}",
            "Artist": "Ed Uhl",
            "Medium": "ink",
        }
        self.report = self.catalogue.load(write_csv(self.folder / "prints.csv", [row]), source="prints")
        assert self.report.loaded == 0
        (self.folder / "prints.csv").unlink()  # or photos of that number might be for either

    def roll_back(self):
        version = self.random.choice(list(self.versions))
        self.catalogue.rollback(version)
        self.held, self.report = dict(self.versions[version]), None

    def release(self):
        name = f"r{len(self.releases)}"
        self.catalogue.release(name)
        self.releases[name] = dict(self.held)

    def is_public(self, thing):
        return thing.cleared and self.last_word[thing.index]

    def check(self):
        for version, held in {"": self.held, **self.releases}.items():
            meant = {thing.number: thing for thing in held.values() if self.is_public(thing)}
            assert public(self.catalogue, version) == {number: thing.title for number, thing in meant.items()}
            for number, digests in pictures(self.catalogue, version).items():
                assert {self.photos[digest] for digest in digests} == {meant[number].index}
            self.assert_no_secret(self.catalogue.export("nt", version=version), meant.values())
        if self.report:
            shown = len(public(self.catalogue))
            assert (self.report.public, self.report.not_public) == (shown, len(self.held) - shown)

    def assert_no_secret(self, text, meant):
        shown = {thing.index for thing in meant}
        secrets = [SECRET, *(f"Qzx{name}" for index, name in enumerate(THINGS) if index not in shown)]
        secrets += (digest for digest, index in self.photos.items() if index not in shown)
        assert not [secret for secret in secrets if secret in text]
        assert all(thing.marker in text for thing in meant)

    def check_routes_and_exports(self):
        app = artlod.create_app(self.catalogue.path)
        client = app.test_client()
        numbers = {thing.number for held in self.versions.values() for thing in held.values()}
        addresses = ["/?", "/search?q=qzx*", "/search?format=csv", "/changes/page?", "/sitemap-1.xml?"]
        for number in numbers:
            addresses += (f"/object/{quote(number)}?format=html", f"/iiif/object/{quote(number)}?")
        for version, held in {"": self.held, **self.releases}.items():
            meant = [thing for thing in held.values() if self.is_public(thing)]
            asked = addresses if not version else addresses[1:3] + addresses[5:]
            texts = [client.get(f"{address}&version={version}").text for address in asked]
            texts += (self.catalogue.export(to, version=version) for to in ("dc", "lido", "edm", "jsonld"))
            self.assert_no_secret("".join([*texts, *stored(self.catalogue, version)]), meant)
        shown = {digest for digests in pictures(self.catalogue).values() for digest in digests}
        for digest in self.photos.keys() - shown:
            assert {client.get(f"/media/{digest}/{quote(number)}").status_code for number in numbers} <= {
                404,
                410,
            }
        close(app)


@pytest.mark.parametrize("seed", range(int(os.environ.get("ARTLOD_LIVES", "4"))))
def test_only_what_was_meant_is_public_and_nothing_is_lost(tmp_path, seed):
    life = Life(tmp_path, seed)
    life.check()
    for _ in range(STEPS):
        life.step()
        life.check()
    life.check_routes_and_exports()
