"""Builds the timing programs, and keeps the least time of each line over many rounds."""

import json
import os
import subprocess
from pathlib import Path

HERE = Path(__file__).parent.resolve()
FORCED = ["avx2", "pclmul", "portable", "comb"]
DEBUG = {"plain": 0, "optimised dependencies": 3}
PEER_CPUS = ["native", "znver3"]
BUILDS = {"default": ""} | {cpu: f"-C target-cpu={cpu}" for cpu in PEER_CPUS} | {name: f'--cfg gf2m_backend="{name}"' for name in ["vpclmul", *FORCED]}
BUILDS["portable"] += ' --cfg polyval_backend="soft"'
FEATURES = {"native": "peers,aws-lc", "znver3": "peers", "default": "prime-peers,large", "portable": "hash-peers"}
# Debian's has no GFNI.
ISAL = HERE / "target/isal"
MINIMA = HERE / "target/minima.json"
# Nanoseconds by who, operation and field. For gf2m, who is the name of its build. A peer that is kept from GFNI ends in `_avx2`.
Times = dict[tuple[str, str, str], float]
Program = tuple[str, list[str]]


def build(name: str) -> list[str]:
    """The other crates of binary fields are built for this CPU, where they are at their best."""
    command = ["cargo", "build", "-q", "--release", "--target-dir", f"target/{name}", "--features", FEATURES.get(name, "")]
    settings = {"RUSTFLAGS": BUILDS[name]} | ({"RUST_REED_SOLOMON_ERASURE_ARCH": name} if name in PEER_CPUS else {})
    subprocess.run(command, cwd=HERE, env=os.environ | settings, check=True)
    return [f"{HERE}/target/{name}/release/gf2m-compare"]


def build_unoptimised(dependencies: int) -> list[str]:
    setting = f"profile.dev.package.'*'.opt-level={dependencies}"
    subprocess.run(["cargo", "build", "-q", "--target-dir", f"target/debug-{dependencies}", "--config", setting], cwd=HERE, check=True)
    return [f"{HERE}/target/debug-{dependencies}/debug/gf2m-compare"]


def build_c_peers() -> list[str]:
    if not ISAL.exists():
        subprocess.run(["micromamba", "create", "-qy", "-p", ISAL, "-c", "conda-forge", "isa-l=2.32"], check=True)
    isal = [f"-I{ISAL}/include", f"{ISAL}/lib/libisal.so", f"-Wl,-rpath,{ISAL}/lib"]
    libraries = ["-lcrypto", "-lntl", "-lflint", "-lgmp", "-lgf2x", "-pthread"]
    subprocess.run(["g++", "-O2", "-std=c++17", "-Wno-deprecated-declarations", "peers.cpp", "-o", "target/peers", *isal, *libraries], cwd=HERE, check=True)
    return [f"{HERE}/target/peers"]


def measure(programs: list[Program], rounds: int, adds_to_earlier: bool) -> Times:
    """The programs take turns, because a neighbour on the host slows some code far more than other code."""
    times = {tuple(key): time for key, time in json.loads(MINIMA.read_text())} if adds_to_earlier else {}
    for _ in range(rounds):
        for name, command in programs:
            for line in subprocess.check_output(command, text=True).splitlines():
                who, operation, field, time = line.split()
                key = (name if who == "gf2m" else f"{who}_avx2" if name == "znver3" else who, operation, field)
                times[key] = min(times.get(key, float("inf")), float(time))
        MINIMA.write_text(json.dumps(list(times.items())))
    return times
