/** Runs a sweep's workers as a Slurm job array. */
@NullMarked
package dev.latentlens.training.slurm;

import org.jspecify.annotations.NullMarked;
