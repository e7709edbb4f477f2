/** Contrastive learning on paired views. */
@NullMarked
package dev.latentlens.training.contrastive;

import org.jspecify.annotations.NullMarked;
