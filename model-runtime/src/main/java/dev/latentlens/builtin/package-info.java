/** Datasets that the program generates itself, named {@code builtin:NAME}. */
@NullMarked
package dev.latentlens.builtin;

import org.jspecify.annotations.NullMarked;
