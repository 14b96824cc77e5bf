#!/usr/bin/env python3
"""Times gf2m beside other libraries, and prints the tables of docs/performance.md.

    report.py            everything; it also redraws docs/performance.svg
    report.py openssl    only the ratios to OpenSSL, which is quick
    report.py large      only the fields above degree 576, and the rings
    report.py debug      only the unoptimised builds, which need no other library

It needs g++, libssl-dev, libntl-dev, libflint-dev, libisal-dev and libgf2x-dev. The programs take turns for
several rounds, and each figure is the least, because a busy machine slows some code far more than other code.
"""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from chart import draw

HERE = Path(__file__).parent.resolve()
ROUNDS = 24
FORCED = ["avx2", "pclmul", "portable", "comb"]
BUILDS = {"default": "", "native": "-C target-cpu=native"} | {name: f'--cfg gf2m_backend="{name}"' for name in FORCED}
BUILDS["portable"] += ' --cfg polyval_backend="soft"'
CURVES = ["2^163", "2^233", "2^283", "2^409", "2^571"]
FORCED_FIELDS = ["2^8", "2^128", "polyval", *CURVES]
CRATES = {"2^8": "gf256", "2^64": "p3", "2^127": "crrl", "2^128": "p3", "2013265921^4": "p3", "Goldilocks^2": "p3"}
FIELDS = ["2^8", "2^64", "2^127", "2^128", *CURVES, "2^1223", "2^2048", "3^97", "3^509", "2013265921^4", "Goldilocks^2"]
LARGE = ["2^577", "2^1223", "2^2048", "2^4096", "2^9689", "Gnb<577,4>", "Gnb<1236,3>", "Onb1<9948>", "Onb2<9998>"]
RINGS = [f"x^{r}+1" for r in (12323, 17669, 24659, 35851, 40973, 57637)]
Times = dict[tuple[str, str, str], float]


def build(name: str) -> list[str]:
    """The other crates of binary fields are built for this CPU, where they are at their best."""
    features = {"native": ["--features", "peers,aws-lc"], "default": ["--features", "prime-peers,large"], "portable": ["--features", "hash-peers"]}.get(name, [])
    command = ["cargo", "build", "-q", "--release", "--target-dir", f"target/{name}", *features]
    subprocess.run(command, cwd=HERE, env=os.environ | {"RUSTFLAGS": BUILDS[name]}, check=True)
    return [f"{HERE}/target/{name}/release/gf2m-compare"]


def measure(programs: list[tuple[str, list[str]]]) -> Times:
    times: Times = {}
    for _ in range(ROUNDS):
        for name, command in programs:
            for line in subprocess.check_output(command, text=True).splitlines():
                who, operation, field, time = line.split()
                key = (name if who == "gf2m" else who, operation, field)
                times[key] = min(times.get(key, float("inf")), float(time))
    return times


def figure(time: float | None) -> str:
    return "" if time is None else f"{time:.0f}" if time >= 100 else f"{time:#.3g}"


def table(title: str, header: list[str], rows: list[list[str]]) -> None:
    print(f"\n{title}\n")
    for row in [header, ["---"] + ["---:"] * (len(header) - 1), *rows]:
        print("| " + " | ".join(row) + " |")


def beside(times: Times, peer: str, operation: str, field: str) -> str:
    time = times.get((peer, operation, field))
    return f"{figure(time)} ({time / times['default', operation, field]:.2f}×)" if time else ""


def peers(times: Times) -> None:
    rows = []
    for field in FIELDS:
        for operation in ("mul", "inv"):
            other = CRATES.get(field, "flint")
            third = beside(times, other, operation, field)
            cells = [beside(times, peer, operation, field) for peer in ("openssl", "ntl")]
            rows.append([f"{field} {operation}", figure(times["default", operation, field]), *cells, third and f"{other} {third}"])
    table("Against other libraries", ["ns", "gf2m", "OpenSSL", "NTL", "Other"], rows)


def operations(times: Times) -> None:
    names = ["mul", "sqr", "sqrt", "solve", "inv"]
    fields = [field for who, operation, field in times if (who, operation) == ("default", "sqrt") and field not in LARGE]
    rows = [[field, *(figure(times["default", name, field]) for name in names)] for field in fields]
    table("Each operation", ["ns", *names], rows)
    for key, time in times.items():
        if key[0] == "default" and key[1] in ("there_and_back", "frobenius", "massey_omura"):
            print(*key[1:], figure(time))


def large(times: Times) -> None:
    names = ["mul", "sqr", "sqrt", "solve", "inv", "encode"]
    rows = [[field, *(figure(times.get(("default", name, field))) for name in names)] for field in LARGE]
    table(f"Large fields, at {2 / times['default', 'two_cycles', 'clock']:.2f} GHz", ["ns", *names], rows)
    names = ["mul", "sparse", "sqr", "rotate", "inv"]
    rows = [[ring, *(figure(times["default", name, ring]) for name in names), beside(times, "gf2x", "mul", ring)] for ring in RINGS]
    table("Rings", ["ns", *names, "gf2x mul"], rows)


def jobs(times: Times) -> None:
    cycle, columns = times["default", "two_cycles", "clock"] / 2, ["default", *FORCED]
    cycles = lambda name, field, operations: " / ".join(figure(times[name, operation, field] / cycle) for operation in operations)
    rows = [[field, *(cycles(name, field, ["ladder", "independent"]) for name in columns)] for field in CURVES]
    table(f"Whole jobs, at {1 / cycle:.2f} GHz", ["Ladder step / product, cycles", *columns], rows)
    names = ["ladder", "independent", "sum", "lazy_sum"]
    fields = [field for who, operation, field in times if (who, operation) == ("default", "ladder")]
    table("In each field", ["Cycles", *names], [[field, *(cycles("default", field, [name]) for name in names)] for field in fields])


def towers(times: Times) -> None:
    names = ["mul", "independent", "sqr", "inv", "by_base"]
    rows = []
    for field in (field for who, operation, field in times if (who, operation) == ("default", "by_base")):
        rows.append([field, *(figure(times["default", name, field]) for name in names)])
        rows += [[peer, *(beside(times, peer, name, field) for name in names)] for peer in ("crrl", "p3") if (peer, "mul", field) in times]
    table("Towers", ["ns", *names], rows)


def builds(times: Times) -> None:
    columns = ["default", *FORCED]
    cells = lambda field: [" / ".join(figure(times[name, operation, field]) for operation in ("mul", "inv")) for name in columns]
    table("Back ends", ["mul / inv, ns", *columns], [[field, *cells(field)] for field in FORCED_FIELDS])
    print("polyval's software back end: mul", figure(times["rustcrypto_soft", "mul", "polyval"]))


def hashes(times: Times) -> None:
    lens = [field for who, operation, field in times if (who, operation) == ("default", "ghash")]
    rows = {
        "GHASH": ("default", "ghash"),
        "with a new key": ("default", "ghash_new_key"),
        "the `ghash` crate": ("rustcrypto", "ghash"),
        "AWS-LC": ("aws-lc", "ghash"),
        "POLYVAL": ("default", "polyval"),
        "the `polyval` crate": ("rustcrypto", "polyval"),
        "GHASH, `avx2`": ("avx2", "ghash"),
        "GHASH, `portable`": ("portable", "ghash"),
        "the `ghash` crate in software": ("rustcrypto_soft", "ghash"),
    }
    times = times | {("aws-lc", "ghash", size): times["aws-lc", "gmac", size] - times["aws-lc", "gmac", "0"] for size in lens}
    table("Hashes", ["ns for so many bytes", *lens], [[name, *(figure(times[*key, size]) for size in lens)] for name, key in rows.items()])


def slices(times: Times) -> None:
    hashes(times)
    shards = [field for who, operation, field in times if who == "isal"]
    rows = [["gf2m", *(figure(times["default", "encode", size]) for size in shards)], ["ISA-L", *(beside(times, "isal", "encode", size) for size in shards)]]
    table("Reed-Solomon 10+4", ["ns for shards of so many bytes", *shards], rows)

    names = ["mul", "mul_add", "fold", "dot", "horner", "batch_invert"]
    cases = [field for who, operation, field in times if (who, operation) == ("default", "loop_mul")]
    longest = {case.split("/")[0]: case for case in cases}.values()
    rows = []
    for case in longest:
        rows.append([case.split("/")[0], *(figure(times["default", name, case]) for name in ["loop_mul", *names])])
        if ("p3", "mul", case) in times:
            rows.append(["p3, packed", "", *(beside(times, "p3", name, case) for name in names)])
    table("Slices of 8 KiB", ["ns for each element", "loop", *names], rows)
    excess = lambda name, case: (times["default", name, case] - times["default", "loop_" + name, case]) * int(case.split("/")[1])
    print("most ns over the plain loop, for a call:", *sorted((round(excess(name, case), 1), name, case) for name in names for case in cases)[-3:])
    for (who, operation, field), time in times.items():
        if operation in ("mul_add_8k", "matrix_by_rows", "matrix_by_columns", "there_and_back_truncated") and who in ("default", "reed-solomon-simd"):
            print(who, operation, field, figure(time))


def debug() -> None:
    columns = {"plain": 0, "dependencies at opt-level 3": 3}
    fields = ["2^163", "2^283", "2^571"]
    programs = []
    for name, level in columns.items():
        setting = f"profile.dev.package.'*'.opt-level={level}"
        subprocess.run(["cargo", "build", "-q", "--target-dir", f"target/debug-{level}", "--config", setting], cwd=HERE, check=True)
        programs += [(name, [f"{HERE}/target/debug-{level}/debug/gf2m-compare", field, operation]) for field in fields for operation in ("mul", "inv")]
    times = measure(programs)
    cells = lambda field: [" / ".join(figure(times[name, operation, field]) for operation in ("mul", "inv")) for name in columns]
    table("Debug builds", ["mul / inv, ns", *columns], [[field, *cells(field)] for field in fields])


def main() -> None:
    if sys.argv[1:] == ["debug"]:
        return debug()
    if sys.argv[1:] not in ([], ["openssl"], ["large"]):
        sys.exit(__doc__)
    (HERE / "target").mkdir(exist_ok=True)
    libraries = ["-lcrypto", "-lntl", "-lflint", "-lgmp", "-lisal", "-lgf2x", "-pthread"]
    subprocess.run(["g++", "-O2", "-std=c++17", "peers.cpp", "-o", "target/peers", *libraries], cwd=HERE, check=True)
    others = [f"{HERE}/target/peers", "mul", "inv", "encode"]
    if sys.argv[1:] == ["large"]:
        ours = build("default")
        times = measure([("others", [*others, *LARGE[1:3], *RINGS]), *(("default", [*ours, word]) for word in ["clock", *LARGE, *RINGS])])
        rows = [[f"{field} {name}", figure(times["default", name, field]), *(beside(times, peer, name, field) for peer in ("openssl", "ntl"))] for field in LARGE[1:3] for name in ("mul", "inv")]
        table("Against other libraries", ["ns", "gf2m", "OpenSSL", "NTL"], rows)
        return large(times)
    if sys.argv[1:]:
        times = measure([("default", build("default")), ("others", [*others, "openssl"])])
        rows = [[f"{field} {name}", figure(times["default", name, field]), beside(times, "openssl", name, field)] for field in CURVES for name in ("mul", "inv")]
        return table("Against OpenSSL", ["ns", "gf2m", "OpenSSL"], rows)
    with ThreadPoolExecutor(2) as pool:
        programs = dict(zip(BUILDS, pool.map(build, BUILDS)))
    # The forced back ends leave out most slices, which would take them most of the time.
    forced = [(name, [*programs[name], word]) for name in FORCED for word in [*FORCED_FIELDS, "ghash"]]
    times = measure([("default", programs["default"]), ("others", others), ("native", programs["native"]), *forced])
    print("back end:", *(field for who, operation, field in times if (who, operation) == ("default", "backend")))
    for section in (peers, jobs, towers, operations, large, builds, slices):
        section(times)
    best_peer = lambda operation, field: min((time, who) for (who, *rest), time in times.items() if rest == [operation, field] and who not in BUILDS)
    bars = {
        title: [(field, best_peer(operation, field)[1], best_peer(operation, field)[0] / times["default", operation, field]) for field in FIELDS]
        for title, operation in (("Multiply", "mul"), ("Invert", "inv"))
    }
    (HERE.parent / "docs/performance.svg").write_text(draw(bars))


main()
