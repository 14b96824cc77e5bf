#!/usr/bin/env bash
# The taint check of one back end: taint.sh BACKEND [OPT-LEVEL...]
# It needs a recent valgrind: 3.19 cannot decode one form of `vmovq`.
set -euo pipefail
cd "$(dirname "$0")"
backend=${1:?name a back end} && shift
(($#)) || set -- 3 s 1
directory=target/taint-$backend
mkdir -p "$directory"
cc -shared -fPIC -O2 taint.c -o "$directory/taint.so"

# Where valgrind ends a block between `bt` and its jump, it takes the flags that `bt` leaves alone for
# the one that is tested. A real leak shows wherever the blocks end, so one clean run is enough.
memcheck() {
  local length status
  for length in 99 50 47; do
    head -c 4096 /dev/urandom | LD_PRELOAD=$PWD/$directory/taint.so \
      valgrind -q --error-exitcode=99 --vex-guest-max-insns=$length "$directory/release/secrets" "$1" \
      >"$directory/output" 2>"$directory/errors" && status=0 || status=$?
    ((status == 99)) || break
  done
  cat "$directory/output"
  cat "$directory/errors" >&2
  return $status
}

must_catch() { # planted leak, memcheck's words for it
  local report status=0
  report=$(memcheck "$1" 2>&1) || status=$?
  [[ $status == 99 && $report == *"$2"* ]] || { echo "taint: $1 was not caught" >&2; exit 1; }
}

# `few_fields` does nothing here, but lets the arithmetic tests share this build.
for level in "$@"; do
  overrides=()
  for package in gf2m gf2m-checks; do
    [[ $level == 3 ]] || overrides+=(--config "profile.release.package.$package.opt-level=${level/s/\"s\"}")
  done
  RUSTFLAGS="--cfg few_fields --cfg gf2m_backend=\"$backend\"" \
    cargo build -q --release --bin secrets --target-dir "$directory" "${overrides[@]}"
  must_catch planted-branch 'Conditional jump'
  must_catch planted-index 'Use of uninitialised value'
  used=$(memcheck all)
  [[ $used == "$backend" ]] || { echo "taint: ran on $used, not on $backend" >&2; exit 1; }
  echo "taint: $backend at opt-level $level is clean, and the planted branch and index were caught"
done
