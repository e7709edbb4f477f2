/** Scores of a latent space, one class each. */
@NullMarked
package dev.latentlens.analysis.metric;

import org.jspecify.annotations.NullMarked;
