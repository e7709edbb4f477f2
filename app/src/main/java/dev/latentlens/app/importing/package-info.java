/** The dialog that makes a run of TorchScript files or of embeddings. */
@NullMarked
package dev.latentlens.app.importing;

import org.jspecify.annotations.NullMarked;
