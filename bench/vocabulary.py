"""Loads a generated multilingual scheme beside Skosify, and times its pages against a small scheme's.

    python bench/vocabulary.py [--concepts N]

Times are CPU seconds, child processes included. Exits with 1 if a target is missed.
"""

import argparse
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import artlod
from artlod.service.context import close

SMALL, REQUESTS = 1000, 300
LANGUAGES = ("en", "de", "fr")
SYLLABLES = [consonant + vowel for consonant in "bcdfghklmnprstvz" for vowel in "aeiouéö"]
BIN = Path(sys.executable).parent


def word(chance: random.Random) -> str:
    return "".join(chance.choices(SYLLABLES, k=chance.randint(2, 4)))


def generate(path: Path, size: int) -> None:
    """Ten children to a concept, a second parent for one in twenty, and a related concept for one in ten."""
    chance = random.Random(size)
    with path.open("w", encoding="utf-8") as out:
        out.write(
            "@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix : <http://example.org/t/> .\n"
        )
        out.write(':scheme a skos:ConceptScheme; skos:prefLabel "Generated"@en .\n')
        for number in range(size):
            said = [
                "a skos:Concept",
                "skos:inScheme :scheme",
                f'skos:altLabel "{word(chance)} {word(chance)}"@en',
            ]
            said += (f'skos:prefLabel "{word(chance)} {word(chance)}"@{lang}' for lang in LANGUAGES)
            parent = number // 10 - 1
            said.append(f"skos:broader :c{parent}" if parent >= 0 else "skos:topConceptOf :scheme")
            if number % 20 == 19 and parent % 10:
                said.append(f"skos:broader :c{parent - 1}")
            if number % 10 == 5:
                said.append(f"skos:related :c{number - 1}")
            out.write(f":c{number} {'; '.join(said)} .\n")


def cost(*command: str | Path) -> tuple[float, int]:
    """CPU seconds, and peak memory in MB."""
    with tempfile.TemporaryFile("w+") as log:
        process = subprocess.Popen(command, stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            log.seek(0)
            sys.exit(f"{command[0]} failed:\n{log.read()[-2000:]}")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss >> 10


def request_costs(catalogues: dict[int, Path]) -> dict[tuple[str, int], float]:
    """The median milliseconds of each kind of request. The catalogues take turns, to share any noise."""
    apps = {size: artlod.create_app(path) for size, path in catalogues.items()}
    chance = random.Random(0)
    times: dict[tuple[str, int], list[float]] = {}
    for _ in range(REQUESTS):
        typed = word(chance)[: chance.randint(1, 4)]
        for size, app in apps.items():
            for kind, address in (
                ("concept page", f"/vocab/generated/c{chance.randrange(size)}"),
                ("type-ahead", f"/browse/suggest?scheme=generated&q={typed}"),
            ):
                start = time.process_time()
                response = app.test_client().get(address, headers={"Accept": "text/html"})
                times.setdefault((kind, size), []).append(time.process_time() - start)
                assert response.status_code == 200
    for app in apps.values():
        close(app)
    return {key: statistics.median(each) * 1000 for key, each in times.items()}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--concepts", type=int, default=100_000)
    large = parser.parse_args().concepts
    with tempfile.TemporaryDirectory() as name:
        source = Path(name, "generated.ttl")
        catalogues = {size: Path(name, str(size)) for size in (SMALL, large)}
        for size, catalogue in catalogues.items():
            generate(source, size)
            ours, our_memory = cost(BIN / "artlod", "vocab", "load", source, "-c", catalogue)
        theirs, their_memory = cost(BIN / "skosify", source, "-o", Path(name, "out.ttl"))
        costs = request_costs(catalogues)
    print(f"load and check: {ours:.1f} s against Skosify's {theirs:.1f} s; ratio {ours / theirs:.2f}")
    print(f"peak memory: {our_memory} MB against {their_memory} MB")
    ratios = {kind: costs[kind, large] / costs[kind, SMALL] for kind, _ in costs}
    for kind, ratio in ratios.items():
        print(f"{kind}: {costs[kind, large]:.2f} ms against {costs[kind, SMALL]:.2f} ms; ratio {ratio:.2f}")
    return int(ours >= theirs or max(ratios.values()) > 2)


if __name__ == "__main__":
    sys.exit(main())
