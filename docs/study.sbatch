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
# After a timeout or a failure, submit the same array again: stored results are kept.

set -euo pipefail

before=$((${SLURM_ARRAY_TASK_MIN:?submit this script with sbatch} - 1))

# The simulator's states get half of the job's memory; Node and HiGHS need the rest.
exec "${QIRO:-qiro}" study \
  --shard "$((SLURM_ARRAY_TASK_ID - before))/$((SLURM_ARRAY_TASK_MAX - before))" \
  --threads "${SLURM_CPUS_PER_TASK:-1}" \
  ${SLURM_MEM_PER_NODE:+--max-memory "$((SLURM_MEM_PER_NODE / 2))M"} \
  "$@"
