/** The selected item beside its decoding, for every view that can select one. */
@NullMarked
package dev.latentlens.app.inspector;

import org.jspecify.annotations.NullMarked;
