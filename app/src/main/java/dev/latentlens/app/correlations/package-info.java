/** The Correlations view. */
@NullMarked
package dev.latentlens.app.correlations;

import org.jspecify.annotations.NullMarked;
