"""Many sockets on one Daphne process, each clicking once a second, beside one slow query.

Two rounds. In the first, users click through a small pool of popular questions. In the second,
each takes a random walk of their own, so caches help only with the first words.
"""

import argparse
import asyncio
import html
import json
import random
import re
import secrets
import statistics
import sys
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path

import psutil
from websockets.asyncio.client import ClientConnection, connect

from tests.support.server import Server, fresh_home, running_server
from tests.support.shop import connect_shop

TARGET_MILLISECONDS = 50
FLAT_MEMORY = 1.1
POPULAR_QUESTIONS = 30
LONGEST_WALK = 12
REPLY = "<!--reply-->"
OPTION = re.compile(r'<a role="option" href="([^"]*)"')
FAULTS = ("data-trouble", 'class="answer stopped"', 'class="refusal"')


@dataclass
class Round:
    seconds: list[float] = field(default_factory=list)
    clicked: set[str] = field(default_factory=set)
    errors: list[str] = field(default_factory=list)


def open_socket(server: Server, name: str) -> connect:
    """Each socket is another visitor, with an allowance of queries of their own."""
    return connect(
        f"{server.url.replace('http', 'ws', 1)}/ws/d/{name}/",
        additional_headers={"Origin": server.url, "Cookie": f"visitor={secrets.token_hex(16)}"},
        proxy=None,
        max_size=None,
        open_timeout=60,
    )


async def click(socket: ClientConnection, link: str, errors: list[str]) -> str:
    """Gives the new menus. Previews that arrive before them are checked too."""
    await socket.send(json.dumps({"do": "go", "query": link}))
    while True:
        frame = str(await socket.recv())
        if any(fault in frame for fault in FAULTS):
            errors.append(link)
        if frame.startswith(REPLY):
            return frame


def next_link(menus: str, clicks: int, start: str, chance: random.Random) -> str:
    """A word on offer, or the start again once the question is complete and long enough."""
    links = OPTION.findall(menus)
    complete = 'class="button primary"' in menus
    if not links or clicks >= LONGEST_WALK or (complete and chance.random() < 0.3):
        return start
    return html.unescape(chance.choice(links))


async def popular_clicks(server: Server, name: str, start: str) -> list[str]:
    """The clicks of some questions, one question after another."""
    chance, links, clicks = random.Random(0), [start], 0
    async with open_socket(server, name) as socket:
        while links.count(start) <= POPULAR_QUESTIONS:
            links.append(next_link(await click(socket, links[-1], []), clicks, start, chance))
            clicks = 0 if links[-1] == start else clicks + 1
            await asyncio.sleep(0.03)  # Within the limit on messages a second.
    return links


async def user(
    socket: ClientConnection, start: str, pool: list[str], duration: int, seed: str, tally: Round
) -> None:
    chance = random.Random(seed)
    link, clicks, place = start, 0, chance.randrange(len(pool) or 1)
    due = time.perf_counter() + chance.random()
    for second in range(duration):
        await asyncio.sleep(due + second - time.perf_counter())
        link = pool[(place + second) % len(pool)] if pool else link
        sent = time.perf_counter()
        menus = await click(socket, link, tally.errors)
        tally.seconds.append(time.perf_counter() - sent)
        tally.clicked.add(link)
        clicks = 0 if link == start else clicks + 1
        link = next_link(menus, clicks, start, chance)


async def slow_user(server: Server) -> None:
    """Keeps one query running that never ends, asking again after each time-out."""
    async with open_socket(server, "shop") as socket:
        while True:
            await click(socket, "?q=how+many+ticks+are+there&run=1", [])
            while "timed out" not in (frame := str(await socket.recv())):
                if "data-unfinished" not in frame:
                    raise RuntimeError(f"the slow query ended early: {frame}")


async def measure(server: Server, options: argparse.Namespace) -> bool:
    process, start = psutil.Process(server.process.pid), f"?lang={options.lang}"
    pool = await popular_clicks(server, options.database, start)
    slow = asyncio.create_task(slow_user(server))
    sockets = [await open_socket(server, options.database) for _ in range(options.sockets)]

    async def run(links: list[str], duration: int, label: str) -> Round:
        tally = Round()
        users = (
            user(s, start, links, duration, f"{label} {n}", tally) for n, s in enumerate(sockets)
        )
        await asyncio.gather(*users)
        return tally

    print(f"{options.sockets} sockets on {options.database}, {options.seconds} s a round")
    print(
        "| Clicks on | Clicks | Distinct | p50 ms | p95 ms | p99 ms | p95 / target | Errors | MB |"
    )
    print("|---|---|---|---|---|---|---|---|---|")
    met = True
    for label, links in (("popular questions", pool), ("new random walks", [])):
        # Memory is judged once the bounded caches have had time to fill.
        await run(links, options.seconds, f"warming up for {label}")
        before = process.memory_info().rss
        tally = await run(links, options.seconds, label)
        after = process.memory_info().rss
        cuts = statistics.quantiles(tally.seconds, n=100)
        p50, p95, p99 = (1000 * cuts[index] for index in (49, 94, 98))
        print(
            f"| {label} | {len(tally.seconds)} | {len(tally.clicked)} | {p50:.1f} | {p95:.1f} "
            f"| {p99:.1f} | {p95 / TARGET_MILLISECONDS:.2f} | {len(tally.errors)} "
            f"| {before / 2**20:.0f} to {after / 2**20:.0f} |"
        )
        for link in tally.errors[:3]:
            print(f"error at or just before {link}", file=sys.stderr)
        met &= p95 < TARGET_MILLISECONDS and not tally.errors and after < FLAT_MEMORY * before
    if not slow.cancel():
        slow.result()
    await asyncio.gather(*(socket.close() for socket in sockets))
    return met


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sockets", type=int, default=200)
    parser.add_argument("--seconds", type=int, default=30, help="the length of each round")
    parser.add_argument("--database", default="university", help="a demo")
    parser.add_argument("--lang", default="en")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        home = fresh_home(Path(folder))
        connect_shop(home, "shop", "--public")
        with running_server(home) as server:
            return 0 if asyncio.run(measure(server, options)) else 1


if __name__ == "__main__":
    sys.exit(main())
