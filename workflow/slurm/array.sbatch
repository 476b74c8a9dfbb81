#!/usr/bin/env bash
#SBATCH --job-name=oligrep
#SBATCH --cpus-per-task=2
#SBATCH --mem=500M
#SBATCH --time=1:00:00
#
# Runs one shard in each task of a job array:
#
#   sbatch --wait --array=1-16 array.sbatch 16 parts locate -f panel.tsv -k 2 --files-from genomes.txt
#   oligrep merge parts/* -o hits.tsv
#
# A shard's file appears only when it is complete, so submitting again does only what is missing.
set -euo pipefail

if (($# < 3)) || [[ -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
  echo "usage: sbatch --array=1-N array.sbatch N DIRECTORY COMMAND [ARGUMENT...]" >&2
  exit 2
fi
shards=$1 directory=$2 command=$3
shift 3

part=$directory/$SLURM_ARRAY_TASK_ID-of-$shards
if [[ -e $part ]]; then
  echo "$part is done already"
  exit
fi
mkdir -p -- "$directory"
exec oligrep "$command" --shard "$SLURM_ARRAY_TASK_ID/$shards" -o "$part" "$@"
