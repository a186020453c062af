#!/usr/bin/env bash
#SBATCH --job-name=qiro-study
#SBATCH --array=1-8
#SBATCH --cpus-per-task=2
#SBATCH --mem=2G
#SBATCH --time=01:00:00
#SBATCH --output=qiro-study-%A-%a.log
#SBATCH --requeue

# Runs one shard of a study in each task of a job array. Its arguments go to `qiro study`:
#
#   job=$(sbatch --parsable study.sbatch --preset paper --out paper)
#   sbatch --dependency=afterok:"$job" --wrap 'qiro study --merge --out paper'
#
# Number the array from 1. After a timeout or a failure, submit the whole array again: stored results are kept.

set -euo pipefail

exec "${QIRO:-qiro}" study \
  --shard "${SLURM_ARRAY_TASK_ID:?submit this script with sbatch}/$SLURM_ARRAY_TASK_MAX" \
  --threads "${SLURM_CPUS_PER_TASK:-1}" \
  "$@"
