/** Training in a child process, so that no crash can take the window with it. */
@NullMarked
package dev.latentlens.training.worker;

import org.jspecify.annotations.NullMarked;
