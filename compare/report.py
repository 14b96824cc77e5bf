#!/usr/bin/env python3
"""Times gf2m beside other libraries, writes this CPU's column of docs/performance.md, and redraws its chart.

It needs micromamba, g++, libssl-dev, libntl-dev, libflint-dev and libgf2x-dev.
"""

import argparse
import re
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from chart import draw
from measure import DEBUG, FORCED, HERE, PEER_CPUS, Program, Times, build, build_c_peers, build_unoptimised, measure
from page import tables, with_column
from rows import CURVES, DEBUG_JOBS, RINGS, cell

PAGE = HERE.parent / "docs/performance.md"
FORCED_FIELDS = ["2^128", "2^233", "2^571"]
LARGE = ["2^577", "2^2048", "2^9689", "Gnb<1236,3>", "Onb2<9998>"]
CODE_BUILDS = ["default", "vpclmul"]
CODE_PEERS = {"p3": "ntt", "reed-solomon-erasure": "erasure", "reed-solomon-simd": "erasure"}
# To beat these shows little, so they have no rows.
SLOW_PEERS = ["openssl", "ntl", "gf2x"]


def cpu_info() -> dict[str, str]:
    lines = (line.partition(":") for line in Path("/proc/cpuinfo").read_text().splitlines())
    return {name.strip(): value.strip() for name, _, value in lines}


def this_cpu() -> str | None:
    info = cpu_info()
    if info.get("vendor_id") != "AuthenticAMD":
        return info.get("model name")
    flags = info["flags"].split()
    families = {"23": "Zen 2" if "rdpid" in flags else "Zen", "25": "Zen 4" if "gfni" in flags else "Zen 3", "26": "Zen 5"}
    return families.get(info["cpu family"], info["model name"])


def slow_peers(times: Times) -> None:
    for peer in SLOW_PEERS:
        for operation in ("mul", "inv"):
            pairs = ((times.get((peer, operation, field)), times.get(("default", operation, field))) for field in [*CURVES, *RINGS.values()])
            if ratios := [theirs / own for theirs, own in pairs if theirs and own]:
                print(f"{peer} {operation}: {min(ratios):.1f} to {max(ratios):.1f} times as long")


def chart(page: str) -> str:
    """Each job has the ratio of the last CPU that raced it."""
    bars = []
    for row in tables(page)["jobs"]:
        label, peer, *cpus = row
        if ratios := [(cpu, found[1]) for cpu in cpus if (found := re.search(r"\((.*)\)", row[cpu]))]:
            bars.append((row[label], f"{row[peer]}, {ratios[-1][0]}", float(ratios[-1][1])))
    return draw(bars)


def programs(part: str | None) -> list[Program]:
    if part == "debug":
        commands = {name: build_unoptimised(level) for name, level in DEBUG.items()} | {"default": build("default")}
        return [(name, [*command, *job]) for name, command in commands.items() for job in DEBUG_JOBS.values()]
    if part == "algebra":
        return [("others", [*build_c_peers(), "algebra"]), ("default", [*build("default"), "algebra"])]
    if part == "codes":
        # The second of each is there to leave out GFNI.
        cpus, builds = (PEER_CPUS, CODE_BUILDS) if "gfni" in cpu_info().get("flags", "") else (PEER_CPUS[:1], CODE_BUILDS[:1])
        with ThreadPoolExecutor(2) as pool:
            commands = dict(zip([*cpus, *builds], pool.map(build, [*cpus, *builds])))
        peers = [(cpu, [*commands[cpu], peer, word]) for cpu in cpus for peer, word in CODE_PEERS.items()]
        ours = [(name, [*commands[name], word]) for name in builds for word in ("ntt", "erasure")]
        return [("others", [*build_c_peers(), "erasure"]), *peers, *ours]
    if part == "lanes":
        with ThreadPoolExecutor(2) as pool:
            native, default = pool.map(build, ["native", "default"])
        return [("default", default), ("native", [*native, "crrl", "ladder"])]
    if part:
        default, fields = build("default"), [*LARGE, *RINGS.values()] if part == "large" else CURVES
        return [("others", [*build_c_peers(), "mul", "inv", *(RINGS.values() if part == "large" else ["openssl"])]), *(("default", [*default, word]) for word in ["clock", *fields])]
    with ThreadPoolExecutor(2) as pool:
        names = ["default", "native", *FORCED]
        commands = dict(zip(names, pool.map(build, names)))
    # The forced back ends leave out most slices, which would take them most of the time.
    forced = [(name, [*commands[name], word]) for name in FORCED for word in FORCED_FIELDS]
    return [("default", commands["default"]), ("others", [*build_c_peers(), "mul", "inv"]), ("native", commands["native"]), *forced]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", nargs="?", choices=["openssl", "large", "lanes", "algebra", "codes", "debug"], help="only the ratios to OpenSSL or the large fields and rings; or instead lanes and slices, polynomials and matrices, transforms and erasure codes, or unoptimised builds")
    parser.add_argument("--rounds", type=int, default=24, help="how often each program runs")
    parser.add_argument("--again", action="store_true", help="start from the minima of the last run, which must be of the same code")
    parser.add_argument("--peer", action="append", default=[], metavar="PROGRAM", help="one more program, which prints lines of `who operation field ns`")
    parser.add_argument("--cpu", default=this_cpu(), help="the heading of this CPU's column (%(default)s)")
    options = parser.parse_args()
    if not options.cpu:
        parser.error("this CPU tells no name, so give one with --cpu")
    times = measure(programs(options.part) + [("others", [peer]) for peer in options.peer], options.rounds, options.again)
    slow_peers(times)
    page = with_column(PAGE.read_text(), options.cpu, partial(cell, times))
    PAGE.write_text(page)
    PAGE.with_suffix(".svg").write_text(chart(page))
    print(f"{PAGE} has the figures, under {options.cpu}")


if __name__ == "__main__":
    main()
