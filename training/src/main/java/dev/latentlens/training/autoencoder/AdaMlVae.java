package dev.latentlens.training.autoencoder;

/** Locatello et al. (2020): as {@link AdaGvae}, with the shared posteriors multiplied. */
public final class AdaMlVae extends AdaGvae {
  public AdaMlVae() {
    super(
        "ada-mlvae",
        "Ada-ML-VAE",
        "Use it as Ada-GVAE, when one picture of a pair may show a factor more clearly than the other.",
        Merge.PRODUCT);
  }
}
