#!/usr/bin/env python3
"""Times gf2m beside other libraries, prints the tables of docs/performance.md, and redraws its chart.

It needs micromamba, g++, libssl-dev, libntl-dev, libflint-dev and libgf2x-dev.
"""

import argparse
from concurrent.futures import ThreadPoolExecutor

from chart import draw
from measure import BUILDS, FORCED, HERE, PEER_CPUS, Program, Times, build, build_c_peers, build_unoptimised, measure

CURVES = ["2^163", "2^233", "2^283", "2^409", "2^571"]
FORCED_FIELDS = ["2^8", "2^128", *CURVES]
LARGE = ["2^577", "2^1223", "2^2048", "2^4096", "2^9689", "Gnb<577,4>", "Gnb<1236,3>", "Onb1<9948>", "Onb2<9998>"]
RINGS = [f"x^{r}+1" for r in (12323, 17669, 24659, 35851, 40973, 57637)]
DEBUG = {"plain": 0, "dependencies at opt-level 3": 3}
DEBUG_JOBS = [
    *((operation, field) for field in ("2^163", "2^571") for operation in ("mul", "inv")),
    ("mul_add_8k", "2^8"),
    ("mul_add_8k", "2^16"),
    ("algebra", "solve/44"),
    ("algebra", "packed_product/MAYO-1"),
    ("erasure", "encode/cauchy/10+4/4096"),
]
# To beat these shows little, so they have a line of their own.
SLOW_PEERS = ["openssl", "ntl", "gf2x"]
NAMES = {"aws-lc": "AWS-LC", "flint": "FLINT", "p3": "Plonky3", "rustcrypto": "RustCrypto"}
LANE_BUILDS = ["default", "vpclmul", "avx2", "pclmul", "portable"]
ALGEBRA_BUILDS = ["default", "avx2"]
CODE_BUILDS = ["default", "vpclmul"]
CODE_PEERS = {"p3": "ntt", "reed-solomon-erasure": "erasure", "reed-solomon-simd": "erasure"}
STEPS = ["ladder", "one_ladder", "many_ladders"]
LANE_TABLES = {"plain operators / one ladder / many ladders": STEPS, "fused / from slices": ["fused_round", "round_from_slices"], "loop / slice": ["map_loop", "map"]}
JOBS = [
    *((f"GHASH of {size} bytes", "ghash", size) for size in ("16", "64", "256", "1200", "16384")),
    ("GHASH of 64 bytes, with a new key", "ghash_new_key", "64"),
    ("POLYVAL of 16384 bytes", "polyval", "16384"),
    ("Scaling 8 KiB in 2^16", "mul_add_8k", "2^16"),
    ("Folding in 2^128, each element", "fold", "2^128/512"),
    ("Dot product in 2^128, each element", "dot", "2^128/512"),
    *((f"HQC-{level} product", "mul", RINGS[level]) for level in (1, 3, 5)),
    ("BIKE level 1 product", "mul", RINGS[0]),
    ("BIKE level 1 inverse", "inv", RINGS[0]),
]
CONTESTED = ["2^8", "2^64", "2^127", "2^128", "2^233", "Gls254", "Tower64", "Tower128", "3^97", "3^509", "2013265921^4", "Goldilocks^2"]


def figure(time: float | None) -> str:
    return "" if time is None else f"{time:.0f}" if time >= 99.95 else f"{time:#.3g}"


def table(title: str, header: list[str], rows: list[list[str]]) -> None:
    print(f"\n{title}\n")
    for row in [header, ["---"] + ["---:"] * (len(header) - 1), *rows]:
        print("| " + " | ".join(row).replace("<", "\\<") + " |")


def ours(times: Times, title: str, unit: str, operations: list[str], fields: list[str]) -> None:
    rows = [[field, *(figure(times.get(("default", name, field))) for name in operations)] for field in fields]
    table(title, [unit, *operations], rows)


def timed(times: Times, operation: str) -> list[str]:
    return [field for who, name, field in times if (who, name) == ("default", operation)]


def race(times: Times, operation: str, field: str) -> tuple[float, str, float] | None:
    """Our time, the fastest peer, and its time."""
    others = [(time, who) for (who, *rest), time in times.items() if rest == [operation, field] and who not in [*BUILDS, *DEBUG, *SLOW_PEERS]]
    return (times["default", operation, field], NAMES.get(min(others)[1], min(others)[1]), min(others)[0]) if others else None


def jobs(times: Times) -> None:
    # AWS-LC has no GHASH of its own, so this is its AES-GCM on associated data, less the time for none.
    gmac = {size: time for (_, operation, size), time in times.items() if operation == "gmac"}
    times = times | {("aws-lc", "ghash", size): time - gmac["0"] for size, time in gmac.items()}
    races = [(label, *result) for label, *job in JOBS if (result := race(times, *job))]
    rows = [[label, figure(own), peer, figure(time), f"{time / own:.2f}"] for label, own, peer, time in races]
    table("Whole jobs", ["Job, ns", "gf2m", "Fastest peer", "Its time", "Ratio"], rows)
    (HERE.parent / "docs/performance.svg").write_text(draw([(label, peer, time / own) for label, own, peer, time in races]))
    print("GHASH of 16384 bytes in", *(f"{who} {figure(times[who, 'ghash', '16384'])};" for who in ("avx2", "portable", "rustcrypto", "rustcrypto_soft")))


def single_operations(times: Times) -> None:
    rows = []
    for field in CONTESTED:
        races = [race(times, operation, field) for operation in ("mul", "sqr", "inv")]
        if races[0]:
            rows.append([field, races[0][1], *(f"{result[2] / result[0]:.2f}" if result else "" for result in races)])
    table("Single operations", ["Ratio", "Peer", "mul", "sqr", "inv"], rows)


def slow_peers(times: Times) -> None:
    for peer in SLOW_PEERS:
        for operation in ("mul", "inv"):
            pairs = ((times.get((peer, operation, field)), times.get(("default", operation, field))) for field in CURVES + RINGS)
            if ratios := [theirs / own for theirs, own in pairs if theirs and own]:
                print(f"{peer} {operation}: {min(ratios):.1f} to {max(ratios):.1f} times as long")


def operations(times: Times) -> None:
    ours(times, "Each operation", "ns", ["mul", "sqr", "sqrt", "solve", "inv"], [field for field in timed(times, "sqr") if field not in LARGE + RINGS + timed(times, "by_base")])
    ours(times, "Towers", "ns", ["mul", "independent", "sqr", "inv", "by_base"], timed(times, "by_base"))
    ours(times, "Products that do not wait", "ns", ["independent", "sum", "lazy_sum"], CURVES)


def normal(times: Times) -> None:
    cell = lambda name, field: " / ".join(figure(times["default", f"{kind}_{name}", field]) for kind in ("normal", "dense"))
    rows = [[field.replace(",", ", "), cell("mul", field), cell("inv", field), figure(times["default", "normal_coordinates", field])] for field in timed(times, "normal_mul")]
    table("Normal / Extension", ["B, N, T: ns", "mul", "inv", "to coordinates and back"], rows)


def large(times: Times) -> None:
    ours(times, "Large fields", "ns", ["mul", "sqr", "sqrt", "solve", "inv", "encode"], LARGE)
    ours(times, "Rings", "ns", ["mul", "sparse", "sqr", "rotate", "inv"], RINGS)


def by_build(times: Times, title: str, builds: list[str], fields: list[str]) -> None:
    cell = lambda name, field: " / ".join(figure(times[name, operation, field]) for operation in ("mul", "inv"))
    table(title, ["ns", *builds], [[field, *(cell(name, field) for name in builds)] for field in fields])


def debug(times: Times) -> None:
    rows = [[" ".join(job), *(figure(times[name, *job]) for name in [*DEBUG, "default"])] for job in DEBUG_JOBS]
    table("Debug builds", ["ns", *DEBUG, "release"], rows)


def slices(times: Times) -> None:
    names, cases = ["mul", "mul_add", "fold", "dot", "horner", "batch_invert"], timed(times, "loop_mul")
    longest = {case.split("/")[0]: case for case in cases}
    rows = [[field, *(figure(times["default", name, case]) for name in ["loop_mul", *names])] for field, case in longest.items()]
    table("Slices of 8 KiB", ["ns for each element", "loop", *names], rows)
    excess = lambda name, case: (times["default", name, case] - times["default", "loop_" + name, case]) * int(case.split("/")[1])
    print("\nmost ns over the plain loop, for a call:", *sorted((round(excess(name, case), 1), name, case) for name in names for case in cases)[-3:])
    for name in ("matrix_by_rows", "matrix_by_columns", "there_and_back_truncated", "there_and_back", "frobenius", "massey_omura"):
        print(name, *(f"{field} {figure(times['default', name, field])}" for field in timed(times, name)))


def lanes(times: Times) -> None:
    rows = []
    for field in [*CURVES, "Gls254"]:
        if result := race(times, "ladder", field):
            own = [times["default", step, field] for step in STEPS]
            rows.append([field, result[1], figure(result[2]), *(f"{figure(time)} ({result[2] / time:.2f})" for time in own)])
    table("A ladder step against the records", ["ns (ratio)", "Fastest peer", "Its time", "plain operators", "one ladder", "many ladders"], rows)
    for title, operations in LANE_TABLES.items():
        cell = lambda name, case: " / ".join(figure(times[name, operation, case]) for operation in operations)
        table(title, ["ns", *LANE_BUILDS], [[case.replace("_", " "), *(cell(name, case) for name in LANE_BUILDS)] for case in timed(times, operations[-1])])
    for operation in ("subfield_dot", "long_batch_invert"):
        print(operation, *(f"{who} {figure(time / 1000)} µs;" for (who, name, _), time in times.items() if name == operation))


def algebra(times: Times) -> None:
    micros = lambda who, job: figure(times[who, "algebra", job] / 1000) if (who, "algebra", job) in times else ""
    columns = [*ALGEBRA_BUILDS, *sorted({who for who, operation, _ in times if operation == "algebra"} - {*ALGEBRA_BUILDS})]
    table("Polynomials and matrices", ["µs", *columns], [[job.replace("_", " "), *(micros(who, job) for who in columns)] for job in timed(times, "algebra")])


def codes(times: Times) -> None:
    def cell(build: str, part: str, case: str, operations: list[str]) -> str:
        keys = [(part, f"{operation}/{case}") for operation in operations if (build, part, f"{operation}/{case}") in times]
        is_peer = lambda who: who not in BUILDS and who.endswith("_avx2") == (build != "default")
        best = lambda key: min((time for (who, *rest), time in times.items() if (*rest,) == key and is_peer(who)), default=None)
        ratio = lambda key: f" ({best(key) / times[build, *key]:.2f})" if best(key) else ""
        return " / ".join(figure(times[build, *key] / 1000) + ratio(key) for key in keys)

    for part, operations in {"ntt": ["forward", "inverse"], "erasure": ["encode", "same_loss", "new_loss"]}.items():
        cases = [job.split("/", 1)[1] for job in timed(times, part) if job.startswith(operations[0])]
        rows = [[case.replace("/", ", "), *(cell(build, part, case, operations) for build in CODE_BUILDS)] for case in cases]
        table(" / ".join(operations), ["µs (ratio)", *CODE_BUILDS], rows)
    for build in CODE_BUILDS:
        print(build, "degree 64 by_ntt / by_poly:", cell(build, "ntt", "degree_64", ["by_ntt", "by_poly"]))


def textbook(times: Times) -> None:
    methods = dict.fromkeys(operation for who, operation, _ in times if who == "default" and ":" in operation)
    fields = timed(times, "invert:Fermat")
    count = lambda method, field: f"{times['default', method, field] / times['default', 'mul', field]:.0f}" if ("default", method, field) in times else ""
    rows = [[method.replace(":", ": ").replace("_", " "), *(count(method, field) for field in fields)] for method in ["inv", *methods]]
    table("The textbook methods", ["Multiplications", *fields], rows)


def programs(part: str | None) -> list[Program]:
    if part == "debug":
        commands = {name: build_unoptimised(level) for name, level in DEBUG.items()} | {"default": build("default")}
        return [(name, [*command, *job]) for name, command in commands.items() for job in DEBUG_JOBS]
    if part == "algebra":
        with ThreadPoolExecutor(2) as pool:
            commands = zip(ALGEBRA_BUILDS, pool.map(build, ALGEBRA_BUILDS))
        return [("others", [*build_c_peers(), "algebra"]), *((name, [*command, "algebra"]) for name, command in commands)]
    if part == "codes":
        with ThreadPoolExecutor(2) as pool:
            commands = dict(zip([*PEER_CPUS, *CODE_BUILDS], pool.map(build, [*PEER_CPUS, *CODE_BUILDS])))
        peers = [(cpu, [*commands[cpu], peer, word]) for cpu in PEER_CPUS for peer, word in CODE_PEERS.items()]
        ours = [(name, [*commands[name], word]) for name in CODE_BUILDS for word in ("ntt", "erasure")]
        return [("others", [*build_c_peers(), "erasure"]), *peers, *ours]
    if part == "lanes":
        with ThreadPoolExecutor(2) as pool:
            *forced, native, default = pool.map(build, [*LANE_BUILDS[1:], "native", "default"])
        words = [word for operations in LANE_TABLES.values() for word in operations]
        ours = [(name, [*command, word]) for name, command in zip(LANE_BUILDS[1:], forced) for word in words]
        return [("default", default), *ours, ("native", [*native, "crrl", "ladder"])]
    if part:
        default, fields = build("default"), LARGE + RINGS if part == "large" else CURVES
        return [("others", [*build_c_peers(), "mul", "inv", *(RINGS if part == "large" else ["openssl"])]), *(("default", [*default, word]) for word in ["clock", *fields])]
    with ThreadPoolExecutor(2) as pool:
        names = ["default", "native", *FORCED]
        commands = dict(zip(names, pool.map(build, names)))
    # The forced back ends leave out most slices, which would take them most of the time.
    forced = [(name, [*commands[name], word]) for name in FORCED for word in [*FORCED_FIELDS, "ghash"]]
    return [("default", commands["default"]), ("others", [*build_c_peers(), "mul", "inv"]), ("native", commands["native"]), *forced]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", nargs="?", choices=["openssl", "large", "lanes", "algebra", "codes", "debug"], help="only the ratios to OpenSSL or the large fields and rings; or instead lanes and slices, polynomials and matrices, transforms and erasure codes, or unoptimised builds")
    parser.add_argument("--rounds", type=int, default=24, help="how often each program runs")
    parser.add_argument("--again", action="store_true", help="start from the minima of the last run, which must be of the same code")
    parser.add_argument("--peer", action="append", default=[], metavar="PROGRAM", help="one more program, which prints lines of `who operation field ns`")
    options = parser.parse_args()
    times = measure(programs(options.part) + [("others", [peer]) for peer in options.peer], options.rounds, options.again)
    if options.part == "debug":
        return debug(times)
    if options.part == "algebra":
        return algebra(times)
    if options.part == "codes":
        return codes(times)
    print("back end:", *timed(times, "backend")[:1], f"at {2 / times['default', 'two_cycles', 'clock']:.2f} GHz")
    if options.part == "lanes":
        lanes(times)
        return slices(times)
    slow_peers(times)
    if options.part != "openssl":
        large(times)
    if not options.part:
        for section in (jobs, single_operations, operations, normal, textbook):
            section(times)
        by_build(times, "Back ends: mul / inv", FORCED, FORCED_FIELDS)


main()
