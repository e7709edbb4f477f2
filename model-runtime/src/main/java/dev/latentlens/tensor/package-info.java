/** Starts the engine and offers the operations that are safe. The only package that sees DJL. */
@NullMarked
package dev.latentlens.tensor;

import org.jspecify.annotations.NullMarked;
