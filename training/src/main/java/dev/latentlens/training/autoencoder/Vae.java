package dev.latentlens.training.autoencoder;

import dev.latentlens.model.Autoencoder;
import dev.latentlens.nn.Posterior;
import dev.latentlens.setting.Settings;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.Batch;
import dev.latentlens.training.method.Loss;
import dev.latentlens.training.method.Setup;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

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
  final Function<Batch, Loss> loss(Autoencoder network, Setup setup) {
    BiFunction<Posterior, Batch, Optional<Tensor>> supervision = supervision(setup);
    return batch -> {
      Posterior posterior = network.posterior(batch.images(), batch.mode());
      Tensor reconstruction =
          reconstruction(
              network.logits(posterior.sample(batch.random()), batch.mode()), batch.images());
      Tensor byDimension = posterior.klByDimension();
      Tensor kl = byDimension.sum();
      Tensor total = reconstruction.plus(regulariser(kl, setup.settings()));
      return new Loss(
          supervision.apply(posterior, batch).map(total::plus).orElse(total),
          Map.of("reconstruction", reconstruction, "kl", kl),
          byDimension);
    };
  }

  /** Returns what a variant that knows labels adds to the loss. */
  BiFunction<Posterior, Batch, Optional<Tensor>> supervision(Setup setup) {
    return (posterior, batch) -> Optional.empty();
  }

  Tensor regulariser(Tensor kl, Settings settings) {
    return kl;
  }
}
