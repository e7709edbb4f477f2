/** The Unmixing view: maps of a spectral image, and the spectra of one pixel. */
@NullMarked
package dev.latentlens.app.unmixing;

import org.jspecify.annotations.NullMarked;
