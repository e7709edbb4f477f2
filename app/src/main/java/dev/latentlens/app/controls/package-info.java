/** The small parts that every view is built from. */
@NullMarked
package dev.latentlens.app.controls;

import org.jspecify.annotations.NullMarked;
