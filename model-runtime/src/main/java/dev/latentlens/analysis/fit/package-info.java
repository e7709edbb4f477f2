/** The predictors that scores are read from, fitted as scikit-learn fits them. */
@NullMarked
package dev.latentlens.analysis.fit;

import org.jspecify.annotations.NullMarked;
