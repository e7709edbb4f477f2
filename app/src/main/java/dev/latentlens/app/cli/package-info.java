/**
 * The command line: one class a command. Results go to standard output, the rest to standard error.
 */
@NullMarked
package dev.latentlens.app.cli;

import org.jspecify.annotations.NullMarked;
