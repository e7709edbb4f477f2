/** The Explore view: scatter, sliders, inspector and traversals. */
@NullMarked
package dev.latentlens.app.explore;

import org.jspecify.annotations.NullMarked;
