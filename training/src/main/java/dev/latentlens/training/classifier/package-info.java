/** A plain classifier, to compare a search for shortcuts with. */
@NullMarked
package dev.latentlens.training.classifier;

import org.jspecify.annotations.NullMarked;
