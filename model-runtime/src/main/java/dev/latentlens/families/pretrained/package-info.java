/** Pretrained encoders: the backbones, what they make of a dataset, and edits of photographs. */
@NullMarked
package dev.latentlens.families.pretrained;

import org.jspecify.annotations.NullMarked;
