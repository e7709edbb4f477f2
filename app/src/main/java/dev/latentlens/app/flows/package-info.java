/**
 * Latent flows in Explore: their sliders, their lines in the scatter, and true sequences beside
 * decoded ones.
 */
@NullMarked
package dev.latentlens.app.flows;

import org.jspecify.annotations.NullMarked;
