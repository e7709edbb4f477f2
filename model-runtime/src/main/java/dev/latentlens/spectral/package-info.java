/** The classical tools of unmixing: VCA, bundles, and constrained least squares. */
@NullMarked
package dev.latentlens.spectral;

import org.jspecify.annotations.NullMarked;
