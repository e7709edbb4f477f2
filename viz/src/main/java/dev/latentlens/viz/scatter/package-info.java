/** A 2-D and 3-D scatter plot that draws millions of points without a GPU. */
@NullMarked
package dev.latentlens.viz.scatter;

import org.jspecify.annotations.NullMarked;
