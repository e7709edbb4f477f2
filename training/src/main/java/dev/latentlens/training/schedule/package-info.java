/** Settings that change as a run goes on. */
@NullMarked
package dev.latentlens.training.schedule;

import org.jspecify.annotations.NullMarked;
