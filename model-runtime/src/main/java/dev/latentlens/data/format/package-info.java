/** One reader a file format, and the writers for results. */
@NullMarked
package dev.latentlens.data.format;

import org.jspecify.annotations.NullMarked;
