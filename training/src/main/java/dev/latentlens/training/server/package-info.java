/** The S-RL Toolbox's training server. It is the only package that listens for connections. */
@NullMarked
package dev.latentlens.training.server;

import org.jspecify.annotations.NullMarked;
