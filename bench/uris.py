"""How fast work URIs are answered, beside a constant reply from Flask on the same server.

    python bench/uris.py CATALOGUE [--seconds S] [--rounds N] [--connections C]

wrk asks for works drawn at random from the whole catalogue. No answer is cached. The runs take turns, so that
all meet the same noise, and each figure is the median of the rounds' ratios. Requests per second of the
server's CPU time are given too: they say more on a busy machine. Exits with 1 if a target is missed.
"""

import argparse
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from multiprocessing import get_context
from pathlib import Path
from statistics import median
from typing import NamedTuple

import psutil
from flask import Flask

import artlod
from artlod.service.context import state
from artlod.service.server import run
from artlod.service.server.direct import answer_directly

TARGET = 0.35
FORMS = {"JSON-LD": "application/ld+json", "Turtle": "text/turtle"}
_SCRIPT = """
local paths = {}
function init(arguments)
  for line in io.lines(arguments[1]) do paths[#paths + 1] = line end
  math.randomseed(tonumber(arguments[2]))
end
function request() return wrk.format(nil, paths[math.random(#paths)]) end
"""


class Running(NamedTuple):
    address: str
    process: psutil.Process


class Rate(NamedTuple):
    wall: float
    cpu: float


def serve(catalogue: str, constant: bool, ports) -> None:
    """Both apps run under the product's own server, with its threads and limits."""
    app = artlod.create_app(catalogue)
    if constant:
        peer = Flask("constant")
        peer.extensions["artlod"] = state(app)
        peer.add_url_rule("/<path:path>", "constant", lambda path: "ok")
        app = peer
    else:
        answer_directly(app)
    bound = run.reserve("127.0.0.1", 0)
    run.run(app, bound, lambda: ports.put(bound.getsockname()[1]))


@contextmanager
def running(catalogue: str, constant: bool) -> Iterator[Running]:
    ports = get_context("spawn").Queue()
    process = get_context("spawn").Process(target=serve, args=(catalogue, constant, ports))
    process.start()
    try:
        yield Running(f"http://127.0.0.1:{ports.get(timeout=60)}/", psutil.Process(process.pid))
    finally:
        process.terminate()
        process.join()


def measure(target: Running, accept: str, folder: Path, seed: int, options: argparse.Namespace) -> Rate:
    command = ["wrk", "-t1", f"-c{options.connections}", f"-d{options.seconds}s", "-H", f"Accept: {accept}"]
    command += ["-s", str(folder / "random.lua"), target.address, "--", str(folder / "paths"), str(seed)]
    before = sum(target.process.cpu_times()[:2])
    report = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    spent = sum(target.process.cpu_times()[:2]) - before
    found = re.search(r"(\d+) requests in.*Requests/sec:\s+([\d.]+)", report, re.DOTALL)
    if found is None or "Non-2xx" in report or "Socket errors" in report:
        sys.exit(f"Some requests failed:\n{report}")
    return Rate(float(found[2]), int(found[1]) / spent)


def rounds(options: argparse.Namespace) -> list[dict[str, Rate]]:
    works = [
        f"/{entity.path}\n" for entity in artlod.Catalogue(options.catalogue).snapshot().entities("object")
    ]
    print(f"{len(works):,} works, {options.connections} connections.")
    with (
        tempfile.TemporaryDirectory() as scratch,
        running(options.catalogue, constant=True) as peer,
        running(options.catalogue, constant=False) as own,
    ):
        folder = Path(scratch)
        (folder / "paths").write_text("".join(works))
        (folder / "random.lua").write_text(_SCRIPT)
        # The server picks a way by path and Accept, so the peer is asked as artlod is.
        runs = {"constant": (peer, FORMS["Turtle"])} | {name: (own, accept) for name, accept in FORMS.items()}
        return [
            {
                name: measure(*run, folder, number * len(runs) + turn, options)
                for turn, (name, run) in enumerate(runs.items())
            }
            for number in range(options.rounds)
        ]


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("catalogue")
    parser.add_argument("--seconds", type=int, default=5)
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--connections", type=int, default=8)
    measured = rounds(parser.parse_args())
    missed = False
    for name in ("constant", *FORMS):
        shares = [each[name].wall / each["constant"].wall for each in measured]
        by_cpu = median(each[name].cpu / each["constant"].cpu for each in measured)
        rate = median(each[name].wall for each in measured)
        spread = f"({min(shares):.0%} to {max(shares):.0%})"
        print(f"{name:10}{rate:7,.0f} a second {median(shares):5.0%} {spread:16} by CPU time {by_cpu:.0%}")
        missed |= median(shares) < TARGET
    print(f"The target is {TARGET:.0%}.")
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
