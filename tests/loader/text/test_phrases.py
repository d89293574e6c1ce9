"""Media, places and titles."""

import pytest

from artlod.loader.text.media import parse_medium
from artlod.loader.text.places import parse_places
from artlod.loader.text.titles import title_parts


@pytest.mark.parametrize(
    ("text", "materials", "techniques"),
    [
        ("oil on canvas", ["oil paint", "canvas"], []),
        ("Huile sur toile", ["oil paint", "canvas"], []),
        ("Watercolour on 2 papers", ["watercolor", "paper"], []),
        ("soft-ground etching with additions in graphite", ["graphite"], ["etching"]),
        ("buon fresco removed from the wall and mounted on panel", ["panel"], ["fresco"]),
        ("Gelatin silver print", [], ["gelatin silver process"]),
        ("oil on canvas in a gilt wood frame", ["oil paint", "canvas"], []),
        ("ink on ivory paper", ["ink", "paper"], []),
        ("tin-glazed earthenware", ["earthenware"], ["glazing"]),
        ("gold-coloured metal", ["metal"], []),
        ("graphite colored pencil", ["graphite", "colored pencil"], []),
        ("Albumen print from glass negative", [], ["albumen process"]),
        ("olja på duk", ["oil paint", "canvas"], []),
        ("紙本墨画", ["paper", "ink"], []),
        ("imitation leather", [], []),
        ("see the notes", [], []),
    ],
)
def test_media(text, materials, techniques):
    terms = parse_medium(text)
    assert [term.label for term in terms if term.scheme == "material"] == materials
    assert [term.label for term in terms if term.scheme == "technique"] == techniques


@pytest.mark.parametrize(
    ("text", "expected"),
    {
        "Agrigento, Italy": "Agrigento < Italy",
        "Italy, Rome": "Rome < Italy",
        "Rome, Italy, Europe": "Rome < Italy",
        "Europe, Italy, Rome": "Rome < Italy",
        "Voyager:1234": "",
        "Italy--Rome": "Rome < Italy",
        "San Francesco (Church: Assisi, Italy)": "San Francesco < Assisi < Italy",
        "Cappella (Santa Maria (Church : Florence, Italy))": "Cappella < Santa Maria < Florence < Italy",
        "Abashai, Ohio": "Abashai < Ohio < United States",
        "Ohio": "Ohio < United States",
        "Mexico, Missouri": "Mexico < Missouri < United States",
        "[Chicago, Ill.] : A Press": "Chicago < Illinois < United States",
        "Tbilisi, Georgia": "Tbilisi < Georgia",
        "Berlin, DE": "Berlin < Germany",
        "Wilmington, DE": "Wilmington < Delaware < United States",
        "Toronto, CA": "Toronto < Canada",
        "Paris or Lyon, France": "France",
        "Paris, France; Rome, Italy": "Paris < France; Rome < Italy",
        "Deutschland, Bayern, München": "München < Bayern < Germany",
        "Europe: Italy: Veneto": "Veneto < Italy",
        "[Italy] : Electa": "Italy",
        "Como (CO)": "Como",
        "Como, CO, Italia": "Como < CO < Italy",
        "London, Paris": "London; Paris",
        "Rome, New York": "Rome < New York < United States",
        "Japan, Edo period": "Japan",
        "Korea, Republic of": "Republic of Korea",
        "Paris ou Lyon": "",
        "unknown": "",
    }.items(),
)
def test_places_run_from_the_smallest(text, expected):
    assert "; ".join(" < ".join(place.names) for place in parse_places(text)) == expected


def test_a_second_title_and_a_detail():
    assert title_parts("Le Déjeuner (The Luncheon); detail of the basket") == [
        ("main", "Le Déjeuner"),
        ("alternative", "The Luncheon"),
        ("detail", "detail of the basket"),
    ]


@pytest.mark.parametrize(
    "title",
    [
        "Chartres Cathedral; west facade; central doorway",
        "Study (No. 3)",
        "Two Figures (recto)",
        "Head (after Rubens)",
        "(Not) a Pipe",
        "Pink Lines (Evening)",
        "Detail of a Wall",
        "Notre-Dame (Paris, France)",
    ],
)
def test_other_marks_leave_a_title_whole(title):
    assert title_parts(title) == []
