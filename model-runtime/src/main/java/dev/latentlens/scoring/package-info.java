/** Scores of runs, and ways of choosing between runs with no labels. */
@NullMarked
package dev.latentlens.scoring;

import org.jspecify.annotations.NullMarked;
