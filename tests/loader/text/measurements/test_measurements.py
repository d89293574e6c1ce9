import pytest
from hypothesis import given
from hypothesis import strategies as st

from artlod.loader.text.measurements.parse import parse_measurements

SIZES = {
    "14 x 23 cm": "height 14 cm, width 23 cm",
    "15 ½ x 10 1/8 inches": "height 15.5 in, width 10.125 in",
    "10-1/2 x 8 1/ 4 in.": "height 10.5 in, width 8.25 in",
    "6' 2 1/2\" x 3'": "height 74.5 in, width 3 ft",
    "100cm x 3m x 20cm": "height 100 cm, width 3 m, depth 20 cm",
    "8 × 10 in. (20.3 × 25.4 cm)": "height 8 in, width 10 in, height 20.3 cm, width 25.4 cm",
    "4 in., 2 lb. (10.2 cm, 0.9 kg)": "height 4 in, weight 2 lb, height 10.2 cm, weight 0.9 kg",
    "30,5 x 40,2 cm": "height 30.5 cm, width 40.2 cm",
    "1,250 x 2.000 mm": "height 1250 mm, width 2000 mm",
    "1,255 m": "height 1.255 m",
    "cm. 30x40": "height 30 cm, width 40 cm",
    "24 x 36": "height 24, width 36",
    "2' x ?": "height 2 ft",
    "? x 30 cm": "width 30 cm",
    "20 x ? x 5 cm": "height 20 cm, depth 5 cm",
    "20 x 30 cm (w x h)": "width 20 cm, height 30 cm",
    "30w x 20h cm": "width 30 cm, height 20 cm",
    "H 30 x B 20 x T 5 cm": "height 30 cm, width 20 cm, depth 5 cm",
    "H. 0,73 ; L. 0,92 m": "height 0.73 m, width 0.92 m",
    "H. 3 in.; L. 9 in.": "height 3 in, length 9 in",
    "45 cm (diameter)": "diameter 45 cm",
    "Ø 30 cm": "diameter 30 cm",
    "Wt. 2 lb. 3 oz.": "weight 35 oz",
    "duration: 12min, 30sec": "duration 750 s",
    "1:23:45": "duration 5025 s",
    "656K bytes": "file size 656 kB",
    "1024 x 768 pixels": "height 1024 px, width 768 px",
    "48 p. : ill. ; 22 cm": "height 22 cm",
    "cup: 9.2 cm high; saucer: 13.45 cm in diameter": "cup height 9.2 cm, saucer diameter 13.45 cm",
    "48.3 cm x 28.1 cm (diameter of mouth)": "height 48.3 cm, mouth diameter 28.1 cm",
    "3 m (width); 6 m (height, tallest stone)": "width 3 m, tallest stone height 6 m",
    "L. of blade 15 in.; Wt. 2 lb.": "blade length 15 in, weight 2 lb",
    "Page: H. 8 in.\n  W. 5 in.": "page height 8 in, page width 5 in",
    ".a: h. 3 cm\n.b: 4 x 5 cm": "a height 3 cm, b height 4 cm, b width 5 cm",
    'Left panel: 30" x 6"; Centre panel: 2\'': (
        "left panel height 30 in, left panel width 6 in, centre panel height 2 ft"
    ),
    "H. 20 cm; W. (base) 15.3 cm": "height 20 cm, base width 15.3 cm",
    "36 mm to 64 mm": "height 64 mm",
    "H. 12, W. 5 in.": "height 12 in, width 5 in",
    "H x W: 10 x 6 in.": "height 10 in, width 6 in",
    "Image H x W x D: 10 x 6 x 1 in.": "image height 10 in, image width 6 in, image depth 1 in",
    "Breite x Höhe: 30 x 20 cm": "width 30 cm, height 20 cm",
    "B 30 x H 20 cm": "width 30 cm, height 20 cm",
    "61 (h) x 51 (w) cm": "height 61 cm, width 51 cm",
    "Hauteur en cm 73 ; Largeur en cm 92": "height 73 cm, width 92 cm",
    "H. 73 x L. 92 x P. 5 cm": "height 73 cm, width 92 cm, depth 5 cm",
    "H. 12 cm ; D. 20 cm": "height 12 cm, diameter 20 cm",
    "0 x 40 x 0 cm": "width 40 cm",
    "1m20 x 0m80": "height 1.2 m, width 0.8 m",
    "1 200 x 800 mm": "height 1200 mm, width 800 mm",
    "Höjd 30 cm, Bredd 20 cm": "height 30 cm, width 20 cm",
    "縦３０ｃｍ横２０㎝": "height 30 cm, width 20 cm",
    "16mm, 12 min": "duration 12 min",
    "1 slide : col. ; 35 mm": "",
    "200 m2": "",
    "30/40 cm": "",
    "dimensions variable": "",
    "16mm film, 3 reels": "",
}
OWN_SIZE = {
    "framed: 50 x 60 cm; unframed: 40 x 50 cm": {"height": 40, "width": 50},
    "40 x 50 cm (50 x 60 cm framed)": {"height": 40, "width": 50},
    "frame: 733 x 480 x 50 mm\nsupport: 665 x 412 mm": {"height": 66.5, "width": 41.2},
    "Image: 4 x 2 cm; Overall: 8 x 3 cm": {"height": 8, "width": 3},
    "8 x 10 in. (20.3 x 25.4 cm)": {"height": 20.3, "width": 25.4},
    "10 x 20 in (plate mark)": {"height": 25.4, "width": 50.8},
    "Height: 30 cm (with base); Height: 25 cm (without base)": {"height": 25},
    "20 x 24 in. (50.8 x 61 cm) (framed)": {},
    "20 x 25 cm framed, 10 x 15 cm unframed": {"height": 10, "width": 15},
    "20 x 25 cm framed 10 x 15 cm unframed": {"height": 10, "width": 15},
    "each: 100 x 40 cm; overall: 100 x 120 cm": {"height": 100, "width": 120},
    "Mått 73 x 92 cm; Ram 100 x 120 cm": {"height": 73, "width": 92},
    "73 x 92 cm (hors cadre)": {"height": 73, "width": 92},
    "Teapot: 10 x 20 cm; box: 15 x 25 cm": {"height": 10, "width": 20},
    "Overall (with handle): 30 x 20 cm": {"height": 30, "width": 20},
    "cup: 9.2 cm high; saucer: 13.45 cm in diameter": {},
    "Left panel: 100 x 40 cm; centre panel: 100 x 80 cm": {},
    "3 panels, each 100 x 40 cm": {},
    "Scale 1 in. = 10 ft.": {},
    "L. 90 cm; W. of guard 12 cm": {},
    "24 x 36": {},
}


@pytest.mark.parametrize(("text", "expected"), SIZES.items())
def test_sizes_keep_their_value_and_unit(text, expected):
    sizes = (
        f"{size.part} {size.axis} {size.value:g} {size.unit}".strip() for size in parse_measurements(text)
    )
    assert ", ".join(sizes) == expected


@pytest.mark.parametrize(("text", "expected"), OWN_SIZE.items())
def test_the_main_sizes_are_of_the_work_itself(text, expected):
    assert {size.axis: size.cm for size in parse_measurements(text) if size.main} == expected


@pytest.mark.parametrize("text", ["ca. 12 cm", "12? cm", "10-12 cm", "approx.: 12 cm"])
def test_doubt_is_marked(text):
    assert [(size.value, size.approximate) for size in parse_measurements(text)] == [(12, True)]


@given(
    st.lists(st.integers(1, 9999).map(lambda tenths: tenths / 10), min_size=1, max_size=3),
    st.sampled_from([" x ", "x", " × ", " X ", " by "]),
    st.sampled_from(".,"),
    st.sampled_from(["cm", "mm", "in"]),
)
def test_any_numbers_come_back_in_order(numbers, times, mark, unit):
    text = times.join(str(number).replace(".", mark) for number in numbers)
    found = [(size.axis, size.value, size.unit) for size in parse_measurements(f"{text} {unit}")]
    assert found == [(axis, n, unit) for axis, n in zip(("height", "width", "depth"), numbers, strict=False)]
