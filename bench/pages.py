"""What pages cost on a large catalogue, as ratios within one run.

    python bench/pages.py CATALOGUE [--rounds N]

Each figure is the least CPU time of N requests to the app, without a server. The requests take
turns, so that all meet the same noise. Exits with 1 if a ratio is above its target.
"""

import argparse
import sys
import time
from typing import NamedTuple

from flask.testing import FlaskClient

import artlod
from artlod.store import search
from artlod.store.search import Kinds, Link, Linked
from artlod.store.search.facets import FacetCount, facets
from artlod.store.snapshot import Snapshot

WORKS = Kinds(("object",))
FEW_WORKS = 10


class Comparison(NamedTuple):
    name: str
    address: str
    peer: str
    target: float


def commonest(snapshot: Snapshot, link: Link, most: int) -> list[FacetCount]:
    return facets(snapshot, WORKS, {link: most}, {})[link]


def comparisons(snapshot: Snapshot) -> list[Comparison]:
    makers = commonest(snapshot, Link.MAKER, 100_000)
    big, small = makers[0], min(makers, key=lambda maker: abs(maker.total - FEW_WORKS))
    print(f"{big.label} has {big.total:,} works, and {small.label} {small.total:,}.")
    work = (
        search.find(snapshot, Linked(Link.MAKER, small.value), small.total // 2, 1).paths[0] + "?format=html"
    )
    material = commonest(snapshot, Link.MATERIAL, 1)[0].value
    surname = big.label.split()[-1]
    searches = (
        "",
        "q=river",
        f"q={surname}",
        "q=paper",
        f"material={material}",
        f"maker={big.value}",
        f"q=castle&material={material}&from=1800&to=1850",
    )
    return [
        *(
            Comparison(f"maker as {form}", f"{big.value}?format={form}", f"{small.value}?format={form}", 3)
            for form in ("html", "ttl", "jsonld")
        ),
        *(Comparison(f"search?{query}", f"search?{query}", work, 10) for query in searches),
    ]


def cost(client: FlaskClient, address: str) -> float:
    start = time.process_time()
    response = client.get(f"/{address}")
    spent = time.process_time() - start
    if response.status_code != 200:
        sys.exit(f"/{address} answered {response.status}.")
    return spent


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("catalogue")
    parser.add_argument("--rounds", type=int, default=20)
    arguments = parser.parse_args()
    wanted = comparisons(artlod.Catalogue(arguments.catalogue).snapshot())
    client = artlod.create_app(arguments.catalogue).test_client()
    least = {address: float("inf") for each in wanted for address in (each.address, each.peer)}
    for _ in range(arguments.rounds):
        for address in least:
            least[address] = min(least[address], cost(client, address))
    print(f"{'ms':>7} {'peer':>7} {'ratio':>6} {'target':>6}  (a search's peer is a work's page)")
    for name, address, peer, target in wanted:
        own, other = least[address], least[peer]
        print(f"{own * 1000:7.2f} {other * 1000:7.2f} {own / other:6.1f} {target:6}  {name}")
    return int(any(least[each.address] > each.target * least[each.peer] for each in wanted))


if __name__ == "__main__":
    sys.exit(main())
