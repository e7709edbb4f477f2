/** Reads and writes spectral images, their references and their libraries. */
@NullMarked
package dev.latentlens.data.cube;

import org.jspecify.annotations.NullMarked;
