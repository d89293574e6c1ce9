"""Loading a registrar's sheets and photos, and seeing what the public gets."""

import hashlib
import re

from PIL import Image


def write(folder, name, text):
    path = folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text.replace(" / ", "\n"), "utf-8")
    return path


def load(catalogue, text, name="works.csv", mapping=None, **options):
    """Rows are parted by a slash between spaces."""
    folder = catalogue.path.parent
    if mapping is not None:
        options["mapping"] = write(folder, "mapping.toml", mapping)
    return catalogue.load(write(folder, name, text), **options)


def photo(folder, name):
    """Makes a picture unlike that of any other name. Gives the digest that it is served under."""
    path = folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    Image.new("RGB", (4, 4), tuple(hashlib.sha256(name.encode()).digest()[:3])).save(path)
    return hashlib.sha256(path.read_bytes()).hexdigest()[:32]


def public(catalogue, version=""):
    """The title of each published record, by id."""
    return {record.id: record.label for record in catalogue.snapshot(version).records()}


def pictures(catalogue, version=""):
    """The digests of the pictures of each published record that has any, by id."""
    found = {}
    for record in catalogue.snapshot(version).records():
        texts = [value.text for part in (record, *record.images) for value in part.values]
        digests = {digest for text in texts for digest in re.findall(r"^media/(\w+)/", text)}
        if digests:
            found[record.id] = digests
    return found


def said(catalogue, version=""):
    """All the public triples about records, as text."""
    return catalogue.export("nt", version=version)


def causes(report):
    return {finding.cause for finding in report.findings if finding.severity != "info"}


def finding(report, cause):
    (found,) = [finding for finding in report.findings if finding.cause == cause]
    return found
