/** A whole image unmixed: its maps, how they compare with a reference, and their export. */
@NullMarked
package dev.latentlens.unmixing;

import org.jspecify.annotations.NullMarked;
