"""The official XML schemas in ../shared, with their imports resolved on disk."""

from functools import cache

from lxml import etree

XS = "http://www.w3.org/2001/XMLSchema"
WITH_SCHEMA = ("dc", "qdc", "cdwalite", "museumdat", "lido", "ese", "edm", "lom", "mets", "mets-dc", "vra4")
SCHEMAS = {
    "dc": ["exports/oai/oai_dc.xsd"],
    "qdc": ["exports/ese/dcterms.xsd"],
    "cdwalite": ["exports/cdwalite/CDWALite-xsd-public-v1-1.xsd"],
    "museumdat": ["exports/museumdat/museumdat-v1.0.xsd"],
    "lido": ["exports/lido/lido-v1.0.xsd"],
    "lido-1.1": ["exports/lido/lido-v1.1.xsd"],
    "ese": ["exports/ese/ESE-V3.4.xsd"],
    "edm": ["exports/edm/EDM.xsd"],
    "lom": ["exports/lom/lomLoose.xsd"],
    "vra4": ["vra4/vra-strict.xsd"],
    "mets": ["exports/mets/mets.xsd", "vra4/vra-strict.xsd"],
    "mets-dc": ["exports/mets/mets.xsd", "exports/oai/oai_dc.xsd"],
    "oai": ["exports/oai/OAI-PMH.xsd"],
    "sru": ["exports/sru/srw-types1.2.xsd"],
}


class OnDisk(etree.Resolver):
    def __init__(self, folders):
        self.folders = folders

    def resolve(self, url, public_id, context):
        if url.startswith("http"):
            files = (folder / url.rpartition("/")[2] for folder in self.folders)
            return self.resolve_filename(str(next(file for file in files if file.exists())), context)
        return None


@cache
def schema(shared, *names):
    """One schema that holds all those named."""
    files = [shared / "standards" / file for name in names for file in SCHEMAS[name]]
    parser = etree.XMLParser()
    parser.resolvers.add(OnDisk([*(file.parent for file in files), shared / "standards/exports/oai"]))
    imports = "".join(
        f'<import namespace="{etree.parse(file).getroot().get("targetNamespace")}" schemaLocation="{file}"/>'
        for file in files
    )
    return etree.XMLSchema(etree.fromstring(f'<schema xmlns="{XS}">{imports}</schema>', parser))


def assert_valid(shared, name, document):
    """Where a schema has no element for a list of records, each record is checked by itself."""
    root = etree.fromstring(document)
    elements = list(root) if root.tag == "records" else [root]
    if name == "qdc":
        elements = [element for record in elements for element in record]
    assert elements
    for element in elements:
        schema(shared, name).assertValid(element)
