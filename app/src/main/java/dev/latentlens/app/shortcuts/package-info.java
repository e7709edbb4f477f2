/** The Shortcuts view, and its report. */
@NullMarked
package dev.latentlens.app.shortcuts;

import org.jspecify.annotations.NullMarked;
