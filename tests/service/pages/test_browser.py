"""Journeys in Chromium, each page of which must pass axe-core."""

import gzip
from itertools import islice

import pytest
from catalogues import serving
from playwright.sync_api import expect, sync_playwright

import artlod

DESKTOP, PHONE = {"width": 1280, "height": 800}, {"width": 320, "height": 640}


@pytest.fixture(scope="module")
def browser(needs):
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=needs("chromium"))


@pytest.fixture
def open_tab(browser):
    """Opens a tab that can reach nothing but its server, and must ask others for nothing but images."""
    contexts, faults = [], []

    def open_(address, **options):
        def refuse(route):
            if route.request.resource_type != "image":
                faults.append(route.request.url)
            route.abort()

        contexts.append(browser.new_context(base_url=address, **options))
        contexts[-1].route(lambda url: not url.startswith(address), refuse)
        tab = contexts[-1].new_page()
        tab.on("pageerror", faults.append)
        tab.on(
            "console",
            lambda message: "Content Security Policy" in message.text and faults.append(message.text),
        )
        tab.goto("/")
        return tab

    yield open_
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture(scope="module")
def audit(node_modules):
    axe = (node_modules / "axe-core" / "axe.min.js").read_text()

    def check(tab):
        tab.wait_for_load_state()
        tab.evaluate(axe)
        violations = tab.evaluate("axe.run({resultTypes: ['violations']})")["violations"]
        assert [(found["id"], found["nodes"][0]["html"]) for found in violations] == [], tab.url
        assert tab.evaluate("document.documentElement.scrollWidth <= innerWidth"), tab.url

    return check


@pytest.fixture(scope="module")
def tate(shared, tmp_path_factory):
    """Tate's first few hundred works."""
    folder = tmp_path_factory.mktemp("tate")
    with gzip.open(shared / "samples" / "museum-tate" / "artwork_data.csv.gz") as works:
        (folder / "works.csv").write_bytes(b"".join(islice(works, 300)))
    artlod.Catalogue(folder / "catalogue").load(folder / "works.csv")
    with serving("-c", folder / "catalogue") as address:
        yield address


def search(tab, text):
    tab.get_by_role("searchbox").fill(text)
    with tab.expect_navigation():
        tab.keyboard.press("Enter")


def follow(tab, name, within="main"):
    with tab.expect_navigation():
        tab.locator(within).get_by_role("link", name=name).first.click()


@pytest.mark.parametrize(("scheme", "viewport"), [("light", DESKTOP), ("dark", PHONE)])
def test_from_home_to_a_maker_on_the_sample(server, open_tab, audit, scheme, viewport):
    tab = open_tab(server, color_scheme=scheme, viewport=viewport)
    audit(tab)
    search(tab, "durer")
    follow(tab, "Prints", "aside")
    audit(tab)
    follow(tab, "Melencolia I")
    audit(tab)
    follow(tab, "Dürer", "dl")
    expect(tab.get_by_role("heading", level=1)).to_have_text("Albrecht Dürer")
    if viewport is PHONE:
        follow(tab, "Search by field", "footer")
    audit(tab)


def test_from_home_to_a_work_on_tate_whose_images_cannot_be_reached(tate, open_tab, audit):
    tab = open_tab(tate, viewport=DESKTOP)
    search(tab, "blake")
    follow(tab, "List")
    follow(tab, "Next")
    audit(tab)
    expect(tab.locator(".list .card").first).to_be_visible()
    search(tab, "Ciampollo")
    follow(tab, "ciampolo")
    follow(tab, "Ciampolo the Barrator")
    expect(tab.locator("figure.unavailable")).to_be_visible()
    audit(tab)


def test_by_keyboard_alone_and_without_script(server, open_tab):
    tab = open_tab(server, java_script_enabled=False)

    def enter(target):
        for _ in range(40):
            tab.keyboard.press("Tab")
            if target.and_(tab.locator(":focus")).count():
                return
        pytest.fail(f"The keyboard does not reach {target}")

    enter(tab.get_by_role("link", name="Skip to content"))
    tab.keyboard.press("Enter")
    enter(tab.get_by_role("searchbox"))
    tab.keyboard.type("night watch")
    with tab.expect_navigation():
        tab.keyboard.press("Enter")
    enter(tab.get_by_role("link", name="The Night Watch"))
    tab.keyboard.press("Enter")
    expect(tab.get_by_role("heading", level=1)).to_have_text("The Night Watch")


def test_right_to_left_text_runs_its_own_way(museum, browser):
    tab = browser.new_page()
    tab.route("**/*", lambda route: route.abort())
    tab.set_content(museum.get("/object/leaf").text)
    direction = "node => getComputedStyle(node).direction"
    assert [tab.locator(part).evaluate(direction) for part in ("h1", "cite bdi", ".citation")] == [
        "rtl",
        "rtl",
        "ltr",
    ]
    tab.close()
