/** The run folder: the only channel between training and everything that looks at it. */
@NullMarked
package dev.latentlens.run;

import org.jspecify.annotations.NullMarked;
