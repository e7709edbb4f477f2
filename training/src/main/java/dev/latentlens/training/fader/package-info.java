/** Fader Networks (Lample et al., 2017): an adversary takes attributes out of the code. */
@NullMarked
package dev.latentlens.training.fader;

import org.jspecify.annotations.NullMarked;
