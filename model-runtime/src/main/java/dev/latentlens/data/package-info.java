/** A dataset is items plus columns. Items are decoded once into a memory-mapped cache. */
@NullMarked
package dev.latentlens.data;

import org.jspecify.annotations.NullMarked;
