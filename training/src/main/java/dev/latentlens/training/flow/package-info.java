/** Flow-factorised representations. */
@NullMarked
package dev.latentlens.training.flow;

import org.jspecify.annotations.NullMarked;
