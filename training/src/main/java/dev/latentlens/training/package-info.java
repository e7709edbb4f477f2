/** The list of methods, and the ways to start a run and to carry it on. */
@NullMarked
package dev.latentlens.training;

import org.jspecify.annotations.NullMarked;
