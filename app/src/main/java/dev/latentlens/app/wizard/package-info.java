/** The training wizard: data, method, settings, summary. */
@NullMarked
package dev.latentlens.app.wizard;

import org.jspecify.annotations.NullMarked;
