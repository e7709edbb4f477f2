/** The one way to do slow work off the JavaFX thread. */
@NullMarked
package dev.latentlens.app.background;

import org.jspecify.annotations.NullMarked;
