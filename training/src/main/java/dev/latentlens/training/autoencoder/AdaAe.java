package dev.latentlens.training.autoencoder;

import java.util.Map;

/** disent's {@link AdaGvae} with neither noise nor a KL term. */
public final class AdaAe extends AdaGvae {
  public AdaAe() {
    super(
        "ada-ae",
        "Ada-AE",
        "Use it to see what pairs alone achieve, with no prior on the codes.",
        Merge.AVERAGE);
  }

  @Override
  boolean isVariational() {
    return false;
  }

  @Override
  Map<String, String> variantPaperPreset() {
    return DisentPreset.with(this, Map.of("sampler", "original-pair", "changed_most", "-1"));
  }
}
