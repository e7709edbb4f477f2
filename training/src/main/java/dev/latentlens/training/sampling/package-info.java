/** The partners that make each item of a batch a pair or a triplet. */
@NullMarked
package dev.latentlens.training.sampling;

import org.jspecify.annotations.NullMarked;
