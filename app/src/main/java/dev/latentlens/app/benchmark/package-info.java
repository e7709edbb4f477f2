/** Measures speed and memory on the real worker and the real window. */
@NullMarked
package dev.latentlens.app.benchmark;

import org.jspecify.annotations.NullMarked;
