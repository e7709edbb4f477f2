package dev.latentlens.training.autoencoder;

import dev.latentlens.nn.Posterior;
import dev.latentlens.setting.Settings;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.Batch;
import dev.latentlens.training.method.Learner;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** What a method changes in the auto-encoder's step. Left as it is, that step is a plain VAE's. */
interface Variant {
  /** Returns the items that are encoded along with a batch. */
  default int[] partners(Batch batch, Settings settings) {
    return new int[0];
  }

  /** Returns the posteriors that are decoded and regularised, in place of the encoder's. */
  default Posterior merged(Posterior posterior, Batch batch, int[] partners, Settings settings) {
    return posterior;
  }

  default Tensor reconstruction(Tensor pixelLoss, Pass pass) {
    return pixelLoss;
  }

  /** Returns more to add to the loss, already weighted, by the name that it is logged under. */
  default Map<String, Tensor> terms(Pass pass) {
    return Map.of();
  }

  /** Returns the objectives of the networks that it trains beside the auto-encoder. */
  default List<Learner.Objective> critics() {
    return List.of();
  }

  static Variant adding(String name, Function<Pass, Tensor> term) {
    return new Variant() {
      @Override
      public Map<String, Tensor> terms(Pass pass) {
        return Map.of(name, term.apply(pass));
      }
    };
  }
}
