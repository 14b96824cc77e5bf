#!/usr/bin/python3
"""Runs the machine code for other CPUs in an emulator, on different secrets.

The branches, the addresses and the operands of every division must be the same every time. On a CPU
whose multiplier leaks, so must the operands of every multiplication. It also prints what the
functions cost, and holds some to a budget. On the Cortex-M4 it runs the example `firmware` too.
"""

import os
import random
import re
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path

import unicorn as uc
from elftools.elf.elffile import ELFFile
from unicorn import arm64_const, arm_const, riscv_const

HERE = Path(__file__).parent.resolve()
LLVM = "19"
MEMORY, OPERANDS, STACK_TOP, RETURN = 0x80_0000, 0x70_0000, 0x7F_0000, 0x7F_1000
OPERAND_BYTES = 256
MAX_TABLE_BYTES = 4096
BUDGETS = {
    ("thumbv7em-none-eabi", "binary_233::mul"): {"instructions": 2400, "code bytes": 4096},
    ("thumbv7em-none-eabi", "binary_233::invert"): {"instructions": 55000, "code bytes": 4096},
}


@dataclass
class Cpu:
    target: str
    engine: tuple[int, int]
    # Of the first argument, the stack pointer and the return address.
    registers: tuple[int, int, int]
    constants: object
    prefix: str
    multiplier_leaks: bool = False
    flags: str = ""


ARM = (uc.UC_ARCH_ARM, uc.UC_MODE_THUMB), (arm_const.UC_ARM_REG_R0, arm_const.UC_ARM_REG_SP, arm_const.UC_ARM_REG_LR), arm_const, "UC_ARM_REG_"
RISCV = (uc.UC_ARCH_RISCV, uc.UC_MODE_RISCV32), (riscv_const.UC_RISCV_REG_A0, riscv_const.UC_RISCV_REG_SP, riscv_const.UC_RISCV_REG_RA), riscv_const, "UC_RISCV_REG_"
ARM64 = (uc.UC_ARCH_ARM64, uc.UC_MODE_ARM), (arm64_const.UC_ARM64_REG_X0, arm64_const.UC_ARM64_REG_SP, arm64_const.UC_ARM64_REG_LR), arm64_const, "UC_ARM64_REG_"
CPUS = [
    Cpu("thumbv6m-none-eabi", *ARM, multiplier_leaks=True),
    Cpu("thumbv7m-none-eabi", *ARM, multiplier_leaks=True),
    Cpu("thumbv7em-none-eabi", *ARM),
    Cpu("riscv32imac-unknown-none-elf", *RISCV),
    Cpu("aarch64-unknown-none", *ARM64, flags="-C target-feature=+aes,-strict-align"),
]


@dataclass
class Trace:
    blocks: list[tuple[int, int]] = field(default_factory=list)
    addresses: list[int] = field(default_factory=list)
    operands: list[tuple[int, ...]] = field(default_factory=list)


def timed_operands(instruction: str, multiplier_leaks: bool) -> list[str]:
    """The registers on whose values its time may depend."""
    mnemonic, *operands = re.split(r"[\s,]+", re.sub(r"\s*(@|//|#) .*", "", instruction).strip())
    if multiplier_leaks and re.match("ml[as]", mnemonic):
        # The last is only added.
        return operands[1:3]
    is_timed = re.match("[us]?div|rem", mnemonic) or multiplier_leaks and re.match("[us]?(mul|mlal|maal)", mnemonic)
    return operands[-2:] if is_timed else []


class Program:
    def __init__(self, cpu: Cpu, name: str = "bare") -> None:
        flags = f"{cpu.flags} -C linker=ld.lld-{LLVM} -C link-arg=--entry=0"
        command = [HERE.parent / ".ci/cross-cargo", cpu.target, "build", "-q", "--release", "--bin", name, "--no-default-features", "--features", "bare"]
        subprocess.run(command, cwd=HERE, env=os.environ | {"RUSTFLAGS": flags}, check=True)
        path = HERE / "target/cross" / cpu.target / "release" / name
        with open(path, "rb") as file:
            elf = ELFFile(file)
            self.segments = [(part["p_vaddr"], part.data()) for part in elf.iter_segments("PT_LOAD")]
            constants = elf.get_section_by_name(".rodata")
            self.constants = range(constants["sh_addr"], constants["sh_addr"] + constants["sh_size"])
        symbols = subprocess.check_output([f"llvm-nm-{LLVM}", "-CS", path], text=True)
        self.functions = [(int(start, 16), int(size, 16), name) for start, size, name in re.findall(r"^(\w+) (\w+) [tTW] (.*)", symbols, re.M)]
        code = subprocess.check_output([f"llvm-objdump-{LLVM}", "-d", "--no-show-raw-insn", path], text=True)
        self.listing = {int(address, 16): text for address, text in re.findall(r"^ +([0-9a-f]+):\s+(.*)", code, re.M)}
        self.timed = {address: names for address, text in self.listing.items() if (names := timed_operands(text, cpu.multiplier_leaks))}
        self.cpu, self.thumb = cpu, int(cpu.engine[0] == uc.UC_ARCH_ARM)

    def entry_points(self) -> dict[str, int]:
        matches = ((re.match(r"bare::(\w+::\w+)", name), start) for start, _, name in self.functions)
        return {match[1]: start for match, start in matches if match}

    def machine(self, secret: bytes) -> uc.Uc:
        machine = uc.Uc(*self.cpu.engine)
        machine.mem_map(0, MEMORY)
        for address, data in [*self.segments, (OPERANDS, secret)]:
            machine.mem_write(address, data)
        for register, value in zip(self.cpu.registers, (OPERANDS, STACK_TOP, RETURN | self.thumb)):
            machine.reg_write(register, value)
        return machine

    def run(self, start: int, secret: bytes) -> Trace:
        machine, trace = self.machine(secret), Trace()
        machine.hook_add(uc.UC_HOOK_BLOCK, lambda _, address, size, __: trace.blocks.append((address, size)))
        machine.hook_add(uc.UC_HOOK_MEM_READ | uc.UC_HOOK_MEM_WRITE, lambda _, __, address, *___: trace.addresses.append(address))
        for address, names in self.timed.items():
            registers = [getattr(self.cpu.constants, self.cpu.prefix + name.upper()) for name in names]
            record = lambda machine, address, _, registers: trace.operands.append((address, *map(machine.reg_read, registers)))
            machine.hook_add(uc.UC_HOOK_CODE, record, registers, address, address)
        machine.emu_start(start | self.thumb, RETURN)
        return trace

    def difference(self, a: Trace, b: Trace) -> str | None:
        def function(address: int) -> str:
            return next(name for start, size, name in self.functions if 0 <= address - (start & ~1) < size)

        for (address, _), x, y in zip(a.blocks, a.blocks[1:], b.blocks[1:]):
            if x != y:
                return f"the branch after {address:x}, in {function(address)}, depends on a secret"
        for x, y in zip(a.operands, b.operands):
            if x != y:
                return f"the {self.listing[x[0]].split()[0]} at {x[0]:x}, in {function(x[0])}, takes a secret"
        return None if a == b else "an address depends on a secret"

    def cost(self, trace: Trace) -> dict[str, int]:
        lengths = {block: sum(address in self.listing for address in range(block[0], sum(block))) for block in set(trace.blocks)}
        reached = [size for start, size, _ in self.functions if any(0 <= address - (start & ~1) < size for address, _ in lengths)]
        return {
            "instructions": sum(lengths[block] for block in trace.blocks),
            "code bytes": sum(reached),
            "table bytes": 64 * len({address // 64 for address in trace.addresses if address in self.constants}),
            "stack bytes": STACK_TOP - min((address for address in trace.addresses if address > OPERANDS + OPERAND_BYTES), default=STACK_TOP),
        }


def check_firmware(cpu: Cpu) -> list[str]:
    """It has no allocator, so it links only if nothing allocates."""
    program = Program(cpu, "firmware")
    start = next(start for start, _, name in program.functions if name.startswith("firmware::self_test"))
    machine = program.machine(b"")
    machine.emu_start(start | program.thumb, RETURN)
    stack = len(machine.mem_read(OPERANDS, STACK_TOP - OPERANDS).lstrip(b"\0"))
    print(f"emulate: {cpu.target} firmware: {sum(size for _, size, _ in program.functions)} code bytes, {stack} stack bytes")
    return [] if machine.reg_read(cpu.registers[0]) == 1 else [f"the firmware's self-test failed on {cpu.target}"]


def check(cpu: Cpu) -> list[str]:
    program, failures = Program(cpu), check_firmware(cpu) if cpu.target == "thumbv7em-none-eabi" else []
    # The last has equal operands, and makes the choice 1.
    secrets = [bytes(OPERAND_BYTES), random.Random(1).randbytes(OPERAND_BYTES), b"\x01" * OPERAND_BYTES]
    entry_points = program.entry_points()
    expected = {"planted::branch", "planted::index", "planted::division", "binary_233::mul", "binary_233::invert"}
    if cpu.target.startswith("thumbv7m-"):
        expected |= {f"accumulating::{name}_{factor}" for name in ("mla", "mls") for factor in ("first", "second")}
    if not expected <= entry_points.keys():
        sys.exit(f"emulate: functions are missing for {cpu.target}")
    for name, start in sorted(entry_points.items()):
        # Too slow to emulate on the comb, and no different from the smaller ones.
        if name == "binary_571::invert" and cpu.engine[0] != uc.UC_ARCH_ARM64:
            continue
        traces = [program.run(start, secret) for secret in secrets]
        leak = next(filter(None, (program.difference(traces[0], trace) for trace in traces[1:])), None)
        # GF(p^n) is documented to need a good multiplier, so it shows that this check sees one.
        multiplies = name.startswith("accumulating") or name in ("quartic::mul", "quartic::cube", "quartic::invert")
        must_leak = name.startswith("planted") or cpu.multiplier_leaks and multiplies
        if bool(leak) != must_leak:
            failures.append(f"{name} on {cpu.target}: {leak or 'the leak was not caught'}")
        if re.fullmatch(r"binary_\d{3}::(mul|invert)", name):
            cost = program.cost(traces[1])
            print(f"emulate: {cpu.target} {name}:", ", ".join(f"{value} {unit}" for unit, value in cost.items()))
            budget = BUDGETS.get((cpu.target, name), {})
            failures += [f"{name} on {cpu.target} takes over {most} {unit}" for unit, most in budget.items() if cost[unit] > most]
            if cpu.engine[0] != uc.UC_ARCH_ARM64 and cost["table bytes"] > MAX_TABLE_BYTES:
                sys.exit("emulate: the tables are too large for a microcontroller")
    print(f"emulate: {cpu.target}: {len(entry_points)} functions, {len(failures)} failures")
    return failures


chosen = [cpu for cpu in CPUS if len(sys.argv) == 1 or cpu.target in sys.argv]
sys.exit("\n".join(failure for cpu in chosen for failure in check(cpu)) or (0 if chosen else "no such target"))
