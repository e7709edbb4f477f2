/** Reading and writing files so that a crash or a full disk loses nothing. */
@NullMarked
package dev.latentlens.files;

import org.jspecify.annotations.NullMarked;
