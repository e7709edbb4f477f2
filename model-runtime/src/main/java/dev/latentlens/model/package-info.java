/** A model is a set of capabilities. Views ask for one, never for a method's name. */
@NullMarked
package dev.latentlens.model;

import org.jspecify.annotations.NullMarked;
