/** Many runs from one file, and their scores over seeds. */
@NullMarked
package dev.latentlens.training.sweep;

import org.jspecify.annotations.NullMarked;
