#!/usr/bin/env bash
# Measures the stack with a user's crate and the library each optimised or not, on this CPU's best
# back end and on the one with the widest vectors. One of those mixes has code of its own, whose values
# are checked here too.
set -euo pipefail
cd "$(dirname "$0")"

for library in 0 3; do
  for user in 0 3; do
    # An optimised user builds faster with no debug information. The library keeps its own, without
    # which an unoptimised user's frames would be smaller than they really are.
    build=(cargo build -q --features stack,stand-ins --target-dir target/stack --config "profile.dev.opt-level=$user"
      --config "profile.dev.package.'*'.opt-level=$library")
    "${build[@]}" --bin stack --config "profile.dev.package.gf2m-checks.debug=$((user ? 0 : 2))"
    echo "stack: the user at opt-level $user, and the library at $library"
    target/stack/debug/stack "$user$library" native
    if [[ $(../.ci/on-cpu avx512) != 'this CPU' ]]; then
      ../.ci/on-cpu avx512 target/stack/debug/stack "$user$library"
    fi
    if [[ $user$library == 03 ]]; then
      "${build[@]}" --bin stand_ins --config profile.dev.package.gf2m-checks.debug=0
      for backend in portable avx2 avx512; do
        [[ $(../.ci/on-cpu $backend) == 'this CPU' ]] && cpu=native || cpu=emulated
        GF2M_EMULATED=1 ../.ci/on-cpu $backend target/stack/debug/stand_ins $backend $cpu
      done
    fi
  done
done
