/** What can be worked out from codes: their spread, projections and correlations. */
@NullMarked
package dev.latentlens.analysis;

import org.jspecify.annotations.NullMarked;
