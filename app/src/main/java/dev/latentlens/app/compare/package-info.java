/** Two runs side by side. */
@NullMarked
package dev.latentlens.app.compare;

import org.jspecify.annotations.NullMarked;
