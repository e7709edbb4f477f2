package dev.latentlens.training.autoencoder;

import dev.latentlens.model.Autoencoder;
import dev.latentlens.nn.Posterior;
import dev.latentlens.setting.Settings;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.Batch;
import dev.latentlens.training.method.Loss;
import java.util.Map;

/** Kingma and Welling (2014): reconstruction from a sampled code, plus the KL divergence. */
public class Vae extends PlainAutoencoder {
  @Override
  public String name() {
    return "vae";
  }

  @Override
  public String title() {
    return "VAE";
  }

  @Override
  public String purpose() {
    return "Use it first on your own pictures: a smooth space with good detail, where similar pictures lie together.";
  }

  @Override
  final boolean isVariational() {
    return true;
  }

  @Override
  final Loss loss(Autoencoder network, Batch batch, Settings settings) {
    Posterior posterior = network.posterior(batch.images());
    Tensor reconstruction =
        reconstruction(network.logits(posterior.sample(batch.random())), batch.images());
    Tensor byDimension = posterior.klByDimension();
    Tensor kl = byDimension.sum();
    return new Loss(
        reconstruction.plus(regulariser(kl, settings)),
        Map.of("reconstruction", reconstruction, "kl", kl),
        byDimension);
  }

  Tensor regulariser(Tensor kl, Settings settings) {
    return kl;
  }
}
