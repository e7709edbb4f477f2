/** A slider that shows where the data lies. */
@NullMarked
package dev.latentlens.viz.slider;

import org.jspecify.annotations.NullMarked;
