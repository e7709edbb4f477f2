/** Turns what the user typed or dropped into a dataset. */
@NullMarked
package dev.latentlens.catalog;

import org.jspecify.annotations.NullMarked;
