"""A few works that between them have what search and pages must cope with."""

from catalogues import write_csv

import artlod

HOSTILE = '<script>alert(1)</script> & "Sons" </title>'
WORKS = {
    "oak": {
        "Title": "The Old Oak", "Creator": "Jacob van Ruisdael (painter)", "Date": "c. 1650",
        "Classification": "Paintings", "Country": "Netherlands", "Medium": "oil on canvas",
        "Measurements": "102 x 127 cm", "Subject": "oak|river", "Style": "Baroque", "Work Type": "painting",
        "Collection": "Old Masters", "Rights": 'Free for "fair" use', "Image URL": "https://images.example/oak.jpg",
        "Web Page": "https://museum.example/oak", "Internal remark": "zanzibar",
    },
    "birch": {
        "Title": "Birches by a River", "Creator": "Jacob van Ruisdael (etcher); Albrecht Dürer (painter)",
        "Date": "1660", "Classification": "Prints", "Country": "Netherlands|Germany", "Medium": "etching on paper",
        "Subject": "birch|oak", "Collection": "Old Masters",
    },
    "river": {
        "Title": "River", "Creator": "attributed to Jacob van Ruisdael", "Date": "after 1670",
        "Classification": "Paintings", "Country": "Netherlands", "Medium": "oil on panel",
    },
    "hare": {
        "Title": "A Hare", "Creator": "workshop of Albrecht Dürer", "Date": "1502",
        "Classification": "Drawings and Watercolors", "Country": "Germany", "Measurements": "25 x 22 cm",
    },
    "copy": {"Title": "Île de la Cité", "Creator": "after Albrecht Dürer", "Date": "1850-1870", "Country": "France"},
    "vase": {"Title": "Αμφορέας", "Date": "530 BCE", "Country": "Greece", "Medium": "terracotta"},
    "coin": {"Title": "Denarius", "Date": "50 BCE-50 CE", "Country": "Italy", "Medium": "silver"},
    "horse": {"Title": "Horse", "Date": "30,000 BCE", "Country": "Germany", "Medium": "ivory"},
    "wave": {
        "Title": "神奈川沖浪裏", "Creator": "Katsushika Hokusai", "Date": "1831", "Classification": "Prints",
        "Country": "Japan", "Image URL": "https://images.example/wave.jpg",
    },
    "leaf": {"Title": "مَقَامَات الحريري", "Date": "1237", "Country": "Iraq", "Medium": "ink on paper"},
    "a/b #1%": {
        "Title": HOSTILE, "Creator": "<b>Bold</b> Maker", "Subject": "<i>slant</i>", "Rights": "=1+1",
        "Web Page": "javascript:alert(1)", "Date": "undated",
    },
    "sum": {"Title": "=SUM(A1:A9)"},
}  # fmt: skip
TREES = """
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix : <https://trees.example/> .
:subject a skos:ConceptScheme ; skos:prefLabel "Trees"@en ; skos:hasTopConcept :tree .
:tree a skos:Concept ; skos:inScheme :subject ; skos:prefLabel "tree"@en, "arbre"@fr .
:oak a skos:Concept ; skos:inScheme :subject ; skos:broader :tree ;
    skos:prefLabel "oak"@en, "chêne"@fr ; skos:altLabel "Quercus"@en ; skos:hiddenLabel "oake"@en .
:birch a skos:Concept ; skos:inScheme :subject ; skos:broader :tree ; skos:prefLabel "birch"@en, "bouleau"@fr .
"""


def write_works(file, works):
    return write_csv(file, [{"ID": id, **cells} for id, cells in works.items()])


def write_trees(folder, text=TREES):
    file = folder / "subject.ttl"
    file.write_text(text, encoding="utf-8")
    return file


def small_museum(folder, *more):
    catalogue = artlod.Catalogue(folder / "catalogue")
    catalogue.vocab.load(write_trees(folder))
    report = catalogue.load(write_works(folder / "works.csv", WORKS), *more)
    assert report.ok, report.findings
    return catalogue
