/** Codes made elsewhere, and the files that codes are written to. */
@NullMarked
package dev.latentlens.data.codes;

import org.jspecify.annotations.NullMarked;
