package dev.latentlens.training.families.pretrained;

import dev.latentlens.nn.Weights;
import dev.latentlens.task.Seeds;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Setup;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Normal noise, cut from one long draw. Drawing a step's million values anew would take a third of
 * it.
 */
final class NoiseBank {
  private static final int SPARE = 2048;

  private final Setup setup;
  private @Nullable Tensor bank;

  NoiseBank(Setup setup) {
    this.setup = setup;
  }

  /** Returns noise in the shape and layout of some maps, which are the same size at every step. */
  Tensor like(Tensor maps, SplittableRandom random) {
    int length = maps.size(0) * maps.size(1) * maps.size(2) * maps.size(3);
    if (bank == null) {
      SplittableRandom seeded = Seeds.stream(setup.settings().get(CommonSettings.SEED), "noise", 0);
      float[] values =
          Scope.evaluate(() -> Tensor.normal(seeded, length + SPARE * maps.size(1)).toArray());
      bank = setup.frozen().given("noise", new Weights(new int[] {values.length}, values));
    }
    int channels = maps.size(1);
    // By whole rows, as each different number that is passed to the engine is kept for good.
    return bank.reshape(-1, channels)
        .narrow(0, random.nextInt(SPARE), length / channels)
        .reshape(maps.size(0), -1, channels)
        .transposed()
        .reshape(maps.shape());
  }
}
