/** The one training loop: batching, optimisers, validation, checkpoints and stopping. */
@NullMarked
package dev.latentlens.training.loop;

import org.jspecify.annotations.NullMarked;
