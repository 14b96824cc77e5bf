#!/usr/bin/env python3
"""Single-steps the same operations on different secrets, on this CPU's best back end.

The instructions, the registers that form each address, and the operands of each division must be
the same every time. This reaches the AVX-512, VPCLMULQDQ and GFNI code, which valgrind cannot run.
"""

import os
import random
import re
import struct
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

HERE = Path(__file__).parent.resolve()
WORK = HERE / "target" / "trace"
TRIPLE = "x86_64-unknown-linux-gnu"
PROGRAM = WORK / TRIPLE / "release" / "secrets"
REGISTERS = "ax bx cx dx si di bp sp 8 9 10 11 12 13 14 15".split()
SECRET_BYTES = 4096


def build() -> dict[int, str]:
    """Links statically at a fixed address, so that one listing covers all the code."""
    flags = os.environ.get("RUSTFLAGS", "") + " -C target-feature=+crt-static -C relocation-model=static"
    command = ["cargo", "build", "-q", "--release", "--bin", "secrets", "--target", TRIPLE, "--target-dir", WORK]
    subprocess.run(command, cwd=HERE, env=os.environ | {"RUSTFLAGS": flags}, check=True)
    subprocess.run(["cc", "-O2", HERE / "step.c", "-o", WORK / "step"], check=True)
    text = subprocess.check_output(["objdump", "-d", "-Mintel", "--no-show-raw-insn", PROGRAM], text=True)
    return {int(address, 16): code for address, code in re.findall(r"^ +([0-9a-f]+):\t([^#\n]*)", text, re.M)}


def timed_registers(instruction: str) -> int:
    if re.match(r"i?div", instruction):
        watched = instruction + " rax rdx"
    elif re.match(r"(data16 |cs )*(lea|nop)", instruction):
        return 0
    else:
        watched = " ".join(re.findall(r"\[.*?\]", instruction))
    names = re.findall(r"\b[re]([a-d]x|[sd]i|[bs]p|\d+)[dwb]?\b", watched)
    return sum(1 << REGISTERS.index(name) for name in set(names))


def trace(mode: str, secret: bytes) -> tuple[str, bytes]:
    log = WORK / f"{secret[:4].hex()}.log"
    backend = subprocess.check_output([WORK / "step", WORK / "table", log, PROGRAM, mode], input=secret)
    steps = log.read_bytes()
    log.unlink()
    return backend.decode().strip(), steps


def compare(mode: str, listing: dict[int, str]) -> tuple[str, list[int], str | None]:
    """Gives the back end, the addresses of the steps, and the first difference."""
    secrets = [bytes(SECRET_BYTES), random.Random(1).randbytes(SECRET_BYTES)]
    with ThreadPoolExecutor() as pool:
        (backend, first), (_, second) = pool.map(lambda secret: trace(mode, secret), secrets)
    steps = list(struct.iter_unpack("QQ", first))
    difference = None
    if first != second:
        pairs = enumerate(zip(steps, struct.iter_unpack("QQ", second)))
        index = next((index for index, (a, b) in pairs if a != b), len(steps) - 1)
        difference = f"step {index}, at {steps[index][0]:x}: {listing.get(steps[index][0])}"
    return backend, [address for address, _ in steps], difference


def main() -> None:
    listing = build()
    (WORK / "table").write_text("".join(f"{address:x} {timed_registers(code):x}\n" for address, code in listing.items()))
    for planted in ("planted-branch", "planted-index"):
        if compare(planted, listing)[2] is None:
            sys.exit(f"trace: {planted} was not caught")
    backend, addresses, difference = compare("short", listing)
    if difference:
        sys.exit(f"trace: {backend} differs between two secrets in {difference}")
    executed = "\n".join(listing[address] for address in set(addresses))
    if re.search("^vp?(gather|scatter)", executed, re.M):
        sys.exit("trace: an instruction takes its addresses from a vector, which is not compared")
    if backend == "avx512" and not all(re.search(code, executed) for code in ("gf2p8mul", "gf2p8affine", "clmul.* zmm")):
        sys.exit("trace: the AVX-512 code was not reached")
    print(f"trace: {backend} took the same {len(addresses)} steps for two secrets, and both planted leaks were caught")


main()
