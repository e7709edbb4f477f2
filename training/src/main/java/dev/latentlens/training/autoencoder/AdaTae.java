package dev.latentlens.training.autoencoder;

/** {@link AdaTvae} with neither noise nor a KL term. */
public final class AdaTae extends AdaTvae {
  public AdaTae() {
    super(
        "ada-tae",
        "Ada-TAE",
        "Use it as Ada-TVAE, for sharper pictures and no prior to sample from.");
  }

  @Override
  boolean isVariational() {
    return false;
  }
}
