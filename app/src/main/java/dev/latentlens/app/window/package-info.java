/** The main window, and the ways to bring it up: on a screen, or into a picture. */
@NullMarked
package dev.latentlens.app.window;

import org.jspecify.annotations.NullMarked;
