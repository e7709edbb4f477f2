package dev.latentlens.training.autoencoder;

/** Bouchacourt et al. (2018): as {@link GroupVae}, with the shared posteriors multiplied. */
public final class MlVae extends GroupVae {
  public MlVae() {
    super(
        "ml-vae",
        "ML-VAE",
        "Use it as GroupVAE, when one picture of a pair may show a factor more clearly than the other.",
        Merge.PRODUCT);
  }
}
