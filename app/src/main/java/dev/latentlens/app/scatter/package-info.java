/** The scatter plot of a run: its axes, maps, colours and tools. */
@NullMarked
package dev.latentlens.app.scatter;

import org.jspecify.annotations.NullMarked;
