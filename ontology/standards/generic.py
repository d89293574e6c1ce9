"""Any other table: the headings that collection systems and cataloguers use.

Headings are compared without case, accents, spaces or punctuation. Where one is listed under several
elements, it goes to the first that the column's values fit. An element's earlier headings are the surer.
"""

from collections.abc import Iterator
from dataclasses import replace as changed
from itertools import product
from typing import Any

from msgspec.structs import replace

from ..fields import Field
from ..record import Form, Kind, Record
from .element import Element, Standard


def _list(headings: str) -> tuple[str, ...]:
    return tuple(heading.strip() for heading in headings.split(",") if heading.strip())


def _element(name: str, field: Field | None, headings: str = "", **details: Any) -> Element:
    return Element(name, field, aliases=_list(headings), **details)


def _of(owners: str, details: str) -> str:
    """Every heading such as "artist role" or "role artist"."""
    pairs = list(product(_list(owners), _list(details)))
    return ",".join([f"{a} {b}" for a, b in pairs] + [f"{b} {a}" for a, b in pairs]) + ","


_MAKER = """artist, creator, maker, author, constituent, artist maker, producer, principal maker, artiste,
    auteur, createur, Künstler, Künstlerin, Kuenstler, Urheber, Hersteller, kunstenaar, vervaardiger, artista,
    autor, autore, creador"""
_THING = "object, work, artwork, item"

# What a table may say of an agent: the name of the detail, its attribute, headings that stand alone, and
# headings that need "artist" or the like beside them.
_AGENT_DETAILS = (
    ("Role", "role", "role, Rolle, rol, ruolo, Cre Role", "function"),
    ("Attribution", "attribution", "attribution qualifier, attribution, prefix", "qualifier"),
    ("Suffix", "suffix", "", "suffix"),
    ("Sort Name", "sort_name", "alpha sort, sort name, cited name, inverted name", "sort"),
    ("Bio", "bio", "display bio, bio, life dates, lifespan, Lebensdaten", "dates, display date, biography"),
    ("Nationality", "nationality", "nationality, nationalité, Nationalität, nationaliteit, nacionalidad,"
        "nazionalità", "culture"),
    ("Gender", "gender", "gender, sex, sexe, Geschlecht, geslacht, sexo, sesso, code", ""),
    ("Born", "born", "born, birth, birth date, birth year, year of birth, date of birth, year born,"
        "begin date,"
        "naissance, date de naissance, Geburtsjahr, Geburtsdatum, geboren, geboortejaar, geboortedatum,"
        "nacimiento, fecha de nacimiento, nascita, data di nascita", "begin year, start date"),
    ("Died", "died", "died, death, death date, death year, year of death, date of death, year died, end date,"
        "décès, date de décès, Todesjahr, Sterbejahr, Sterbedatum, gestorben, sterfjaar, sterfdatum,"
        "fallecimiento, fecha de muerte, morte, data di morte", "end year"),
    ("Active From", "active_from", "active from, active start", ""),
    ("Active To", "active_to", "active to, active end", ""),
    ("Agent Type", "agent_type", "party type, agent type, constituent type", "type"),
    ("ULAN", "ulan", "ULAN, ULAN id, ULAN URL, ULAN URI, Getty ULAN", ""),
    ("VIAF", "viaf", "VIAF, VIAF id, VIAF URL", ""),
)  # fmt: skip
_WIKIDATA = "Wikidata, Wikidata URL, Wikidata id, Wikidata QID, Wiki QID, QID"
_BIRTHPLACE = "birth place, place of birth, lieu de naissance, Geburtsort, geboorteplaats, luogo di nascita"
_DEATHPLACE = "death place, place of death, lieu de décès, Sterbeort, sterfplaats, luogo di morte"
_PAGE = """URL, web URL, link, link resource, web page, permalink, URI, reference URL, object URL, record URL,
    stable URL, website, lien, enlace"""
_SUBJECT = """subject, subjects, tags, keywords, keyword, topic, topics, subject terms, subject headings,
    iconography, depicts, search terms, sterms, sujet, sujet représenté, mots clés, Schlagwort, Schlagwörter,
    Schlagworte, Thema, Ikonographie, onderwerp, trefwoorden, tema, temas, palabras clave, soggetto"""


def _maker_details() -> Iterator[Element]:
    for name, attribute, alone, beside in (
        *_AGENT_DETAILS,
        ("ID", "id", "", "id, ids, artist id, identifier"),
        ("Wikidata", "wikidata", "", _WIKIDATA),
        ("Link", "link", "", "URI, authority URI"),
        ("Birthplace", "birth_place", _BIRTHPLACE, ""),
        ("Deathplace", "death_place", _DEATHPLACE, ""),
    ):
        headings = _of(_MAKER, f"{alone},{beside}") + alone
        yield _element(f"Creator {name}", Field.CREATOR, headings, qualifies="Creator", attribute=attribute)


def _links(name: str, field: Field, headings: str, *authorities: str) -> Iterator[Element]:
    for authority in authorities:
        ids = _of(headings, f"{authority}, {authority} URL, {authority} URI, {authority} id")
        yield _element(f"{name} {authority}", field, ids, qualifies=name, attribute=authority.lower())


def _size(name: str, headings: str = "") -> Element:
    headings = f"{_of(_THING, name)} {headings}"
    return _element(name, Field.DIMENSION, headings, type=name.lower(), group="Size", form=Form.INDEXED)


def _in_role(role: str, headings: str = "") -> Element:
    return _element(role.title(), Field.CREATOR, headings, type=role, listed=True)


_WORKS = (
    _element("ID", None, """record id, object id, id, work id, artwork id, item id, SSID, system id,
        system number, unique id, irn, priref, identifier, identifiant, Objekt ID, identificador,
        identificativo, record number, CONTENTdm number, local id, local identifier, UUID, reference, ref"""),
    _element("Accession Number", Field.ACCESSION_NUMBER, """accession no, accession num, accession nr, acc no,
        acc num, acno, accession, accession id, object number, object no, object num, obj no,
        inventory number,
        inventory no, inventory, inv no, inv nr, inv, museum number, museum no, MoMA number, catalogue number,
        catalog number, catalogue no, catalog no, cat no, registration number, reg no, repository number,
        repos accession number, repository accession number, Tit Accession No, access no, numéro d'inventaire,
        n° d'inventaire, no d'inventaire, numéro inventaire, n° inventaire, inventaire, Inventarnummer,
        Inventar Nr, Objektnummer, objectnummer, inventarisnummer, número de inventario, nº de inventario,
        nº inventario, inventario, numero di inventario, numero inventario, numero d'inventario"""),
    _element("Other Number", Field.IDENTIFIER, "id number, other no, old number, old no, legacy id,"
        "alt number"),
    _element("Call Number", Field.IDENTIFIER, "shelfmark, cote, Signatur", type="call number"),
    _element("Title", Field.TITLE, _of(_THING, "title") + """titles, main title, primary title, display title,
        title of work, Tit Main Title, titre, Titel, Werktitel, Objekttitel, título, titolo, name"""),
    _element("Other Title", Field.TITLE, """alternative title, alternate title, alt title, alternative,
        title alternative, other titles, translated title, former title, autre titre""", type="alternative"),
    _element("Series", Field.NOTE, "portfolio, series title, série, Serie", type="series"),
    _element("Creator", Field.CREATOR, f"""{_MAKER}, {_of(_MAKER, "name, names, display name, full name,"
        "display")}
        artists, creators, makers, authors, artist or maker, artist title, contributor author, made by,
        Cre Creator Ref, Cre Creator Local, nom de l'artiste, Künstler/in, attribution""", listed=True),
    *_maker_details(),
    _in_role("contributor", "contributors"),
    _in_role("architect"),
    _in_role("designer"),
    _in_role("manufacturer"),
    _in_role("photographer", "photographe, Fotograf, fotograaf, fotógrafo"),
    _element("Publisher", Field.PUBLISHER, "éditeur, Verlag, uitgever, editorial, editore", listed=True),
    _element("Date", Field.DATE, _of(_THING, "date") + """dated, date text, display date, date display,
        creation date, date created, created, date made, date of creation, production date, date of work,
        dating,
        date original, date issued, issued, dates, Cre Date Created, datation, date de création, millésime,
        Datierung, Datum, Entstehungszeit, datering, fecha, datación, data, datazione, cronologia"""),
    _element("Year", Field.DATE, """year created, year made, creation year, année, Jahr, Entstehungsjahr,
        jaar,
        año, anno"""),
    _element("Earliest Date", Field.EARLIEST, _of("date, year, object date, creation date, production date",
        "earliest, begin, start, from, early") + """earliest, object begin date, creation earliest date,
        Cre Earliest Date, date début, Datierung von, datering van, begindatum, fecha inicial,
        data inizio"""),
    _element("Latest Date", Field.LATEST, _of("date, year, object date, creation date, production date",
        "latest, end, to, late") + """latest, object end date, creation latest date, Cre Latest Date,
        date fin,
        Datierung bis, datering tot, einddatum, fecha final, data fine"""),
    _element("Work Type", Field.WORK_TYPE, _of(_THING, "type") + """object name, obj name, type, object,
        genre,
        type of object, dénomination, type d'objet, Objektbezeichnung, Objektart, Objekttyp, objectnaam,
        tipo de objeto, objeto, tipo, oggetto, tipologia""", listed=True),
    _element("Classification", Field.CLASSIFICATION, """classifications, category, categories, class, domaine,
        catégorie, Gattung, Kategorie, categorie, clasificación, categoría, classificazione""", listed=True),
    _element("Culture", Field.CULTURE, """cultures, cultural context, nationality, school, école, Kultur,
        cultuur,
        cultura, ambito culturale""", listed=True),
    _element("Style", Field.STYLE, """style/period, period, styles, movement, dynasty, reign, époque, période,
        Stil, Epoche, stijl, estilo, periodo, stile""", listed=True),
    _element("Subject", Field.SUBJECT, _SUBJECT, listed=True),
    _element("Language", Field.LANGUAGE, "langue, Sprache, taal, idioma, lingua", listed=True),
    _element("Measurements", Field.MEASUREMENTS, """dimensions, dimension, measurement, size,
        display dimensions,
        dimensions display, dimensions text, extent, format extent, format, physical dimensions, mesures,
        Maße,
        Abmessungen, afmetingen, maten, dimensiones, medidas, dimensioni, misure"""),
    _element("Medium", Field.MEDIUM, """materials/techniques, material/technique, materials and techniques,
        media,
        medium display, display medium, medium and support, format medium, format, Phy Medium,
        matériaux et techniques, matériaux techniques, Material/Technik, Material und Technik,
        materiaal/techniek,
        materiaal en techniek, técnica y soporte, materia e tecnica, medio"""),
    _element("Material", Field.MATERIAL, """materials, support, matériau, matériaux, matière, materiaal,
        materiales,
        materia, soporte, materiale, materiali""", listed=True),
    _element("Technique", Field.TECHNIQUE, "techniques, process, Technik, techniek, técnica", listed=True),
    _size("Height", "hauteur, Höhe, Hoehe, hoogte, alto, altura, altezza"),
    _size("Width", "largeur, Breite, breedte, ancho, anchura, larghezza"),
    _size("Depth", "profondeur, Tiefe, diepte, profundidad, profondità"),
    _size("Diameter", "diamètre, Durchmesser, diámetro"),
    _size("Length", "longueur, Länge, lengte, longitud, lunghezza"),
    _size("Circumference"),
    _size("Weight", "poids, Gewicht, peso"),
    _size("Duration", "durée, Dauer, duur, duración, durata"),
    _element("Unit", Field.DIMENSION, """units, dimension unit, dimension units, measurement unit, unité,
        Einheit,
        eenheid, unidad, unità""", qualifies="Size", attribute="unit"),
    _element("Part Measured", Field.DIMENSION, "element type", qualifies="Size", attribute="extent"),
    _element("Country", Field.COUNTRY, "country of origin, pays, Land, país, paese", listed=True),
    _element("City", Field.PLACE, "town, ville, Stadt, stad, ciudad, città", type="city"),
    _element("County", Field.PLACE, type="county"),
    _element("Province", Field.PLACE, "state, state/province", type="province"),
    _element("Region", Field.PLACE, type="region"),
    _element("Geography Type", Field.NOTE, type="geography type"),
    _element("Place Made", Field.MADE_AT, """place of origin, place of creation, place of production, origin,
        creation place, production place, creation site, made in, place created, lieu de création,
        Entstehungsort, Herstellungsort, plaats van vervaardiging, lugar de producción,
        luogo di produzione"""),
    _element("Place Found", Field.FOUND_AT, """findspot, find place, discovery site, excavation,
        lieu de découverte, Fundort, vindplaats, lugar de hallazgo, luogo di ritrovamento"""),
    _element("Site", Field.SITE, "creation/discovery site"),
    _element("Place", Field.PLACE, """places, geography, coverage, spatial, spatial coverage,
        coverage spatial,
        subregion, locale, lieu, Ort, plaats, lugar, luogo"""),
    _element("Location", Field.LOCATION, "localisation, ubicación"),
    _element("Repository", Field.REPOSITORY, """museum, institution, holding institution, source name, musée,
        lieu de conservation, museo, instelling"""),
    _element("Collection", Field.COLLECTION, "collection name, Sammlung, collectie, colección, collezione"),
    _element("Department", Field.COLLECTION, "département, Abteilung, afdeling, departamento",
        type="department"),
    _element("Description", Field.DESCRIPTION, _of(_THING, "description") + """descrip, abstract, summary,
        physical description, brief description, label text, Beschreibung, beschrijving, omschrijving,
        descripción, descrizione"""),
    _element("Edition", Field.STATE_EDITION, "state/edition, state, tirage, Auflage, oplage, edición,"
        "edizione"),
    _element("Inscription", Field.INSCRIPTION, """inscriptions, inscribed, signed, signature, marks, markings,
        Inschrift, Beschriftung, opschrift, inscripción, inscripciones, iscrizione, iscrizioni"""),
    _element("Provenance", Field.PROVENANCE, """provenance text, ownership history, Provenienz, herkomst,
        procedencia, provenienza"""),
    _element("Bibliography", Field.BIBLIOGRAPHY, """catalogue raisonné, literature, published references,
        publication history, bibliographie, Literatur, literatuur, bibliografía"""),
    _element("Exhibitions", Field.NOTE, "exhibition history, expositions, Ausstellungen", type="exhibitions"),
    _element("Credit Line", Field.CREDIT_LINE, "credit, acknowledgement, Acc Credit Line,"
        "mention obligatoire"),
    _element("Acquired", Field.NOTE, """date acquired, acquisition date, acquisition year, accession date,
        accession year, year acquired, date d'acquisition, Erwerbungsjahr""", type="date acquired"),
    _element("Rights", Field.RIGHTS, """copyright, copyright holder, rights holder, rights and reproduction,
        rights statement, copyright notice, license, licence, droits, Rechte, rechten, derechos, diritti"""),
    _element("Source", Field.SOURCE, "record source, Quelle, bron, fuente, fonte"),
    _element("Relation", Field.RELATION, "relationships, related works, related work, is part of"),
    _element("Web Page", Field.WEB_PAGE, _PAGE),
    _element("Wikidata", Field.SAME_AS, _of(_THING, _WIKIDATA) + _WIKIDATA, type="wikidata"),
    _element("Same As", Field.SAME_AS, "equivalent, exact match"),
    *_links("Subject", Field.SUBJECT, "subject, subjects, tags", "AAT", "Wikidata"),
    *_links("Work Type", Field.WORK_TYPE, "work type, object type, object name, type", "AAT"),
    *_links("Classification", Field.CLASSIFICATION, "classification", "AAT"),
    *_links("Material", Field.MATERIAL, "material, materials", "AAT"),
    *_links("Technique", Field.TECHNIQUE, "technique", "AAT"),
    *_links("Style", Field.STYLE, "style, period", "AAT"),
    *_links("Culture", Field.CULTURE, "culture", "AAT"),
    *_links("Place", Field.PLACE, "place", "TGN"),
    *_links("Place Made", Field.MADE_AT, "place made, place of origin, creation place", "TGN"),
    *_links("Location", Field.LOCATION, "location", "TGN"),
    _element("Image ID", None, on_image=True),
    _element("Image URL", Field.FILE, """thumbnail URL, media URL, image, images, images image URL, thumbnail,
        primary image, image link, file URL, file, IIIF URL, photo, Bild, afbeelding, imagen, immagine""",
        on_image=True, listed=True),
    _element("Image File", Field.IDENTIFIER, """file name, image file name, image, images, file, photo, Bild,
        afbeelding, imagen, immagine""", type="file name", on_image=True, listed=True),
    _element("Image Rights", Field.RIGHTS, "thumbnail copyright, image copyright, photo credit, image credit",
        on_image=True),
    _element("Image View", Field.VIEW, "image view description, image view type, view", on_image=True),
    _element("Image Date", Field.DATE, on_image=True),
    _element("Image Source", Field.SOURCE, on_image=True),
    _element("Storage", Field.ADMINISTRATION, """storage location, current location, home location, home loc,
        physical location, Standort, standplaats""", type="location", private=True),
)  # fmt: skip

_PLACE_PARTS = ("City", "County", "Province", "Region")
_PLACE_KINDS = (("made", Field.MADE_AT), ("found", Field.FOUND_AT), ("excavated", Field.FOUND_AT))


def _join_place(record: Record) -> Record:
    """City, county, province and region in columns of their own are one place, within the country."""
    parts = [value for value in record.values if value.element in _PLACE_PARTS]
    names = [value.element for value in parts]
    countries = list(record.all(Field.COUNTRY)) if parts else []
    if not parts or len(set(names)) < len(names) or len(countries) > 1:
        return record
    parts.sort(key=lambda value: _PLACE_PARTS.index(value.element))
    text = ", ".join(dict.fromkeys(value.text for value in parts + countries))
    kind = next((value.text.lower() for value in record.values if value.element == "Geography Type"), "")
    field = next((field for word, field in _PLACE_KINDS if kind.startswith(word)), Field.PLACE)
    rest = (value for value in record.values if value.element not in _PLACE_PARTS)
    return replace(record, values=(*rest, replace(parts[0], field=field, text=text, type="")))


STANDARD = Standard("generic", "a table of works", _WORKS, finish=_join_place)

_ARTISTS = (
    _element("ID", None, _of(f"{_MAKER}, person, agent, party", "id") + "record id, identifier, irn, priref"),
    _element("Name", Field.NAME, f"""display name, full name, preferred name, nom, naam, nombre, nome,
        {_of(_MAKER, "name, display name")} {_MAKER}""", form=Form.INDEXED),
    *(
        _element(name, Field.NAME, f"{_of(_MAKER, f'{alone},{beside}')} {alone}, {beside}", qualifies="Name",
            attribute=attribute)
        for name, attribute, alone, beside in (*_AGENT_DETAILS, ("Wikidata", "wikidata", _WIKIDATA, ""))
    ),
    _element("Birthplace", Field.EVENT, _BIRTHPLACE, type="birth", attribute="place"),
    _element("Deathplace", Field.EVENT, _DEATHPLACE, type="death", attribute="place"),
    _element("Biography", Field.BIOGRAPHY, "biographical note, biographie, Biografie, biografía"),
    _element("Web Page", Field.WEB_PAGE, _PAGE),
)  # fmt: skip

ARTISTS = changed(STANDARD, title="a table of artists", elements=_ARTISTS, kind=Kind.AGENT, finish=None)
