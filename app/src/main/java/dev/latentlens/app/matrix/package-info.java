/** The scatter matrix. */
@NullMarked
package dev.latentlens.app.matrix;

import org.jspecify.annotations.NullMarked;
