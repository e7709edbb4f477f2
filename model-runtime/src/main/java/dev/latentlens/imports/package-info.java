/** Makes runs of models and codes that were made elsewhere. */
@NullMarked
package dev.latentlens.imports;

import org.jspecify.annotations.NullMarked;
