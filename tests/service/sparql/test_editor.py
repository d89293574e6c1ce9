"""The editor in Chromium: with no script, with no outside host, and with YASGUI."""

from urllib.parse import parse_qs, urlencode, urlsplit

import pytest
from catalogues import catalogue_of, serving
from playwright.sync_api import expect, sync_playwright

from artlod.service.sparql.editor import YASGUI_HOME

MARKUP = "</textarea><script>document.title = 'run'</script>"
ROWS = [{"id": "W1", "title": MARKUP, "artist": "Paul Cézanne", "date": "1890"}]
MAKERS = "SELECT ?work ?maker { ?work dcterms:creator ?maker }"

expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def collection(tmp_path_factory):
    return catalogue_of(tmp_path_factory.mktemp("editor"), ROWS)


@pytest.fixture(scope="module")
def service(collection):
    with serving("-c", collection.path) as address:
        yield address


@pytest.fixture(scope="module")
def chromium(needs):
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=needs("chromium"))


@pytest.fixture
def visit(chromium, service):
    """Opens the editor. No request leaves the machine: those for YASGUI get `cdn(file name)`, if it is given."""
    contexts = []

    def open_editor(cdn=None, query=None, **options):
        def outside(route):
            page.outside.append(route.request.url)
            if cdn and route.request.url.startswith(YASGUI_HOME):
                name = route.request.url.removeprefix(YASGUI_HOME)
                kind = "text/css" if name.endswith("css") else "text/javascript"
                route.fulfill(body=cdn(name), content_type=kind, headers={"Access-Control-Allow-Origin": "*"})
            else:
                route.abort()

        contexts.append(chromium.new_context(**options))
        page = contexts[-1].new_page()
        page.outside, page.errors = [], []
        page.on("console", lambda message: message.type == "error" and page.errors.append(message.text))
        page.on("pageerror", page.errors.append)
        page.route(lambda url: not url.startswith(service), outside)
        page.goto(f"{service}sparql" + (f"?{urlencode({'query': query})}" if query else ""))
        return page

    yield open_editor
    for context in contexts:
        context.close()


@pytest.fixture
def yasgui(node_modules):
    return node_modules / "@zazuko" / "yasgui" / "build"


def test_without_script_the_form_gives_a_labelled_table_with_downloads(visit, service):
    page = visit(java_script_enabled=False)
    text = f"{MAKERS} # {MARKUP}"
    page.get_by_label("Query", exact=True).fill(text)
    page.get_by_role("button", name="Run query").click()
    expect(page.locator("td")).to_contain_text([f"{MARKUP} object/W1", "Paul Cézanne"])
    assert page.get_by_label("Query", exact=True).input_value() == text
    shared = page.get_by_role("link", name="Link to this query").get_attribute("href")
    assert parse_qs(urlsplit(shared).query) == {"query": [text]}
    with page.expect_download() as download:
        page.get_by_role("link", name="CSV").click()
    assert download.value.path().read_text().startswith("work,maker")
    page.locator("td a").first.click()
    assert page.url == f"{service}object/W1"
    assert not page.outside


def test_a_research_question_takes_the_readers_values(visit):
    page = visit(java_script_enabled=False)
    page.get_by_role("link", name="Works with words in their title").click()
    page.get_by_label("Words", exact=True).fill("TEXTAREA")
    page.get_by_role("button", name="Run query").click()
    expect(page.get_by_role("heading", name="1 row")).to_be_visible()


@pytest.mark.parametrize("cdn", [None, lambda name: "document.title = 'run'"], ids=["unreachable", "altered"])
def test_the_form_stays_unless_the_pinned_yasgui_loads(visit, cdn):
    page = visit(cdn, "ASK { ?work crm:P108_was_produced_by ?making }")
    expect(page.locator(".notice")).to_contain_text("did you mean crm:P108i_was_produced_by?")
    page.get_by_label("Query", exact=True).fill("SELECT * {\n?work }")
    page.get_by_role("button", name="Run query").click()
    expect(page.get_by_role("alert")).to_contain_text("line 2, column 7")
    assert page.title().startswith("SPARQL")


def test_yasgui_takes_over_and_completes_our_terms(visit, yasgui):
    page = visit(lambda name: (yasgui / name).read_bytes(), MAKERS)
    page.locator(".CodeMirror").click()
    expect(page.locator("#query-form")).to_be_hidden()
    page.keyboard.press("Control+A")
    page.keyboard.type("SELECT * { ?work crm:P108", delay=10)
    expect(page.locator(".CodeMirror-hint")).to_have_text(["crm:P108i_was_produced_by"])
    page.keyboard.press("Enter")
    page.keyboard.type(" ?making ; a crm:E22", delay=10)
    expect(page.locator(".CodeMirror-hint")).to_have_text(["crm:E22_Human-Made_Object"])
    page.keyboard.press("Enter")
    page.keyboard.type(" OPTIONAL { ?work crm:P2_has_typo ?type } }", delay=10)
    page.keyboard.press("Control+Enter")
    expect(page.locator(".yasr_results")).to_contain_text("object/W1#production")
    expect(page.locator(".notice")).to_contain_text("did you mean crm:P2_has_type?")
    assert "P2_has_typo" in page.url
    assert all(url.startswith(YASGUI_HOME) for url in page.outside)
    assert not page.errors


def test_a_local_copy_of_yasgui_needs_no_outside_host(visit, yasgui, collection):
    collection.configure(yasgui=str(yasgui))
    try:
        page = visit()
        expect(page.locator(".CodeMirror")).to_contain_text("PREFIX crm:")
        assert (page.outside, page.errors) == ([], [])
    finally:
        collection.configure(yasgui="")
