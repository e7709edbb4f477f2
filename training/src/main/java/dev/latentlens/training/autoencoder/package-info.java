/** Auto-encoders. Losses are summed over a picture and averaged over the batch. */
@NullMarked
package dev.latentlens.training.autoencoder;

import org.jspecify.annotations.NullMarked;
