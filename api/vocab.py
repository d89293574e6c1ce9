"""A catalogue's vocabularies: `Catalogue.vocab`."""

import io
import os
from collections.abc import Iterable, Iterator
from contextlib import closing
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

import msgspec

from ..loader.pipeline.build import SCHEME, SCHEME_RELEASE
from ..loader.pipeline.report import Report
from ..loader.readers import input_files
from ..loader.vocab.load import NAME, NAMING, SchemeLoad, VocabOptions
from ..loader.vocab.proposals import alignment_rows, candidate_rows
from ..ontology.clock import now
from ..ontology.findings import ArtlodError, InputError
from ..ontology.record import Term
from ..ontology.settings import base_uri as proper_base
from ..store.lookup.layout import Summary
from ..store.lookup.reader import Lookup
from ..vocabularies.changes import changes
from ..vocabularies.formats.output import SUFFIXES, write_rows, write_scheme
from ..vocabularies.model import Change, Scheme, SchemeRelease
from ..vocabularies.thesaurus import Thesaurus
from .export import Output, opened
from .storage import FileName, Storage, paths


class Listed(NamedTuple):
    name: str
    title: str
    concepts: int
    languages: tuple[str, ...]
    releases: tuple[str, ...]


class Vocabularies:
    """The arguments are the options of `artlod vocab`. Without an `output`, what would be written is returned."""

    def __init__(self, catalogue: Storage) -> None:
        self._catalogue = catalogue

    def load(
        self,
        *files: FileName | Iterable[FileName],
        base_uri: str | None = None,
        name: str | None = None,
        language: str | None = None,
        fields: Iterable[str] = (),
        add: bool = False,
        repair: bool = False,
        engine: str | None = None,
    ) -> Report:
        """Publish schemes, or carry out a sheet of decisions, as one new version."""
        options, given = VocabOptions(name, language, tuple(fields), add, repair, engine), paths(files)
        if base_uri:
            self._catalogue.adopt_base(base_uri)
        with self._catalogue.change(f"vocab load {', '.join(path.name for path in given)}") as change:
            if base_uri:
                change.settings = msgspec.structs.replace(change.settings, base_uri=proper_base(base_uri))
            loaded = _decoded(body for _, body in change.items(SCHEME))
            report, changed = self._read(given, loaded, change.settings.base_uri, options)
            for scheme in changed:
                change.put(SCHEME, scheme.name, msgspec.msgpack.encode(scheme))
            makes_the_catalogue = report.loaded and change.current is None
            if not (changed or makes_the_catalogue):
                change.cancel()
            del changed
        report.version = change.version
        return report

    def check(
        self,
        *files: FileName | Iterable[FileName],
        name: str | None = None,
        language: str | None = None,
        fields: Iterable[str] = (),
        add: bool = False,
        repair: bool = False,
        engine: str | None = None,
    ) -> Report:
        """What `load` would find. Nothing is stored, and the catalogue need not exist."""
        options = VocabOptions(name, language, tuple(fields), add, repair, engine)
        return self._read(paths(files), self._loaded(), self._catalogue.settings.base_uri, options)[0]

    def schemes(self) -> list[Listed]:
        with self._lookup() as lookup:
            return [
                Listed(
                    name,
                    s.scheme.title,
                    s.concepts,
                    tuple(filter(None, s.languages)),
                    tuple(r.name for r in lookup.releases(name)),
                )
                for name, s in lookup.schemes.items()
            ]

    def export(
        self, scheme: str, to: str | None = None, output: Output | None = None, *, release: str = ""
    ) -> bytes:
        """Write a scheme or a release of it. The format goes by the output's name, unless `to` gives it."""
        found, out = self._edition(scheme, release), io.BytesIO()
        write_scheme(found, self._catalogue.settings.base_uri, to or _format_of(output, "ttl"), out)
        return _delivered(out, output)

    def release(self, scheme: str, name: str, note: str = "") -> int | None:
        """Keep a scheme as it now stands under a name, for good. Gives the catalogue's new version."""
        if not NAME.fullmatch(name):
            raise ArtlodError(f"“{name}” cannot name a release. {NAMING}")
        self._edition(scheme)
        with self._catalogue.change(f"vocab release {scheme} {name}") as change:
            listed = _listed(Thesaurus(_decoded(body for _, body in change.items(SCHEME))), scheme)
            if any(key == f"{scheme}/{name}" for key, _ in change.items(SCHEME_RELEASE)):
                raise ArtlodError(f"{scheme} has a release {name} already, and releases never change.")
            release = SchemeRelease(name, datetime.now(UTC).isoformat(timespec="microseconds"), note, listed)
            change.put(SCHEME_RELEASE, f"{scheme}/{name}", msgspec.msgpack.encode(release))
        return change.version

    def diff(
        self, scheme: FileName, old: FileName | None = None, new: FileName | None = None
    ) -> list[Change]:
        """What changed in a scheme between two releases or files. See `artlod vocab diff --help`."""
        if Path(scheme).is_file():
            if new is not None:
                raise ArtlodError("Give two files, or a scheme and two of its releases.")
            known = [] if old else self._loaded()
            first = self._from_file(scheme, known)
            if old:
                return changes(first, self._from_file(old, [first], first.name))
            return changes(Thesaurus(known).schemes.get(first.name) or Scheme(first.name), first)
        name = str(scheme)
        current = _listed(self._thesaurus(name), name)
        if old and new is None and Path(old).is_file():
            return changes(current, self._from_file(old, [current], name))
        before = self._edition(name, str(old or self._latest(name)))
        if new and Path(new).is_file():
            return changes(before, self._from_file(new, [current], name))
        if new:
            return changes(before, self._edition(name, str(new)))
        return changes(before, current)

    def candidates(self, output: Output | None = None, *, field: str | None = None) -> bytes:
        """A sheet of the records' terms that match no concept, to fill in and `load`."""
        if field:
            VocabOptions(fields=(field,))  # refuses a field that does not exist
        mentions = self._catalogue.snapshot().uses()
        uses = {mention: count for mention, _, count in mentions if isinstance(mention, Term)}
        return _sheet(candidate_rows(self._thesaurus(), uses, field), output)

    def align(self, source: str, target: str, output: Output | None = None) -> bytes:
        """A sheet of proposed matches from one scheme to another, to fill in and `load`."""
        if source == target:
            raise ArtlodError("Name two different schemes.")
        thesaurus = self._thesaurus(source, target)
        return _sheet(alignment_rows(_listed(thesaurus, source), _listed(thesaurus, target)), output)

    def _read(
        self, files: list[Path], loaded: list[Scheme], base: str, options: VocabOptions
    ) -> tuple[Report, list[Scheme]]:
        self._catalogue.progress.stage("Reading and checking vocabularies")
        loading = SchemeLoad(loaded, base, now()[:10], options)
        loading.run(input_files(files))
        return loading.report, list(loading.changed.values())

    def _from_file(self, file: FileName, loaded: list[Scheme], name: str | None = None) -> Scheme:
        loading = SchemeLoad(loaded, self._catalogue.settings.base_uri, "", VocabOptions(name))
        loading.run([Path(file)])
        if loading.report.files_refused:
            raise InputError(loading.report.findings[0])
        if not loading.proposed:
            raise ArtlodError(f"{file} holds decisions, not a scheme.")
        return next(iter(loading.proposed.values()))

    def _loaded(self) -> list[Scheme]:
        return _decoded(self._catalogue.items(SCHEME).values())

    def _thesaurus(self, *needed: str) -> Thesaurus:
        with self._lookup() as lookup:
            for name in needed:
                _summary(lookup, name)
        return Thesaurus(self._loaded())

    def _lookup(self) -> closing[Lookup]:
        return closing(Lookup(self._catalogue.snapshot().folder))

    def _latest(self, scheme: str) -> str:
        with self._lookup() as lookup:
            releases = lookup.releases(scheme)
            if releases:
                return releases[-1].name
        raise ArtlodError(f"{scheme} has no release to compare with. Make one with artlod vocab release.")

    def _edition(self, scheme: str, release: str = "") -> Scheme:
        with self._lookup() as lookup:
            summary = _summary(lookup, scheme)
            if not release:
                return lookup.whole(summary)
            found = lookup.release(scheme, release)
            if found:
                return found.scheme
            names = ", ".join(each.name for each in lookup.releases(scheme)) or "none"
            raise ArtlodError(
                f"{scheme} has no release “{release}”, and there is no such file. Its releases: {names}."
            )


def _decoded(bodies: Iterable[bytes]) -> list[Scheme]:
    return [msgspec.msgpack.decode(body, type=Scheme) for body in bodies]


def _summary(lookup: Lookup, name: str) -> Summary:
    if name not in lookup.schemes:
        raise ArtlodError(f"There is no scheme “{name}”. The catalogue has: {', '.join(lookup.schemes)}.")
    return lookup.schemes[name]


def _listed(thesaurus: Thesaurus, name: str) -> Scheme:
    if name not in thesaurus.schemes:
        raise ArtlodError(
            f"{name} holds only candidate terms so far. Accept some first: see artlod vocab candidates."
        )
    return thesaurus.schemes[name]


def _format_of(output: Output | None, default: str) -> str:
    if not isinstance(output, str | os.PathLike):
        return default
    suffix = Path(os.fspath(output).removesuffix(".gz")).suffix[1:].lower()
    return next((name for name, own in SUFFIXES.items() if own == suffix), default)


def _sheet(rows: Iterator[list[str]], output: Output | None) -> bytes:
    out = io.BytesIO()
    write_rows(rows, _format_of(output, "csv"), out)
    return _delivered(out, output)


def _delivered(content: io.BytesIO, output: Output | None) -> bytes:
    if output is None:
        return content.getvalue()
    with opened(output) as (out, _):
        out.write(content.getbuffer())
    return b""
