/**
 * Sequences of pictures in which one thing changes, made from any picture set or from a grid of
 * factors.
 */
@NullMarked
package dev.latentlens.sequence;

import org.jspecify.annotations.NullMarked;
