/** Sets of items: choosing them, ordering them, and what sets them apart. */
@NullMarked
package dev.latentlens.selection;

import org.jspecify.annotations.NullMarked;
