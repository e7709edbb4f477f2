/** The colours and number formats that every plot shares. */
@NullMarked
package dev.latentlens.viz.style;

import org.jspecify.annotations.NullMarked;
