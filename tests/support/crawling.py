"""Following every link of a running service, in pages, JSON, RDF and headers. It never leaves the service."""

import gzip
import json
import re
from collections import Counter, deque
from urllib.parse import parse_qsl, urldefrag, urljoin, urlsplit

import lxml.etree
import lxml.html
import pyoxigraph as ox
import requests

FORMS = ("text/html", "application/ld+json", "text/turtle", "application/n-triples", "application/rdf+xml")
_MINTED = re.compile(
    r"(object|image|visual|set|person|group|place|vocab)/[^?]+|ns|shapes[^?]*|\.well-known/void"
)


class Crawl:
    """Searches have no end, so only `most` of each sort are followed; `sort_of` can put other addresses in sorts."""

    def __init__(self, base, verify=True, most=2, sort_of=lambda rest: None):
        self.base, self.most, self.sort_of = base, most, sort_of
        self.session = requests.Session()
        self.session.trust_env, self.session.verify = False, verify
        self.seen, self.sorts, self.waiting = set(), Counter(), deque()
        self.answered, self.faults = set(), []

    def run(self):
        self.meet(self.base, "the start")
        while self.waiting:
            url, source = self.waiting.popleft()
            minted = _MINTED.fullmatch(url.removeprefix(self.base))
            for accept in FORMS if minted else ("text/html,*/*;q=0.8",):
                self.visit(url, accept, source)
        self.session.close()
        return self

    def meet(self, url, source):
        url = urldefrag(url).url
        if url in self.seen or urlsplit(url).hostname not in (urlsplit(self.base).hostname, "localhost"):
            return
        self.seen.add(url)
        if not url.startswith(self.base):
            self.faults.append(f"{source} leads out of the service, to {url}")
            return
        sort = self.sort_of(url.removeprefix(self.base)) or _sort_of_search(url.removeprefix(self.base))
        self.sorts[sort] += 1
        if sort is None or self.sorts[sort] <= self.most:
            self.waiting.append((url, source))

    def visit(self, url, accept, source):
        response = self.session.get(url, headers={"Accept": accept}, allow_redirects=False, timeout=120)
        media_type = response.headers.get("Content-Type", "").partition(";")[0]
        if response.is_redirect:
            self.meet(urljoin(url, response.headers["Location"]), url)
        elif response.status_code != 200 or (accept in FORMS and media_type != accept):
            self.faults.append(f"{url} (from {source}) as {accept}: {response.status_code} {media_type}")
        else:
            self.answered.add((url.removeprefix(self.base), media_type))
            headed = re.findall(r"<([^>]*)>", response.headers.get("Link", ""))
            for link in (*headed, *_links(response, media_type)):
                self.meet(urljoin(url, link), url)


def _sort_of_search(rest):
    path, _, query = rest.partition("?")
    endless = query and path.split("/")[0] in ("search", "sparql", "browse")
    return (
        (path.split("/")[0], path.split("/")[-1], *sorted({name for name, _ in parse_qsl(query)})[:2])
        if endless
        else None
    )


def _links(response, media_type):
    if media_type == "text/html":
        page = lxml.html.fromstring(response.content)
        embedded = [json.loads(text) for text in page.xpath("//script[@type='application/ld+json']/text()")]
        return [*page.xpath("//@href | //@src"), *_addresses(embedded)]
    if media_type.endswith("json"):
        return _addresses(response.json())
    if media_type in FORMS:
        terms = (
            term
            for quad in ox.parse(response.content, ox.RdfFormat.from_media_type(media_type))
            for term in quad
        )
        return {term.value for term in terms if isinstance(term, ox.NamedNode)}
    if media_type.endswith("xml"):
        return lxml.etree.fromstring(response.content).xpath("//*[local-name() = 'loc']/text()")
    if media_type == "application/gzip":
        gzip.decompress(response.content)
    return []


def _addresses(value):
    """Those that JSON gives as the id of something or as a link, but not templates."""
    if isinstance(value, list):
        return [address for item in value for address in _addresses(item)]
    if not isinstance(value, dict):
        return []
    own = [value.get(key) for key in ("id", "@id", "href", "target")]
    found = [text for text in own if isinstance(text, str) and text.startswith("http") and "{" not in text]
    return found + _addresses(list(value.values()))
