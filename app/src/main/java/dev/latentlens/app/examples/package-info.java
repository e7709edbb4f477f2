/** The trained runs that come with the program. */
@NullMarked
package dev.latentlens.app.examples;

import org.jspecify.annotations.NullMarked;
