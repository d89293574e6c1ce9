"""What the graph, the search index, the page and Dublin Core each say of a work, read as a client would."""

from collections import defaultdict

import lxml.etree
import lxml.html
from catalogues import BASE

from artlod.store import search
from artlod.store.search import Link, Linked

MADE = "crm:P108i_was_produced_by"
ASSIGNED = f"{MADE}/crm:P140i_was_attributed_by/crm:P141_assigned"
# For each role: its pattern from ?work to ?other in the graph, and its links in the index.
MAKER_ROLES = {
    "made": ("?work dcterms:creator ?other", [Link.MAKER]),
    "attributed": ("?work art:attributedTo ?other", [Link.ATTRIBUTED]),
    "former": (f"?work {ASSIGNED} ?other MINUS {{ ?work art:attributedTo ?other }}", [Link.FORMERLY]),
    "influence": (f"?work {MADE}/crm:P15_was_influenced_by ?other", [Link.INFLUENCE]),
}
PLACE_ROLES = {
    "made at": (f"?work {MADE}/crm:P7_took_place_at ?other", [Link.MADE_AT]),
    "found at": ("?work sci:O19i_was_object_encountered_at/crm:P7_took_place_at ?other", [Link.FOUND_AT]),
    "kept at": ("?work crm:P55_has_current_location ?other", [Link.KEPT_AT]),
    "been at": ("?work crm:P53_has_former_or_current_location ?other", [Link.BEEN_AT]),
}
KEEPER_ROLES = {
    "keeper": ("?work crm:P50_has_current_keeper|crm:P52_has_current_owner ?other", [Link.KEEPER]),
    "former keeper": (
        "?work crm:P49_has_former_or_current_keeper|crm:P51_has_former_or_current_owner ?other",
        [Link.FORMER_KEEPER],
    ),
}


def in_graph(catalogue, pattern):
    """For each work's path, the paths that the pattern reaches."""
    found = defaultdict(set)
    for row in catalogue.query(f"SELECT ?work ?other {{ ?work a crm:E22_Human-Made_Object . {pattern} }}"):
        found[row["work"].removeprefix(BASE)].add(row["other"].removeprefix(BASE))
    return found


def in_search(catalogue, links):
    """For each work's path, the paths by whose links a search finds it."""
    snapshot, found = catalogue.snapshot(), defaultdict(set)
    for entity in snapshot.entities("object", "person", "group", "place"):
        for link in links:
            for path in search.all_paths(snapshot, Linked(link, entity.path, narrower=False)):
                if path.startswith("object/"):
                    found[path].add(entity.path)
    return found


class Page:
    def __init__(self, client, path):
        response = client.get(f"/{path}?format=html")
        assert response.status_code == 200
        self.html = lxml.html.fromstring(response.text)

    def values(self, *headings):
        """The <dd> elements under these headings, or under all."""
        cells = self.html.xpath("//dl[@class='entry']/dd")
        return [
            cell
            for cell in cells
            if not headings or cell.xpath("preceding-sibling::dt[1]")[0].text in headings
        ]

    def links(self, *headings):
        return {href[1:] for cell in self.values(*headings) for href in cell.xpath(".//a/@href")}

    def marked(self, doubt):
        """The makers that have this mark beside them."""
        cells = [cell for cell in self.values("Maker") if doubt in cell.xpath("span[@class='doubt']/text()")]
        return {href[1:] for cell in cells for href in cell.xpath(".//a/@href")}

    def works(self):
        """Those in the entry, among the related records, and among the parts."""
        listed = {href[1:] for href in self.html.xpath("//*[@id='related' or @id='links']//a/@href")}
        return {path for path in listed | self.links() if path.startswith("object/") and "?" not in path}


def dublin_core(client, path):
    """The texts of each element."""
    found = defaultdict(list)
    for element in lxml.etree.fromstring(client.get(f"/{path}?format=dc").data).iter("{*}*"):
        found[lxml.etree.QName(element).localname].append(element.text)
    return found
