package dev.latentlens.training.autoencoder;

/** {@link Tvae} with neither noise nor a KL term. */
public final class Tae extends Tvae {
  public Tae() {
    super("tae", "TAE", "Use it as TVAE, for sharper pictures and no prior to sample from.");
  }

  @Override
  boolean isVariational() {
    return false;
  }
}
