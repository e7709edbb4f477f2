/** What a method must say about itself, and what it gives the loop. */
@NullMarked
package dev.latentlens.training.method;

import org.jspecify.annotations.NullMarked;
