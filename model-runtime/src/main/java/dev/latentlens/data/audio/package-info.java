/** Sounds, and the spectrograms that stand for them. */
@NullMarked
package dev.latentlens.data.audio;

import org.jspecify.annotations.NullMarked;
