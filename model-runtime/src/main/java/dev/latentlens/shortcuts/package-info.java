/** The search for shortcuts of Müller et al. (2023): which dimensions give a label away. */
@NullMarked
package dev.latentlens.shortcuts;

import org.jspecify.annotations.NullMarked;
