#!/bin/sh
# Runs a suite as a job array, and then merges it into FOLDER/report. The exit status is the gates'.
set -eu
[ $# -eq 3 ] || { echo "usage: $0 SUITE SHARDS FOLDER" >&2; exit 2; }
here=$(dirname "$0")

mkdir -p "$3"
array=$(sbatch --parsable --array="1-$2" --output="$3/log-%a.txt" "$here/shard.sbatch" "$@")
exec sbatch --wait --dependency="afterany:${array%%;*}" --output="$3/log-merge.txt" \
  "$here/merge.sbatch" "$3" "$2"
