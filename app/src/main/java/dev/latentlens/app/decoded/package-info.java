/** The Decoded view: a grid over two dimensions, and samples from the prior. */
@NullMarked
package dev.latentlens.app.decoded;

import org.jspecify.annotations.NullMarked;
