#!/usr/bin/env bash
# Uses the example `erasure` on files of its own: erasure-example.sh PROGRAM
set -euo pipefail
program=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

erasure() { # what must be printed, then the arguments
  local output
  output=$("$program" "${@:2}" 2>&1) || output+=" (exit $?)"
  [[ $output == *$1* && ($1 == *exit* || $output != *'(exit '*) ]] || { echo "erasure ${*:2} printed: $output" >&2; exit 1; }
}
noise() { python3 -c "import random, sys; sys.stdout.buffer.write(random.Random($1).randbytes($1))"; }
damage() { printf '\xff\x00\xff' | dd of="$1" bs=1 seek="$2" conv=notrunc status=none; }
listing() { find . -type f -exec cksum {} + | sort; }

# A stripe of three shards is 196608 bytes.
for len in 0 1 2 196607 196608 196609 1000003; do
  noise $len >"in $len"
  erasure "split $len bytes into 5 shards" split "in $len" "s$len" 3 2
  rm "s$len/in $len".00{0,2}.shard
  erasure 'with 3 of its 5 shards' join "out $len" "s$len"
  cmp "in $len" "out $len"
done

noise 700001 >file
erasure 'into 14 shards' split file shards
damage shards/file.000.shard 70000
damage shards/file.001.shard 24
truncate -s -1 shards/file.002.shard
cp 's1/in 1.001.shard' shards/file.003.shard
mv shards/file.004.shard renamed
erasure '000.shard counts as missing: its checksum is wrong*003.shard is left out*with 10 of its 14' join copy shards renamed absent
cmp file copy

before=$(listing)
erasure 'too few shards: 9 are good, but 10 are needed*(exit 2)' join more shards shards/file.005.shard
erasure 'several files*(exit 2)' join more s1 s2
erasure 'none is good*(exit 2)' join more file
erasure 'copy already exists*(exit 2)' join copy s1
erasure '001.shard already exists*(exit 2)' split 'in 1' s1
erasure 'at most 199 of data*(exit 2)' split file new 200 57
erasure 'not a count*(exit 2)' split file new ten 4
erasure 'absent: No such file*(exit 2)' split absent new
erasure 'is a directory*(exit 2)' split shards new
erasure 'Usage*(exit 2)' join more
# A full disk, as the program sees one.
(trap '' XFSZ && ulimit -f 50 && erasure 'too large*(exit 2)' split file new && erasure 'too large*(exit 2)' join more s1000003)
[[ $(listing) == "$before" ]] || { echo 'erasure: a refused call changed a file' >&2; exit 1; }

# The memory that it may take is far less than the file.
truncate -s 270M large
(ulimit -v 50000 && erasure 'splitting: 25? MiB (9?%)' split large large-shards 40 1 && erasure 'rebuilding: 25? MiB' join large-copy large-shards)
cmp large large-copy
echo 'erasure: the example splits and rebuilds files, and refuses what it must'
