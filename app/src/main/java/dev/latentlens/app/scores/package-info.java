/** The Scores view: one run's scores, and a table of several runs. */
@NullMarked
package dev.latentlens.app.scores;

import org.jspecify.annotations.NullMarked;
