/** Small pictures, shown large. */
@NullMarked
package dev.latentlens.viz.picture;

import org.jspecify.annotations.NullMarked;
