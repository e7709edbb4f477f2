/** The paired scenes of 3DIdentBox, and the numerical simulation that goes with them. */
@NullMarked
package dev.latentlens.builtin.identbox;

import org.jspecify.annotations.NullMarked;
