package dev.latentlens.training.autoencoder;

import java.util.HashMap;
import java.util.Map;

/** The settings of disent's experiments, with weights converted from its means to our sums. */
final class DisentPreset {
  private DisentPreset() {}

  /** Its β of 0.0316 is 15.5 for 64×64 colour pictures and 25 dimensions. */
  static Map<String, String> with(PlainAutoencoder method, Map<String, String> more) {
    Map<String, String> preset =
        new HashMap<>(
            Map.of(
                "steps",
                "115200",
                "latents",
                "25",
                "batch",
                "256",
                "learning_rate",
                "0.001",
                "reconstruction",
                "mse"));
    preset.putAll(method.isVariational() ? Map.of("beta", "15.5") : Map.of());
    preset.putAll(more);
    return preset;
  }
}
