/** The Attributes view: faders, directions, grids and blends. */
@NullMarked
package dev.latentlens.app.attributes;

import org.jspecify.annotations.NullMarked;
