/** The software ray tracer behind every generated 3-D dataset. */
@NullMarked
package dev.latentlens.builtin.render;

import org.jspecify.annotations.NullMarked;
