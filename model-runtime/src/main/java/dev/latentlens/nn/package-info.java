/** Layers, and the named weights that they are made of. */
@NullMarked
package dev.latentlens.nn;

import org.jspecify.annotations.NullMarked;
