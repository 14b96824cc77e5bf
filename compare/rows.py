"""What each row of docs/performance.md is made of."""

from measure import BUILDS, DEBUG, Times

# The build of gf2m, the operation and the field.
Key = tuple[str, str, str]
CURVES = ["2^163", "2^233", "2^283", "2^409", "2^571"]
RINGS = {"HQC-1": "x^17669+1", "HQC-3": "x^35851+1", "HQC-5": "x^57637+1", "BIKE level 1": "x^12323+1", "BIKE level 3": "x^24659+1"}
NAMES = {"aws-lc": "AWS-LC", "flint": "FLINT", "isal": "ISA-L", "p3": "Plonky3", "rustcrypto": "RustCrypto"}
IN_MICROSECONDS = {"algebra", "transforms", "codes"}
# The elements in 8 KiB.
SLICES = {"2^4": 8192, "2^8": 8192, "2^12": 4096, "2^16": 4096, "2^32": 2048, "2^64": 512, "2^128": 512, "2^233": 256, "2^571": 102}
JOBS = {
    **{f"GHASH of {size} bytes": ("ghash", size) for size in ("16", "64", "256", "1200", "16384")},
    "GHASH of 64 bytes, with a new key": ("ghash_new_key", "64"),
    "POLYVAL of 16384 bytes": ("polyval", "16384"),
    **{f"{scheme} {job}": (operation, ring) for scheme, ring in RINGS.items() for job, operation in (("product", "mul"), ("inverse", "inv"), ("product by positions", "sparse"))},
    "Scaling 8 KiB in 2^16": ("mul_add_8k", "2^16"),
    "Folding in 2^128, each element": ("fold", "2^128/512"),
    "Dot product in 2^128, each element": ("dot", "2^128/512"),
}
ALGEBRA = {
    "`solve` in `Aes`, 44 rows": ("algebra", "solve/44"),
    "`solve` in `Aes`, 96 rows": ("algebra", "solve/96"),
    "MAYO-1's main product": ("algebra", "packed_product/MAYO-1"),
    "`matrix::mul` in `Aes`, 256 by 256": ("algebra", "mul/256"),
    "`evaluate`, degree 64 at 3488 points of `McEliece12`": ("algebra", "evaluate/3488"),
    "`berlekamp_massey` of 128 such elements": ("algebra", "berlekamp_massey/128"),
    "`Polynomial::factor`, degree 256 over `Gf2m<16>`": ("algebra", "factor/256"),
    "`Embedding::dot` of 2^16 of `Aes` and of `Ghash`": ("subfield_dot", "65536"),
    "`batch_invert` of 2^16 of `Ghash`": ("long_batch_invert", "65536"),
}
DEBUG_JOBS = {
    **{f"`{name}` at degree {degree}": (operation, f"2^{degree}") for name, operation in (("*", "mul"), ("invert", "inv")) for degree in (163, 571)},
    **{f"`slice::mul_add` of 8 KiB in {field}": ("mul_add_8k", field) for field in ("2^8", "2^16")},
    "`solve` in `Aes`, 44 rows": ("algebra", "solve/44"),
    "`encode` of `cauchy`, 10+4 shards of 4096 bytes": ("erasure", "encode/cauchy/10+4/4096"),
}


def keys(table: str, label: str) -> list[Key]:
    """The figures of a cell, in their order."""
    name = label.replace("`", "")
    word, parts = name.replace(", ", ","), name.removesuffix(" bytes").split(", ")
    match table:
        case "curves":
            return [("default", step, word) for step in ("ladder", "one_ladder", "many_ladders")]
        case "jobs":
            return [("default", *JOBS[label])]
        case "operations":
            return [("default", operation, word) for operation in ("mul", "sqr", "inv", "solve")]
        case "slices":
            return [("default", operation, f"{word}/{SLICES[word]}") for operation in ("mul", "mul_add", "dot", "batch_invert")]
        case "maps":
            return [("default", operation, name.replace(" ", "_")) for operation in ("map_loop", "map")]
        case "algebra":
            return [("default", *ALGEBRA[label])]
        case "transforms":
            return [(build, "ntt", f"forward/{parts[0]}/{parts[1].replace(' rows of ', 'x')}") for build in ("default", "vpclmul")]
        case "codes":
            operation = {"encode": "encode", "reconstruct": "new_loss"}[parts[0]]
            return [(build, "erasure", "/".join([operation, *parts[1:]])) for build in ("default", "vpclmul")]
        case "backends":
            return [(word, operation, field) for operation, field in (("mul", "2^128"), ("mul", "2^233"), ("mul", "2^571"), ("inv", "2^233"))]
        case "textbook":
            method = name.replace(": ", ":").replace(" ", "_")
            return [("default", "inv" if "Itoh" in name else method, field) for field in ("2^173", "2^571", "Onb2<173>")]
        case "debug":
            return [(build, *DEBUG_JOBS[label]) for build in [*DEBUG, "default"]]
    raise KeyError(table)


def figure(time: float) -> str:
    return f"{time:.0f}" if time >= 99.95 else f"{time:#.3g}"


def rivals(times: Times, key: Key) -> dict[str, float]:
    """Beside a forced back end stand the peers that are kept from GFNI."""
    found = {who: time for (who, *job), time in times.items() if (*job,) == key[1:] and who not in [*BUILDS, *DEBUG]}
    alike = {who.removesuffix("_avx2"): time for who, time in found.items() if who.endswith("_avx2") == (key[0] != "default")}
    return {NAMES.get(who, who): time for who, time in alike.items()}


def cell(times: Times, table: str, label: str, peer: str) -> str | None:
    """None unless the row was timed in each of its builds."""
    wanted = keys(table, label)
    timed = [key for key in wanted if key in times]
    # Only a last figure may be missing, which is one that some fields or CPUs do not have.
    if timed != wanted and (timed != wanted[:-1] or table not in ("operations", "textbook", "transforms", "codes")):
        return None
    if table == "textbook":
        return " / ".join(f"{times[key] / times['default', 'mul', key[2]]:.0f}" for key in timed)
    figures, named = [], peer.split(" or ")
    for key in timed:
        # The peers have one ladder.
        others = rivals(times, timed[0] if table == "curves" else key)
        figures.append(figure(times[key] / (1000 if table in IN_MICROSECONDS else 1)))
        if set(named) <= set(others):
            best = min(others[name] for name in named)
            figures[-1] += f" ({best / times[key]:.2f})"
            if best > min(others.values()):
                print(f"{label}: {min(others, key=others.get)} was faster than {peer}")
    return " / ".join(figures)
