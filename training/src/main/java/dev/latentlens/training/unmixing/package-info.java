/** Unmixing a spectral image: ID-Net, its FCLS baseline, and the spectra that both start from. */
@NullMarked
package dev.latentlens.training.unmixing;

import org.jspecify.annotations.NullMarked;
