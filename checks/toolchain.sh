#!/usr/bin/env bash
# Checks that the library asks no more of compilers, assemblers and dependencies than they promise.
# `toolchain.sh CHECK...` runs just those checks.
set -euo pipefail
cd "$(dirname "$0")/.."
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/checks/target}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
fail() { echo "toolchain: $1" >&2; exit 1; }
# All but `large-degrees`, which has no dependency and no assembly, and is slow to build.
features=ctutils,erasure,num-traits,serde,universal-hash,zeroize

lowest_versions() {
  cp -r Cargo.toml README.md build build.rs data src "$work"
  # On its own, so that no development dependency can raise a version.
  sed -i '/^\[\[example\]\]/,$d' "$work/Cargo.toml"
  RUSTC_BOOTSTRAP=1 cargo -Zdirect-minimal-versions generate-lockfile -q --manifest-path "$work/Cargo.toml"
  cargo check -q --locked --features $features --manifest-path "$work/Cargo.toml"
}

# A user's code, as an object file.
build_caller() {
  [[ -e $work/caller.o ]] ||
    cargo rustc -q --release --manifest-path checks/caller/Cargo.toml -- --emit "obj=$work/caller.o" -C codegen-units=1
}

# Instructions on xmm registers whose names have no `v` are in the legacy encoding.
no_legacy_sse_in_avx_callers() {
  build_caller
  objdump -C --no-show-raw-insn --disassemble=gf2m_caller::built_for_avx2 "$work/caller.o" |
    cut -sf2 | sed 's/^{evex} //' >"$work/caller.s"
  grep -q '^vpclmul.*%xmm[0-9]$' "$work/caller.s" || fail 'no multiplication was inlined'
  ! grep '^[^v].*%xmm' "$work/caller.s" || fail 'a function that is built for AVX has legacy SSE'
}

# Each function has a section of its own, by which its unwind information names it.
unwind_information_for_listings() {
  build_caller
  nm "$work/caller.o" | grep -oP '\S*7listing(5enter|9on_pclmul|7on_avx2|9on_avx512)\S*' | sort >"$work/listings" ||
    fail 'no listing was built'
  objdump -rj .eh_frame "$work/caller.o" | grep -oP '\.text\.\K\S+' | sort >"$work/unwound"
  ! comm -23 "$work/listings" "$work/unwound" | grep . || fail 'these have no unwind information'
}

printed_listings_are_those_built() {
  build_caller
  local backend bytes built
  built=$(od -An -v -tx1 "$work/caller.o" | tr -d '\n')
  cargo run -q --manifest-path checks/planner/Cargo.toml Sect283 >"$work/printed"
  for backend in pclmul avx2 vpclmul avx512; do
    bytes=$(sed -n "/^Product_on_$backend:/,/^$/s/^ .*;//p" "$work/printed" | tr -d '\n')
    [[ $bytes && $built == *"$bytes c3"* ]] || fail "the printed listing for $backend is not the one that is built"
  done
}

no_assembly_under_miri() {
  cargo rustc -q -p gf2m --lib --features $features -- --emit "mir=$work/usual.mir"
  grep -q 'asm!(' "$work/usual.mir" || fail 'the usual assembly was not found'
  RUSTFLAGS='--cfg miri' cargo rustc -q -p gf2m --lib --features $features -- --emit "mir=$work/miri.mir" -D warnings
  ! grep 'asm!(' "$work/miri.mir" || fail 'there is assembly under Miri'
}

# The Rust Reference guarantees these, the first two on ELF, and they leave the assembler's state as it was.
only_guaranteed_directives() {
  local used
  used=$(grep -rhoP '(^\s*|")\K\.[a-z_0-9]+(?=[ "]|$)(?! *[.=(])' src/backend | sort -u | xargs)
  [[ $used == '.cfi_endproc .cfi_startproc .fill .inst' ]] || fail "the assembler directives in use are: $used"
}

# The listings read rsi and rdi whole, so there they must not be given pointers.
full_registers_on_x32() {
  # The flag leaves out the code of all that the caller does not use.
  RUSTC_BOOTSTRAP=1 RUSTFLAGS=-Zhint-mostly-unused .ci/cross-cargo x86_64-unknown-linux-gnux32 rustc -q --release \
    --manifest-path checks/caller/Cargo.toml -- --emit "llvm-ir=$work/x32.ll" -C codegen-units=1 -D warnings
  grep -F '{di}' "$work/x32.ll" >"$work/listings.ll" || fail 'no listing was built for x32'
  # The function that is called is a symbol, and in no register.
  ! grep -qP '[(,] ?ptr (?!(nonnull )?@_)' "$work/listings.ll" || fail 'a listing takes a pointer on x32'
}

oldest_rust() {
  local version
  version=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
  local home=${XDG_CACHE_HOME:-$HOME/.cache}/gf2m-rust-$version
  [[ -x $home/bin/cargo ]] || micromamba create -qy -p "$home" -c conda-forge --no-deps \
    {rust,rust-std-x86_64-{unknown-linux-gnu,pc-windows-msvc}}="$version" || fail "Rust $version was not installed"
  local -x PATH=$home/bin:$PATH CARGO_PROFILE_RELEASE_LTO=off RUSTFLAGS=-Dwarnings
  [[ $(rustc --version) == "rustc $version."* ]] || fail "the compiler is not Rust $version"
  cargo run -q --release -p gf2m --features $features --example gls254 >/dev/null
  # Its listings have no unwind information, and its own convention is not theirs.
  cargo build -q --release --manifest-path checks/caller/Cargo.toml --target x86_64-pc-windows-msvc
}

# Only the library is told of the system, as there is no `core` for it here.
pmull_on_other_systems() {
  local system
  for system in 'windows IsProcessorFeaturePresent' 'target_os="freebsd" elf_aux_info'; do
    .ci/cross-cargo aarch64-unknown-linux-gnu rustc -q -p gf2m --lib --no-default-features --profile check -- \
      --emit "mir=$work/system.mir" --cfg "${system% *}" -A explicit_builtin_cfgs_in_flags -D warnings
    grep -q "${system#* }" "$work/system.mir" || fail "${system% *} is not asked for PMULL"
  done
}

clear_error_on_16_bits() {
  local errors
  errors=$(cargo check --keep-going --no-default-features --target msp430-none-elf 2>&1) && fail 'msp430 built'
  [[ $errors == *'gf2m needs a CPU of 32 or 64 bits'* ]] || fail "msp430 failed with: $errors"
}

(($#)) || set -- lowest_versions oldest_rust no_legacy_sse_in_avx_callers unwind_information_for_listings \
  printed_listings_are_those_built no_assembly_under_miri only_guaranteed_directives full_registers_on_x32 \
  pmull_on_other_systems clear_error_on_16_bits
for check in "$@"; do
  "$check"
  echo "toolchain: $check passed"
done
