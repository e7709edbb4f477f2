/** InfoGAN and InfoGAN-CR. */
@NullMarked
package dev.latentlens.training.gan;

import org.jspecify.annotations.NullMarked;
