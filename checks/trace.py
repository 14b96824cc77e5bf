#!/usr/bin/env python3
"""Traces a program on different secrets: trace.py PROGRAM BACKEND...

The program is src/bin/trace.rs, linked statically at a fixed address, so that one disassembly covers
all the code. The branches, the registers that form each address, and the operands of each division
must be the same every time. A back end that this CPU lacks runs on an emulated one.
"""

import json
import subprocess
import sys
from pathlib import Path

from rewrite import Rewriter

ON_CPU = Path(__file__).parent.resolve().parent / ".ci/on-cpu"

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
# Just the kinds that each back end must reach.
BACKENDS = {
    "portable": set(),
    "pclmul": {"legacy"},
    "avx2": {"xmm"},
    "vpclmul": {"xmm", "ymm"},
    "avx512": {"xmm", "ymm", "zmm", "listing", "gfni"},
}
# The instruction at which each planted leak must be found.
PLANTED = {"branch": "j", "index": "mov", "division": "div"}


def check(rewriter: Rewriter, program: Path, backend: str) -> None:
    lines = subprocess.check_output([ON_CPU, backend, program, backend], text=True).splitlines()
    cases = {name: (reached, list(filter(None, (rewriter.sites[site] for site in sites))), sites) for name, reached, sites in map(json.loads, lines)}
    for name, mnemonic in PLANTED.items():
        if not any(site.mnemonic.startswith(mnemonic) for site in cases[name][1]):
            sys.exit(f"trace: the planted {name} was not caught on {backend}")
    reached, sites, is_different = cases["all"]
    if is_different:
        places = "".join(f"\n  {site.address:x}: {site.mnemonic} {site.operands}, in {site.function}" for site in sites)
        sys.exit(f"trace: {backend} differs between secrets at{places}")
    if (found := {list(MARKERS)[marker] for marker in reached}) != BACKENDS[backend]:
        sys.exit(f"trace: {backend} ran the kinds of instruction {found}, not {BACKENDS[backend]}")
    print(f"trace: {backend} is the same on three secrets, and the planted leaks were caught")


def main() -> None:
    if len(sys.argv) < 3 or set(sys.argv[2:]) - BACKENDS.keys():
        sys.exit(f"trace: name a program, and some of {', '.join(BACKENDS)}")
    original = Path(sys.argv[1])
    rewriter, program = Rewriter(original, list(MARKERS.values())), original.with_name("rewritten")
    rewriter.write(program)
    for backend in sys.argv[2:]:
        check(rewriter, program, backend)


main()
