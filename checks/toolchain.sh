#!/usr/bin/env bash
# Checks that the library asks no more of compilers, assemblers and dependencies than they promise.
# `toolchain.sh CHECK...` runs just those checks.
set -euo pipefail
cd "$(dirname "$0")/.."
export CARGO_TARGET_DIR=$PWD/checks/target/toolchain
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
fail() { echo "toolchain: $1" >&2; exit 1; }
# All but `large-degrees`, which has no dependency and no assembly, and is slow to build.
features=num-traits,serde,zeroize

lowest_versions() {
  cp -r Cargo.toml README.md build build.rs data src "$work"
  # On its own, so that no development dependency can raise a version.
  sed -i '/^\[dev-dependencies\]/,$d' "$work/Cargo.toml"
  RUSTC_BOOTSTRAP=1 cargo -Zdirect-minimal-versions generate-lockfile -q --manifest-path "$work/Cargo.toml"
  cargo check -q --locked --features $features --manifest-path "$work/Cargo.toml"
}

# Instructions on xmm registers whose names have no `v` are in the legacy encoding.
no_legacy_sse_in_avx_callers() {
  cargo rustc -q --release --manifest-path checks/caller/Cargo.toml -- --emit "obj=$work/caller.o" -C codegen-units=1
  objdump -C --no-show-raw-insn --disassemble=gf2m_caller::built_for_avx2 "$work/caller.o" |
    cut -sf2 | sed 's/^{evex} //' >"$work/caller.s"
  grep -q '^vpclmul.*%xmm[0-9]$' "$work/caller.s" || fail 'no multiplication was inlined'
  ! grep '^[^v].*%xmm' "$work/caller.s" || fail 'a function that is built for AVX has legacy SSE'
}

no_assembly_under_miri() {
  cargo rustc -q --lib --features $features -- --emit "mir=$work/usual.mir"
  grep -q 'asm!(' "$work/usual.mir" || fail 'the usual assembly was not found'
  RUSTFLAGS='--cfg miri' cargo rustc -q --lib --features $features --target-dir "$CARGO_TARGET_DIR/miri" -- --emit "mir=$work/miri.mir" -D warnings
  ! grep 'asm!(' "$work/miri.mir" || fail 'there is assembly under Miri'
}

# The Rust Reference guarantees these two, and neither changes the assembler's state.
only_guaranteed_directives() {
  local used
  used=$(grep -rhoP '(^\s*|")\K\.[a-z_0-9]+(?=[ "]|$)(?! *[.=(])' src/backend | sort -u | xargs)
  [[ $used == '.fill .inst' ]] || fail "the assembler directives in use are: $used"
}

# The listings read rsi and rdi whole, so there they must not be given pointers.
full_registers_on_x32() {
  .ci/cross-cargo x86_64-unknown-linux-gnux32 rustc -q --release --manifest-path checks/caller/Cargo.toml -- \
    --emit "llvm-ir=$work/x32.ll" -C codegen-units=1 -D warnings
  grep -F '{di}' "$work/x32.ll" >"$work/listings.ll" || fail 'no listing was built for x32'
  # The function that is called is a symbol, and in no register.
  ! grep -qP '[(,] ?ptr (?!(nonnull )?@_)' "$work/listings.ll" || fail 'a listing takes a pointer on x32'
}

clear_error_on_16_bits() {
  local errors
  errors=$(cargo check --keep-going --no-default-features --target msp430-none-elf 2>&1) && fail 'msp430 built'
  [[ $errors == *'gf2m needs a CPU of 32 or 64 bits'* ]] || fail "msp430 failed with: $errors"
}

(($#)) || set -- lowest_versions no_legacy_sse_in_avx_callers no_assembly_under_miri \
  only_guaranteed_directives full_registers_on_x32 clear_error_on_16_bits
for check in "$@"; do
  "$check"
  echo "toolchain: $check passed"
done
