/** The selection as a gallery and a table, and what sets it apart. */
@NullMarked
package dev.latentlens.app.selection;

import org.jspecify.annotations.NullMarked;
