#!/bin/bash
# One task of a Latent Lens sweep. Its arguments are the worker's command, and it starts in the
# sweep's slurm folder.
exec >>"${SLURM_ARRAY_JOB_ID}_${SLURM_ARRAY_TASK_ID}.log" 2>&1

# Slurm queues a pre-empted task again by itself, but not one that has run out of time.
most_restarts=100
ended=
"$@" "$SLURM_ARRAY_TASK_ID" &
worker=$!
trap 'ended=$(squeue --noheader --jobs="$SLURM_JOB_ID" --states=all --format="%A %r %T"); kill -TERM "$worker"' TERM
wait "$worker"
code=$?
while kill -0 "$worker" 2>/dev/null; do
  wait "$worker"
  code=$?
done

if grep -Eq "^$SLURM_JOB_ID .*(TimeLimit|TIMEOUT)" <<<"$ended" && [ "${SLURM_RESTART_COUNT:-0}" -lt "$most_restarts" ]; then
  echo "Out of time; queueing this task again."
  scontrol requeue "${SLURM_ARRAY_JOB_ID}_${SLURM_ARRAY_TASK_ID}"
fi
exit "$code"
