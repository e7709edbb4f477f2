/** Changes to a picture that are made through its code: faders, directions and blends. */
@NullMarked
package dev.latentlens.edit;

import org.jspecify.annotations.NullMarked;
