"""Build an XMP packet from new properties, keeping the other properties of the file's old packet."""

from lxml import etree

from ...ontology.standards.iptc import NAMESPACES
from ..markup import attributes
from .containers import UnsupportedImage

_RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
_PREFIXES = attributes(
    (f"xmlns:{prefix}", NAMESPACES[prefix])
    for prefix in ("dc", "photoshop", "xmpRights", "Iptc4xmpExt", "plus")
)
_START = '<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>\n'.encode()
_END = b'\n<?xpacket end="w"?>'


def packet(properties: str, old: bytes) -> bytes:
    parser = etree.XMLParser(resolve_entities=False, huge_tree=True)
    description = f'<rdf:Description rdf:about=""{_PREFIXES}>{properties}\n</rdf:Description>'
    meta = (
        f'<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="{_RDF}">{description}</rdf:RDF></x:xmpmeta>'
    )
    root = etree.fromstring(meta, parser)
    rdf = root[0]
    written = {each.tag for each in rdf[0]}
    for earlier in _descriptions(old):
        for each in [each for each in earlier if each.tag in written]:
            earlier.remove(each)
        for name in written.intersection(earlier.attrib):
            del earlier.attrib[str(name)]
        earlier.set(f"{{{_RDF}}}about", "")
        if len(earlier) or len(earlier.attrib) > 1:
            rdf.append(earlier)
    return _START + etree.tostring(root, encoding="utf-8") + _END


def _descriptions(old: bytes) -> list[etree._Element]:
    old = old.strip(b"\0 \r\n\t")
    if not old:
        return []
    try:
        root = etree.fromstring(old, etree.XMLParser(resolve_entities=False))
    except etree.XMLSyntaxError as error:
        raise UnsupportedImage("The XMP that it holds is damaged.") from error
    if root.getroottree().docinfo.doctype:
        raise UnsupportedImage("The XMP that it holds has a document type, which XMP forbids.")
    return [each for rdf in root.iter(f"{{{_RDF}}}RDF") for each in rdf.findall(f"{{{_RDF}}}Description")]
