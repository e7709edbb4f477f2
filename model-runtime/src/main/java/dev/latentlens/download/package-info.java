/** Fetches public datasets. The only package that opens a connection, and only when asked. */
@NullMarked
package dev.latentlens.download;

import org.jspecify.annotations.NullMarked;
