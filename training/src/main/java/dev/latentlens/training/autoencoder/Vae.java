package dev.latentlens.training.autoencoder;

import dev.latentlens.training.method.Family;
import dev.latentlens.training.method.Identity;

/** Kingma and Welling (2014): reconstruction from a sampled code, plus the KL divergence. */
public class Vae extends PlainAutoencoder {
  public Vae() {
    this(
        new Identity(
            Family.BASIC,
            "vae",
            "VAE",
            "Use it first on simple or very small pictures: a smooth space with good detail, where similar pictures lie together."));
  }

  Vae(Identity identity) {
    super(identity);
  }

  @Override
  boolean isVariational() {
    return true;
  }
}
