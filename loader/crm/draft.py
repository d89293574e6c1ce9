"""Documents in the making."""

import re
from functools import lru_cache
from zlib import crc32

import pyoxigraph as ox

from ...ontology.document import Document, Ref
from ...ontology.mentions import Mention, Refs
from ...ontology.rdf import CRM, LA, RDF, RDFS, literal
from ...ontology.record import Term

A = RDF.type
# An outside URI of these classes is left untyped, or a count of the catalogue's works would include it.
_COUNTED = (CRM["E22_Human-Made_Object"], CRM.E36_Visual_Item, LA.Set)
_UNSAFE = re.compile(r'[\x00-\x20<>"{}|\\^`\x7f]')
_LANGUAGE = re.compile(r"[A-Za-z]{2,3}(-[A-Za-z]{4})?(-[A-Za-z]{2}|-[0-9]{3})?")


class Draft:
    """The triples of one document. Its nodes are fragments of its URI."""

    __slots__ = ("base", "checks", "drafts", "kind", "label", "lines", "path", "refs", "term")

    def __init__(self, drafts: "Drafts", path: str, kind: str, label: str) -> None:
        self.drafts, self.base, self.refs = drafts, drafts.base, drafts.refs
        self.path, self.kind, self.label = path, kind, label
        self.term = f"<{drafts.base}{path}>"
        self.lines: list[str] = []
        self.checks: list[str] = []  # seen by SHACL, never stored

    def add(self, subject: str, predicate: str, value: str) -> None:
        self.lines.append(f"{subject} {predicate} {value} .\n")

    def say(self, predicate: str, value: str) -> None:
        self.lines.append(f"{self.term} {predicate} {value} .\n")

    def check(self, predicate: str, value: str) -> None:
        self.checks.append(f"{self.term} {predicate} {value} .\n")

    def node(self, subject: str, predicate: str, cls: str, name: str, key: str | None = None) -> str:
        """A node hung from `subject`, named by its content so that no edit gives its URI a new meaning."""
        if key is None:
            node = f"{self.term[:-1]}#{name}>"
        else:
            scope = subject[len(self.term) :]
            node = f"{self.term[:-1]}#{name}-{crc32((scope + key).encode(errors='replace')):08x}>"
        self.lines += (f"{subject} {predicate} {node} .\n", f"{node} {A} {cls} .\n")
        return node

    def ref(self, mention: Mention) -> Ref:
        ref = self.refs(mention)
        assert ref is not None
        return ref

    def concept(self, scheme: str, label: str) -> str:
        return self.ref(Term(scheme, label)).term

    def link(self, subject: str, predicate: str, uri: str, cls: str) -> bool:
        """Point to an outside URI, if it is one, and say what class of thing it names."""
        term = outside(uri)
        if term is None or uri.startswith(self.base):
            return False
        self.add(subject, predicate, term)
        if cls not in _COUNTED:
            self.add(term, A, cls)
        return True


class Drafts:
    """All that one owner says: its own documents, and its additions to those of others."""

    def __init__(self, base: str, refs: Refs) -> None:
        self.base, self.refs = base, refs
        self.by_path: dict[str, Draft] = {}

    def at(self, path: str) -> Draft:
        """For adding to a document."""
        draft = self.by_path.get(path)
        if draft is None:
            draft = self.by_path[path] = Draft(self, path, "", "")
        return draft

    def open(self, path: str, cls: str, label: str) -> Draft:
        draft = self.at(path)
        draft.kind, draft.label = path.partition("/")[0], label
        draft.say(A, cls)
        draft.say(RDFS.label, literal(label))
        return draft

    def documents(self) -> list[Document]:
        return [
            Document(draft.path, draft.kind, draft.label, "".join(dict.fromkeys(draft.lines)))
            for draft in self.by_path.values()
            if draft.lines
        ]


def outside(uri: str) -> str | None:
    """A web address as a term, or None if it is not one."""
    if not uri[:8].lower().startswith(("http://", "https://")):
        return None
    try:
        return str(ox.NamedNode(_UNSAFE.sub(lambda match: f"%{ord(match.group()):02X}", uri)))
    except ValueError:
        return None


@lru_cache(maxsize=256)
def language_tag(lang: str) -> str:
    return lang if _LANGUAGE.fullmatch(lang) else ""
