"""What each language covers, shown by running the parsers on its phrases. The phrases are model-labelled."""

from collections.abc import Callable
from typing import NamedTuple

import pytest

from artlod.loader.readers.columns.headings import meanings
from artlod.loader.text.dates.parse import parse_date
from artlod.loader.text.measurements.parse import parse_measurements
from artlod.loader.text.names.creators import parse_creators
from artlod.loader.text.placeholders import is_placeholder
from artlod.ontology.labels import fold
from artlod.ontology.languages import NEUTRAL, language, languages
from artlod.ontology.standards import generic


class Topic(NamedTuple):
    read: Callable[[str], object]
    expected: object  # what every language's phrase means
    needs: tuple[str, ...]  # the lists that a file must fill; any one of those joined by "|" will do


class Some(str):
    """The phrase of a language that fills only some of a topic's lists."""


def heading(text):
    return [element.name for element in meanings(generic.STANDARD, text)[:1]]


def years(text):
    found = parse_date(text)
    return found and (found.earliest, found.latest)


def first_day(text):
    found = parse_date(text)
    return found and (found.earliest, found.first_day)


def role(text):
    return [(maker.agent.name, maker.role in ("painter", "photographer")) for maker in parse_creators(text)]


def attribution(text):
    return [(maker.agent.name, maker.attribution) for maker in parse_creators(text)]


def size(text):
    return {(each.axis, each.cm) for each in parse_measurements(text)}


def lists(section, *keys):
    return tuple(f"{section}.{key}" for key in keys)


TOPICS = {
    "heading": Topic(heading, ["Date"], lists("headings.works", "Title", "Creator", "Date", "Measurements")),
    "circa": Topic(years, (1845, 1855), ("dates.circa|dates.unspaced.circa",)),
    "before": Topic(years, (None, 1850), ("dates.before|dates.before-at-start|dates.unspaced.before",)),
    "after": Topic(years, (1850, None), ("dates.after|dates.unspaced.after",)),
    "century": Topic(years, (1800, 1899), ("dates.century|dates.endings.round|dates.unspaced.century",)),
    "month": Topic(
        first_day, (1850, (8, 3)), tuple(f"dates.months.{n}|dates.unspaced.month" for n in range(1, 13))
    ),
    "role": Topic(role, [("Anna Berg", True)], lists("roles", "painter", "sculptor", "photographer")),
    "attribution": Topic(
        attribution,
        [("Anna Berg", "attributed")],
        lists("attributions", "attributed", "circles", "influence"),
    ),
    "size": Topic(
        size,
        {("height", 30), ("width", 20)},
        ("axes.height", "axes.width", "units.cm|measurements.accessories"),
    ),
    "placeholder": Topic(is_placeholder, True, ("placeholders.phrases",)),
}

# A topic that a language does not have here is one that it does not cover.
# Sizes give the width first where they can, so that the usual order of the axes cannot pass for the words.
PHRASES = {
    ("en", "English"): {
        "heading": "Date made",
        "circa": "about 1850",
        "before": "before 1850",
        "after": "after 1850",
        "century": "19th century",
        "month": "3 August 1850",
        "role": "painted by Anna Berg",
        "attribution": "attributed to Anna Berg",
        "size": "width 20 centimetres, height 30 centimetres",
        "placeholder": "undated",
    },
    ("ca", "Catalan"): {"circa": "vers 1850", "before": "abans de 1850", "after": "després de 1850"},
    ("cs", "Czech"): {
        "circa": "kolem roku 1850",
        "before": "před rokem 1850",
        "after": "po roce 1850",
        "century": "19. století",
    },
    ("da", "Danish"): {
        "heading": Some("Datering"),
        "circa": "omkring 1850",
        "before": "før 1850",
        "after": "efter 1850",
        "century": "19. århundrede",
        "month": Some("3. august 1850"),
        "role": Some("Anna Berg (maler)"),
        "attribution": "tilskrevet Anna Berg",
        "size": "bredde 20 cm, højde 30 cm",
        "placeholder": "udateret",
    },
    ("de", "German"): {
        "heading": "Entstehungszeit",
        "circa": "um 1850",
        "before": "vor 1850",
        "after": "nach 1850",
        "century": "19. Jahrhundert",
        "month": "3. August 1850",
        "role": "Anna Berg (Malerin)",
        "attribution": "Anna Berg (zugeschrieben)",
        "size": "Breite 20 cm, Höhe 30 cm",
        "placeholder": "ohne Jahr",
    },
    ("es", "Spanish"): {
        "heading": "Fecha de creación",
        "circa": "hacia 1850",
        "before": "antes de 1850",
        "after": "después de 1850",
        "century": "siglo XIX",
        "month": "3 de agosto de 1850",
        "role": Some("Anna Berg (pintor)"),
        "attribution": "atribuido a Anna Berg",
        "size": "ancho 20 cm, alto 30 cm",
        "placeholder": "sin fecha",
    },
    ("fi", "Finnish"): {
        "heading": Some("Ajoitus"),
        "circa": "noin 1850",
        "before": "ennen 1850",
        "after": "1850 jälkeen",
        "century": "1800-luku",
        "size": "leveys 20 cm, korkeus 30 cm",
    },
    ("fr", "French"): {
        "heading": "Date de création",
        "circa": "vers 1850",
        "before": "avant 1850",
        "after": "après 1850",
        "century": "XIXe siècle",
        "month": "3 août 1850",
        "role": "Anna Berg (peintre)",
        "attribution": "attribué à Anna Berg",
        "size": "largeur 20 cm, hauteur 30 cm",
        "placeholder": "sans date",
    },
    ("it", "Italian"): {
        "heading": "Datazione",
        "circa": "intorno al 1850",
        "before": "ante 1850",
        "after": "dopo il 1850",
        "century": "XIX secolo",
        "month": "3 agosto 1850",
        "role": Some("Anna Berg (pittore)"),
        "attribution": "attribuito a Anna Berg",
        "size": "larghezza 20 cm, altezza 30 cm",
        "placeholder": "senza data",
    },
    ("ja", "Japanese"): {
        "circa": "1850年頃",
        "before": "1850年以前",
        "after": "1850年以降",
        "century": "19世紀",
        "month": "1850年8月3日",
        "attribution": Some("伝 Anna Berg"),
        "size": "横20cm 縦30cm",
        "placeholder": "制作年不詳",
    },
    ("la", "Latin"): {
        "circa": "circa 1850",
        "before": "ante 1850",
        "after": "post 1850",
        "role": Some("Anna Berg, pinxit"),
        "placeholder": "s.a.",
    },
    ("nl", "Dutch"): {
        "heading": "Vervaardigingsdatum",
        "circa": "omstreeks 1850",
        "before": "voor 1850",
        "after": "na 1850",
        "century": "19de eeuw",
        "month": "3 augustus 1850",
        "role": "Anna Berg (schilder)",
        "attribution": "toegeschreven aan Anna Berg",
        "size": "breedte 20 cm, hoogte 30 cm",
        "placeholder": "ongedateerd",
    },
    ("no", "Norwegian"): {
        "heading": Some("Datering"),
        "circa": "omkring 1850",
        "before": "før 1850",
        "after": "etter 1850",
        "century": "1800-tallet",
        "month": "3. august 1850",
        "role": Some("Anna Berg (maler)"),
        "attribution": "tilskrevet Anna Berg",
        "size": "bredde 20 cm, høyde 30 cm",
        "placeholder": "udatert",
    },
    ("pl", "Polish"): {
        "circa": "około 1850",
        "before": "przed 1850",
        "after": "po 1850 roku",
        "century": "XIX wiek",
    },
    ("pt", "Portuguese"): {
        "heading": Some("Data"),
        "circa": "cerca de 1850",
        "before": "antes de 1850",
        "after": "depois de 1850",
        "century": "século XIX",
        "month": Some("3 de agosto de 1850"),
        "role": Some("Anna Berg (pintor)"),
        "attribution": "atribuído a Anna Berg",
        "size": Some("altura 30 cm x 20 cm"),
        "placeholder": "s.d.",
    },
    ("ru", "Russian"): {
        "circa": "около 1850",
        "before": "до 1850",
        "after": "после 1850 года",
        "century": "XIX век",
        "size": Some("30 х 20 см"),
    },
    ("sv", "Swedish"): {
        "heading": Some("Datering"),
        "circa": "omkring 1850",
        "before": "före 1850",
        "after": "efter 1850",
        "century": "1800-talet",
        "month": "3 augusti 1850",
        "role": Some("Anna Berg (fotograf)"),
        "attribution": "tillskriven Anna Berg",
        "size": "bredd 20 cm, höjd 30 cm",
        "placeholder": "okänd",
    },
    ("zh", "Chinese"): {
        "circa": "约1850年",
        "before": "1850年之前",
        "after": "1850年以后",
        "century": "19世纪",
        "month": "1850年8月3日",
        "size": Some("高30cm x 20cm"),
        "placeholder": "年代不詳",
    },
}
CELLS = [
    pytest.param(code, topic, phrases.get(topic), id=f"{code}-{topic}")
    for (code, _), phrases in PHRASES.items()
    for topic in TOPICS
]


def stated(phrase):
    if phrase is None:
        return "no"
    return "some" if isinstance(phrase, Some) else "yes"


def test_every_language_file_is_in_the_table():
    assert [code for code, _ in PHRASES] == [code for code in languages() if code != NEUTRAL]
    assert {topic for phrases in PHRASES.values() for topic in phrases} == set(TOPICS)


@pytest.mark.parametrize(("code", "topic", "phrase"), CELLS)
def test_a_language_covers_what_the_table_says(code, topic, phrase):
    read, expected, needs = TOPICS[topic]
    filled = [language(code).listed(*need.split("|")) for need in needs]
    assert {(True, True): "yes", (True, False): "some"}.get((any(filled), all(filled)), "no") == stated(
        phrase
    )
    if phrase:
        assert read(phrase) == expected
        assert any(word in fold(phrase) for words in filled for word in words), "no word of this file is used"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ok. 1850", (1845, 1855)),
        ("od 1850 do 1860", (1850, 1860)),
        ("do 1850", (None, 1850)),
        ("1850 až 1860", (1850, 1860)),
        ("с 1850 по 1860", (1850, 1860)),
        ("1850-е", (1850, 1859)),
        ("por volta de 1850", (1845, 1855)),
        ("cap a 1850", (1845, 1855)),
        ("1850年左右", (1845, 1855)),
        # The same words, where they belong to another language or to a name.
        ("meados do século XIX", (1800, 1899)),
        ("Tulsa, OK 1850", (1850, 1850)),
        ("Capa 1950", (1950, 1950)),
    ],
)
def test_words_that_count_only_in_their_place(text, expected):
    assert years(text) == expected


def test_the_manual_has_the_same_table(root):
    rows = [["language", *TOPICS], ["---"] * (len(TOPICS) + 1)]
    for (code, name), phrases in PHRASES.items():
        rows.append([f"{name} (`{code}`)", *(stated(phrases.get(topic)) for topic in TOPICS)])
    table = "".join(f"| {' | '.join(row)} |\n" for row in rows)
    page = (root / "docs" / "text.md").read_text(encoding="utf-8")
    assert f"\n\n{table}\n" in page, f"Put this in docs/text.md:\n{table}"
