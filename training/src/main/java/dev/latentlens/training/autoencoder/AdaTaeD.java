package dev.latentlens.training.autoencoder;

/** {@link AdaTvaeD} with neither noise nor a KL term. */
public final class AdaTaeD extends AdaTvaeD {
  public AdaTaeD() {
    super(
        "ada-tae-d",
        "Ada-TAE-D",
        "Use it as Ada-TVAE-D, for sharper pictures and no prior to sample from.");
  }

  @Override
  boolean isVariational() {
    return false;
  }
}
