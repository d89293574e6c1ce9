import pytest
from hypothesis import given
from hypothesis import strategies as st

from artlod.loader.text.names.biographies import parse_biography
from artlod.loader.text.names.creators import parse_creators


def agent(text):
    (maker,) = parse_creators(text)
    return maker.agent


def ends(years):
    return years and (years.earliest, years.latest)


def test_two_people_with_different_roles_and_neither_undoubted():
    designer, caster = parse_creators(
        "probably designed by Giambologna (Flemish, 1529-1608, active in Italy); "
        "casting attributed to Pietro Tacca (Italian, 1577-1640)"
    )
    assert (designer.agent.name, designer.role, designer.qualifier) == ("Giambologna", "designer", "probably")
    assert (caster.agent.name, caster.role, caster.qualifier) == ("Pietro Tacca", "caster", "attributed to")
    assert designer.attribution == caster.attribution == "attributed"
    assert (designer.agent.nationality, designer.agent.born.earliest) == ("Flemish", 1529)


@pytest.mark.parametrize(
    ("text", "name"),
    {
        "Dürer, Albrecht": "Albrecht Dürer",
        "Albrecht Dürer (German, 1471-1528)": "Albrecht Dürer",
        "Dürer, Albrecht, German, 1471-1528": "Albrecht Dürer",
        "Brueghel, Pieter, the Younger, 1564-1638": "Pieter Brueghel the Younger",
        "Gogh, Vincent van": "Vincent van Gogh",
        "Annunzio, Gabriele d'": "Gabriele d'Annunzio",
        "Leonardo, da Vinci, 1452-1519": "Leonardo da Vinci",
        "Burne-Jones, Sir Edward Coley, Bt": "Edward Coley Burne-Jones",
        "Smith, John 'Warwick'": "John 'Warwick' Smith",
        "Smith, A.G.": "A.G. Smith",
        "Pérez Grobet, Ximena, artist.": "Ximena Pérez Grobet",
        "Louis XIV, King of France": "Louis XIV, King of France",
        "Master of Flémalle": "Master of Flémalle",
        "Daniel Chester French": "Daniel Chester French",
        "Robert Mills": "Robert Mills",
        "French, Jared": "Jared French",
        "Holbein, Hans the Younger": "Hans Holbein the Younger",
        "MONET Claude (1840-1926)": "Claude MONET",
        "Martin Gonzalez, Juan Jose": "Juan Jose Martin Gonzalez",
        "Ramón y Cajal, Santiago": "Santiago Ramón y Cajal",
        "Conan Doyle, Arthur Ignatius, 1859-1930": "Arthur Ignatius Conan Doyle",
        "Sir Joshua Reynolds, P.R.A.": "Joshua Reynolds",
        "Dürer, Albrecht <1471-1528>": "Albrecht Dürer",
        "Claude Gellée dit Le Lorrain": "Claude Gellée",
        "Ida Lund, Northlight, 12 Eagle Way, Lyons, CO 80540": "Ida Lund",
        "Le Corbusier (Charles-Édouard Jeanneret)": "Le Corbusier",
    }.items(),
)
def test_a_person_is_named_in_natural_order(text, name):
    assert (agent(text).name, agent(text).group) == (name, False)


@pytest.mark.parametrize(
    ("text", "name"),
    {
        "Tiffany & Co.": "Tiffany & Co.",
        "Currier and Ives": "Currier and Ives",
        "Skidmore, Owings & Merrill": "Skidmore, Owings & Merrill",
        "McKim, Mead, and White": "McKim, Mead, and White",
        "Studio Alchimia": "Studio Alchimia",
        "Wohl Brothers": "Wohl Brothers",
        "Taller de Gráfica Popular": "Taller de Gráfica Popular",
        "Wedgwood": "Wedgwood",
        "Poole (manufacturer)": "Poole",
        "Porzellanmanufaktur Meissen": "Porzellanmanufaktur Meissen",
        "Coors Porcelain Co., Golden, CO": "Coors Porcelain Co.",
        "Luceplan, S.p.A., Italy": "Luceplan, S.p.A.",
        "Morphosis, Santa Monica, CA": "Morphosis",
        "Kenzo (French, founded 1970)": "Kenzo",
        "Great Western Railway": "Great Western Railway",
        "Fa. Krupp": "Fa. Krupp",
        "Koninklijke Tichelaar": "Koninklijke Tichelaar",
    }.items(),
)
def test_organisations(text, name):
    assert (agent(text).name, agent(text).group) == (name, True)


@pytest.mark.parametrize(
    ("text", "culture"),
    {
        "Unknown": "",
        "anoniem": "",
        "Unknown photographer": "",
        "Anonymous, Italian, 16th century": "Italian",
        "unknown (Native American)": "Native American",
        "British School 18th century": "British",
        "Yoruba peoples": "Yoruba",
        "School of Paris": "Paris",
        "Chinese, Qing dynasty (1644-1911)": "Chinese",
        "Italian, Florence, 15th century": "Italian",
        "école flamande, XVIIe siècle": "flamande",
        "Deutsch, 16. Jh.": "Deutsch",
        "Igbo artist": "Igbo",
        "Japan": "Japan",
        "Maker once known": "",
        "Okänd konstnär": "",
        "作者不詳": "",
    }.items(),
)
def test_the_unknown_are_nobody(text, culture):
    assert [(maker.agent, maker.culture) for maker in parse_creators(text)] == [(None, culture)]


@pytest.mark.parametrize(
    ("text", "attribution"),
    {
        "Rubens and workshop": "made",
        "Workshop of Rubens": "group",
        "Rubens (circle of)": "group",
        "Atelier de Rubens": "group",
        "Werkstatt Rubens": "group",
        "attributed to the studio of Rubens": "group",
        "Rubens?": "attributed",
        "Rubens und Werkstatt": "made",
        "Rubens-Werkstatt": "group",
        "Rubens (Flemish, 1577-1640, attributed)": "attributed",
        "Rubens school": "group",
        "Unknown follower of Rubens": "group",
        "Rubens (suiveur de)": "group",
        "Rubens or workshop": "attributed",
        "Rubens zugeschrieben": "attributed",
        "Said to be by Rubens": "attributed",
        "Rubens (tillskriven)": "attributed",
        "Not by Rubens": "former",
        "Rubens (verworpen toeschrijving)": "former",
        "Rubens (copy)": "influence",
        "copia da Rubens": "influence",
        "Rubens (toegeschreven aan)": "attributed",
        "formerly attributed to Rubens": "former",
        "Copy after Rubens": "influence",
        "in the style of Rubens": "influence",
        "Rubens, sitter": "influence",
        "Rubens (Flemish patron, 1577-1640)": "influence",
    }.items(),
)
def test_attributions(text, attribution):
    assert [(maker.agent.name, maker.attribution) for maker in parse_creators(text)] == [
        ("Rubens", attribution)
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    {
        "Smith, J.; Jones, B.": "J. Smith|B. Jones",
        "Smith, John and Jones, Mary": "John Smith|Mary Jones",
        "Charles and Ray Eames": "Charles Eames|Ray Eames",
        "Melissa Shook, Krissy Clegg": "Melissa Shook|Krissy Clegg",
        "Herzog & de Meuron, Basel, Jacques Herzog": "Herzog & de Meuron|Jacques Herzog",
        "Ann Lee (British; born 1950)": "Ann Lee",
        "Oki Sato, Nao Sato": "Oki Sato|Nao Sato",
        "Man Ray, Marcel Duchamp": "Man Ray, Marcel Duchamp",
        "Pablo Picasso y Julio González": "Pablo Picasso|Julio González",
        "Claude Monet\nFrench, 1840–1926": "Claude Monet",
        "Bacon, Henry; French, Daniel Chester, 1850-1931": "Henry Bacon|Daniel Chester French",
        "Ann Lee (designer), Spode (manufacturer)": "Ann Lee designer|Spode manufacturer",
        "prentmaker: Jan Luyken, uitgever: Jan Tak": "Jan Luyken printmaker|Jan Tak publisher",
        "Designed by Ann Lee for Heal & Son": "Ann Lee designer|Heal & Son client influence",
        "Atelier d'Eugène Delacroix": "Eugène Delacroix group",
        "Lee, A., Ray, B., & Poe, C.": "A. Lee|B. Ray|C. Poe",
        "Ann Lee, painter, and Bob Ray, engraver": "Ann Lee painter|Bob Ray engraver",
        "Made by Thonet\nVienna, Austria": "Thonet maker",
        "Ann Lee (after Bob Ray)": "Ann Lee|Bob Ray influence",
        "Ann Lee nach Bob Ray": "Ann Lee|Bob Ray influence",
        "Titian; or Giorgione": "Titian attributed|Giorgione attributed",
        "Titian or Giorgione": "Titian attributed|Giorgione attributed",
        "engraved by William Blake after Henry Fuseli": "William Blake engraver|Henry Fuseli influence",
        "Photograph by Alec Hartill": "Alec Hartill photographer",
        "Smith, Leslie, printer, binder.": "Leslie Smith printer|Leslie Smith binder",
        "Horowitz, Jonathan, 1966- artist.": "Jonathan Horowitz artist",
    }.items(),
)
def test_lists_and_roles(text, expected):
    said = [
        (each.agent.name, each.role, each.attribution.replace("made", "")) for each in parse_creators(text)
    ]
    assert "|".join(" ".join(filter(None, each)) for each in said) == expected


@pytest.mark.parametrize(
    ("text", "born", "died", "active"),
    [
        ("German, ca. 1440-after 1522", (1440, 1440), (1522, None), None),
        ("Dutch, Leiden 1606–1669 Amsterdam", (1606, 1606), (1669, 1669), None),
        ("American, born Germany. 1901–1988", (1901, 1901), (1988, 1988), None),
        ("1590/95-1675", (1590, 1595), (1675, 1675), None),
        ("ca. 1445–died before 1538", (1445, 1445), (None, 1538), None),
        ("b. 1950", (1950, 1950), None, None),
        ("Italian, died 1638", None, (1638, 1638), None),
        ("Greek, active 550-525 BC", None, None, (-550, -525)),
        ("French, 17th century", None, None, (1600, 1699)),
        ("German, born Potsdam 1796 active Berlin 1826–66", (1796, 1796), None, (1826, 1866)),
    ],
)
def test_life_dates(text, born, died, active):
    life = parse_biography(text)
    assert (ends(life.born), ends(life.died), ends(life.active)) == (born, died, active)


@given(
    st.sampled_from(["Anna", "Jean-Baptiste", "Öyvind", "J. M. W.", "María Luisa"]),
    st.sampled_from(["Dürer", "O'Keeffe", "Cartier-Bresson", "Åberg"]),
    st.integers(1000, 1950),
    st.integers(20, 99),
)
def test_both_orders_give_the_same_agent(given_name, surname, born, age):
    natural = agent(f"{given_name} {surname} ({born}–{born + age})")
    assert natural == agent(f"{surname}, {given_name}, {born}-{born + age}")
    assert (natural.born.earliest, natural.died.latest) == (born, born + age)
