/** The method that maps pictures with a pretrained encoder, and trains a decoder of its patches. */
@NullMarked
package dev.latentlens.training.families.pretrained;

import org.jspecify.annotations.NullMarked;
