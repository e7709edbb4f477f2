/** What long work has in common: progress, cancellation and the error for bad input. */
@NullMarked
package dev.latentlens.task;

import org.jspecify.annotations.NullMarked;
