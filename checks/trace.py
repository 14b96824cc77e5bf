#!/usr/bin/env python3
"""Traces a default build on different secrets: trace.py [BACKEND...]

The branches, the registers that form each address, and the operands of each division must be the
same every time. A back end that this CPU lacks runs on an emulated one.
"""

import json
import os
import subprocess
import sys
from pathlib import Path

from rewrite import Rewriter

HERE = Path(__file__).parent.resolve()
WORK = HERE / "target" / "trace"
TRIPLE = "x86_64-unknown-linux-gnu"
PROGRAM = WORK / TRIPLE / "release" / "secrets"

# Kinds of instruction. The last takes its addresses from a vector, which is not compared.
MARKERS = {
    "legacy": "pclmul",
    "xmm": r"vpclmul\w* xmm",
    "ymm": r"vpclmul\w* ymm",
    "zmm": r"vpclmul\w* zmm",
    "listing": r"vextracti32x4 xmm\d+,ymm",
    "gfni": "vgf2p8mul",
    "gather": r"vp?(?:gather|scatter)",
}
# The discriminant of each `Backend`, and just the kinds that it must reach.
BACKENDS = {
    "portable": (2, set()),
    "pclmul": (4, {"legacy"}),
    "avx2": (5, {"xmm"}),
    "vpclmul": (6, {"xmm", "ymm"}),
    "avx512": (7, {"xmm", "ymm", "zmm", "listing", "gfni"}),
}
# The instruction at which each planted leak must be found.
PLANTED = {"planted-branch": "j", "planted-index": "mov", "planted-division": "div"}


def build() -> Rewriter:
    """Links statically at a fixed address, so that one disassembly covers all the code."""
    flags = os.environ.get("RUSTFLAGS", "") + " -C target-feature=+crt-static -C relocation-model=static"
    command = ["cargo", "build", "-q", "--release", "--bin", "secrets", "--target", TRIPLE, "--target-dir", WORK]
    subprocess.run(command, cwd=HERE, env=os.environ | {"RUSTFLAGS": flags}, check=True)
    return Rewriter(PROGRAM, list(MARKERS.values()))


def check(rewriter: Rewriter, backend: str) -> None:
    (discriminant, kinds), program = BACKENDS[backend], WORK / f"secrets-{backend}"
    rewriter.write(program, discriminant)
    *lines, used = subprocess.check_output([HERE.parent / ".ci/on-cpu", backend, program, "trace"], text=True).splitlines()
    if used != backend:
        sys.exit(f"trace: ran on {used}, not on {backend}")
    cases = {name: (reached, list(filter(None, (rewriter.sites[site] for site in sites))), sites) for name, reached, sites in map(json.loads, lines)}
    for name, mnemonic in PLANTED.items():
        if not any(site.mnemonic.startswith(mnemonic) for site in cases[name][1]):
            sys.exit(f"trace: {name} was not caught on {backend}")
    reached, sites, is_different = cases["all"]
    if is_different:
        places = "".join(f"\n  {site.address:x}: {site.mnemonic} {site.operands}, in {site.function}" for site in sites)
        sys.exit(f"trace: {backend} differs between secrets at{places}")
    if (found := {list(MARKERS)[marker] for marker in reached}) != kinds:
        sys.exit(f"trace: {backend} ran the kinds of instruction {found}, not {kinds}")
    print(f"trace: {backend} is the same on three secrets, and the planted leaks were caught")


def main() -> None:
    if unknown := set(sys.argv[1:]) - BACKENDS.keys():
        sys.exit(f"trace: {', '.join(unknown)} is not one of {', '.join(BACKENDS)}")
    rewriter = build()
    for backend in sys.argv[1:] or BACKENDS:
        check(rewriter, backend)


main()
