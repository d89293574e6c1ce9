import lxml.html
import pytest
from small_museum import small_museum

import artlod
from artlod.service.context import close


class Visitor:
    """Reads a catalogue's pages as a browser would ask for them."""

    def __init__(self, catalogue):
        self.catalogue = catalogue
        self.app = artlod.create_app(catalogue.path)
        self.client = self.app.test_client()

    def get(self, address, status=200, **headers):
        response = self.client.get(address, headers={"Accept": "text/html", **headers})
        assert response.status_code == status, response.text
        return response

    def page(self, address, status=200, **headers):
        return lxml.html.fromstring(self.get(address, status, **headers).text)

    def texts(self, address, path, status=200):
        return [" ".join(node.text_content().split()) for node in self.page(address, status).xpath(path)]

    def titles(self, address):
        return self.texts(address, "//li[@class='card']//h3")

    def link(self, address, text):
        return self.page(address).xpath("//a[starts-with(normalize-space(), $text)]/@href", text=text)[0]

    def entry(self, address):
        """The rows of an entry, as the texts under each heading."""
        rows = {}
        for node in self.page(address).xpath("//dl[@class='entry']/*"):
            text = " ".join(" ".join(node.itertext()).split())
            if node.tag == "dt":
                values = rows[text] = []
            else:
                values.append(text)
        return rows


@pytest.fixture(scope="session")
def visit():
    visitors = []

    def start(catalogue):
        visitors.append(Visitor(catalogue))
        return visitors[-1]

    yield start
    for visitor in visitors:
        close(visitor.app)


@pytest.fixture(scope="session")
def museum(tmp_path_factory, visit):
    catalogue = small_museum(tmp_path_factory.mktemp("museum"))
    catalogue.release("opening")
    return visit(catalogue)


@pytest.fixture(scope="session")
def standards(tmp_path_factory, visit, root):
    """The examples of VRA Core 4, WAAND, MILE and IPTC."""
    catalogue = artlod.Catalogue(tmp_path_factory.mktemp("standards") / "catalogue")
    catalogue.load(root / "data" / name for name in ("vra4.xml", "waand.json", "mile.csv", "iptc.jpg"))
    return visit(catalogue)


@pytest.fixture(scope="session")
def artstor(sample, visit):
    return visit(sample)
