/** How numbers, times and commands are put into words, in the window and the terminal alike. */
@NullMarked
package dev.latentlens.app.text;

import org.jspecify.annotations.NullMarked;
