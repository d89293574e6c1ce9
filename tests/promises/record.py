"""Record what a release offers, in a folder named after its commit. A recording is never made again.

Install the release in an environment of its own, and run this with that environment's Python:

    PYTHONPATH=tests/support OTHER/.venv/bin/python tests/promises/record.py COMMIT
"""

import json
import lzma
import re
import shutil
import sys
import tarfile
import tempfile
from contextlib import chdir
from pathlib import Path
from urllib.parse import quote, urlsplit

import released
from catalogues import write_csv
from PIL import Image
from released import BASE, RELEASES, SECRET

import artlod

DATA = Path(__file__).absolute().parents[2] / "data"
SAMPLES = ("sample.csv", "vra4.xml", "vra2.csv", "waand.json", "mile.csv", "iptc.jpg")
RDF = ("jsonld", "ttl", "nt", "rdfxml")
CONCEPT = quote(f"{BASE}vocab/themes/2", safe="")
ADDRESSES = """
    / /theme.css /logo /static/site.css /robots.txt /sitemap.xml /sitemap-1.xml /health /metrics
    /search?q=venus /search?q=venus&format=csv /search?q=venus&format=json /search/fields
    /object/R-1?format=html /object/R-1?format=lido /object/R-1?format=expanded /object/R-1?format=turtle
    /object/R-2 /object/R-3 /object/R-4 /object/R-4?version=first /object/R-5 /object/R-5?version=first
    /image/loan.png /person/tiziano-vecellio /person/titian?format=html /vocab/themes/2?format=html
    /links/objectProducedByAgent/person/titian /links/{own_link} /iiif/object/R-1 /iiif/image/shown.png
    /changes /changes/page /.well-known/void /dump /dump/graph.nt.gz /dump/graph.ttl.gz /dump/linked-art.jsonl.gz
    /ns /shapes /shapes/artstor /oai?verb=Identify /oai?verb=ListRecords&metadataPrefix=oai_dc /oai/egms.xsd
    /sru /sru?operation=searchRetrieve&version=1.2&query=venus
    /sparql /sparql?query=ASK%7B%7D /sparql?query=ASK%7B%7D&format=xml /sparql?query=ASK%7B%7D&version=first
    /sparql/terms.json /sparql/yasgui/yasgui.min.js
    /vocab /browse/suggest?q=dog /browse/search?q=dog /browse/themes/hierarchy /browse/themes/a-z
    /browse/themes/changes?from=v1 /browse/themes/download /browse/themes/download?release=v1
    /rest/v1/vocabularies /rest/v1/themes/ /rest/v1/types /rest/v1/themes/types /rest/v1/search?query=dog*
    /rest/v1/themes/search?query=dog* /rest/v1/themes/lookup?label=dogs /rest/v1/themes/topConcepts
    /rest/v1/label?uri={concept} /rest/v1/themes/label?uri={concept} /rest/v1/data?uri={concept}
    /rest/v1/themes/data?uri={concept} /rest/v1/themes/broader?uri={concept} /rest/v1/themes/related?uri={concept}
    /rest/v1/themes/narrower?uri={concept} /rest/v1/themes/children?uri={concept}
    /rest/v1/themes/broaderTransitive?uri={concept} /rest/v1/themes/narrowerTransitive?uri={concept}
    /rest/v1/themes/hierarchy?uri={concept} /rest/v1/themes/groups /rest/v1/themes/groupMembers?uri={concept}
    /reconcile /reconcile/view?id={concept} /reconcile/preview?id={concept} /reconcile/suggest/entity?prefix=dog
    /reconcile/suggest/type /reconcile/suggest/property /reconcile/properties
"""


def write_inputs(folder):
    """The samples, and a register with pictures, private values and records that are not published."""
    folder.mkdir()
    for name in (*SAMPLES, "agencies.csv"):
        shutil.copy(DATA / name, folder)
    Image.new("RGB", (64, 48), "red").save(folder / "shown.png")
    Image.new("RGB", (48, 64), "blue").save(folder / "loan.png")
    themes = [
        {"id": "1", "label": "animals"},
        {"id": "2", "label": "dogs", "broader": "1", "label@de": "Hunde"},
    ]
    write_csv(folder / "themes.csv", themes)
    write_csv(folder / "register.csv", register("accepted"))


def register(last_status):
    public = {
        "Creator": "Titian",
        "Subject": "dogs",
        "Provenance": f"{SECRET} owner",
        "Insurance value": SECRET,
    }
    return [
        {"Record ID": "R-1", "Title": "Shown", "Image ID": "shown.png"} | public,
        {"Record ID": "R-2", "Title": f"{SECRET} loan", "Image ID": "loan.png", "Status": "being edited"},
        {"Record ID": "R-3", "Title": f"{SECRET} gift", "Image ID": "R-3.jpg", "Status": "withdrawn"},
        {"Record ID": "R-4", "Title": "Removed later", "Creator": "Tiziano Vecellio", "Image ID": "R-4.jpg"},
        {"Record ID": "R-5", "Title": f"{SECRET} for a while", "Image ID": "R-5.jpg", "Status": last_status},
        {"Record ID": "R-6", "Title": "Merged maker", "Creator": "Tiziano Vecellio", "Image ID": "R-6.jpg"},
    ]


def make_catalogue():
    inputs = Path("inputs")
    write_inputs(inputs)
    catalogue = artlod.Catalogue("catalogue")
    catalogue.configure(title="Promises", base_uri=BASE, private_fields=["Provenance"])
    assert catalogue.vocab.load(inputs / "themes.csv", language="en", fields=["subject"]).ok
    catalogue.vocab.release("themes", "v1")
    catalogue.agencies.load(inputs / "agencies.csv")
    report = catalogue.load([inputs / name for name in (*SAMPLES, "register.csv", "shown.png", "loan.png")])
    assert report.ok, report.findings
    catalogue.release("first")
    assert catalogue.load(write_csv(inputs / "register.csv", register("withdrawn"))).replaced == 1
    catalogue.remove("R-4")
    merger = {
        "Key": f"{BASE}person/titian",
        "Other key": f"{BASE}person/tiziano-vecellio",
        "Decision": "same",
    }
    catalogue.agents.load(write_csv(inputs / "agents.csv", [merger]))
    catalogue.release("second")
    assert catalogue.load(write_csv(inputs / "later.csv", [{"ID": "L-1", "Title": "After the releases"}])).ok
    return catalogue


def addresses(catalogue, app, library):
    from artlod.service.linkedart.hal import OWN_LINKS

    listed = ADDRESSES.format(concept=CONCEPT, own_link=next(iter(OWN_LINKS))).split()
    listed += [f"/object/R-1?format={name}" for name in RDF]
    listed += [f"/sparql/{name}" for name in library]
    query = f'SELECT ?file {{ ?any la:access_point ?file FILTER(STRSTARTS(STR(?file), "{BASE}")) }}'
    for row in catalogue.query(query):
        listed += [f"{urlsplit(row['file']).path}{size}" for size in ("", "?size=small")]
    for picture in Path("catalogue/media").rglob("*.jpg"):
        digest = re.search(r"[0-9a-f]{16,}", picture.name)[0]
        listed.append(f"/media/{digest}/loan.png")
    matcher = app.url_map.bind("")
    reached = {matcher.match(urlsplit(address).path, return_rule=True)[0].rule for address in listed}
    assert reached == set(released.routes(app)), set(released.routes(app)) - reached
    return sorted(set(listed))


def record(folder):
    from artlod.crosswalks import formats
    from artlod.ontology.standards import standards
    from artlod.queries.library import questions

    catalogue = make_catalogue()
    with tarfile.open(folder / "catalogue.tar.xz", "w:xz") as archive:
        for name in ("catalogue", "inputs"):
            archive.add(
                name, filter=lambda member: member.replace(uid=0, gid=0, uname="", gname="", deep=False)
            )
    app = artlod.create_app(catalogue.path)
    library = {name: [slot.name for slot in each.slots] for name, each in questions().items()}
    interface = {
        "commands": released.command_line(),
        "python": released.python_names(),
        "routes": released.routes(app),
        "formats": [*RDF, *sorted(formats())],
        "profiles": sorted(standards()),
        "settings": sorted(catalogue.settings.__struct_fields__),
        "library": {
            name: {"parameters": slots, "columns": list(catalogue.query(name).variables)}
            for name, slots in library.items()
        },
    }
    (folder / "interface.json").write_text(one_to_a_line(interface))
    client = app.test_client()
    answers = {
        "history": released.history(catalogue),
        "facts": {version: released.work_facts(catalogue, version) for version in ("", *RELEASES)},
        "minted": {version: released.minted(catalogue, version) for version in ("", *RELEASES)},
        "patterns": released.graph_patterns(catalogue),
        "responses": {each: released.answer(client, each) for each in addresses(catalogue, app, library)},
    }
    (folder / "answers.json.xz").write_bytes(lzma.compress(json.dumps(answers).encode()))


def one_to_a_line(interface):
    """JSON in which each command, name and route can be found by a search for it."""
    sections = []
    for section, content in interface.items():
        text = json.dumps(content)
        if isinstance(content, dict):
            lines = ",\n".join(f"  {json.dumps(key)}: {json.dumps(value)}" for key, value in content.items())
            text = f"{{\n{lines}\n }}"
        sections.append(f" {json.dumps(section)}: {text}")
    return "{\n" + ",\n".join(sections) + "\n}\n"


if __name__ == "__main__":
    target = Path(__file__).absolute().with_name(sys.argv[1])
    target.mkdir()
    with tempfile.TemporaryDirectory() as scratch, chdir(scratch):
        record(target)
