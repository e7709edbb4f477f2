package dev.latentlens.training.unmixing;

import dev.latentlens.data.Cube;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Subspace;
import dev.latentlens.data.cube.Bundles;
import dev.latentlens.model.IdNetModel;
import dev.latentlens.model.Unmixer;
import dev.latentlens.model.UnmixingNetwork;
import dev.latentlens.nn.Parameters;
import dev.latentlens.nn.Weights;
import dev.latentlens.spectral.Fcls;
import dev.latentlens.task.Seeds;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Starts each material's encoder and decoder as the PCA of its bundle. From random weights the
 * decoders all give 0.5, on which the solver is lost, and then learn to ignore their codes.
 */
final class IdNetStart {
  /** Added to a code so that it passes through ReLUs unchanged. */
  private static final float LIFT = 4;

  private static final float LOG_VARIANCE = -3;
  private static final double LEAST_VARIANCE = 1e-5;
  private static final int SAMPLE = 2000;

  private final Map<String, Weights> weights;
  private final int codes;

  private IdNetStart(Map<String, Weights> weights, int codes) {
    this.weights = weights;
    this.codes = codes;
  }

  static Map<String, Weights> of(UnmixingNetwork network, Bundles bundles, Cube cube, long seed) {
    Parameters parameters = new Parameters(seed);
    try (Unmixer model = network.build(parameters)) {
      IdNetStart start = new IdNetStart(parameters.save(), network.variability());
      start
          .weights
          .keySet()
          .removeIf(name -> !name.matches("(encoder|mean|variance|decoder|noise)\\..*"));
      IntStream.range(0, model.materials().size())
          .forEach(k -> start.fit(k, bundles.spectra().get(k)));
      start.values("noise.pixels")[0] =
          logOf(
              new Fcls(bundles.means())
                  .error(cube.spectra(Seeds.sample(cube.grid().count(), SAMPLE))));
      return start.weights;
    }
  }

  private static float logOf(double variance) {
    return (float) Math.log(Math.max(LEAST_VARIANCE, variance) / IdNetModel.UNIT);
  }

  private float[] values(String name) {
    return Objects.requireNonNull(weights.get(name), name).values();
  }

  private void fit(int material, Matrix bundle) {
    Subspace space = Subspace.of(bundle, true);
    int bands = bundle.width();
    int kept = Math.min(codes, bands);
    double[] mean = space.centre();
    double[] spreads =
        Arrays.stream(space.powers(), 0, kept)
            .map(power -> Math.sqrt(Math.max(LEAST_VARIANCE * bands, power)))
            .toArray();
    for (int d = 0; d < kept; d++) {
      int unit = d;
      IntToDoubleFunction slope = band -> space.directions()[unit][band] / spreads[unit];
      set(
          "encoder.dense0",
          material,
          unit,
          slope,
          LIFT
              - IntStream.range(0, bands)
                  .mapToDouble(band -> slope.applyAsDouble(band) * mean[band])
                  .sum());
      IntToDoubleFunction same = input -> input == unit ? 1 : 0;
      set("encoder.dense1", material, unit, same, 0);
      set("mean.dense0", material, unit, same, -LIFT);
      set("variance.dense2", material, unit, input -> 0, LOG_VARIANCE);
      set("decoder.dense0", material, unit, same, LIFT);
      set("decoder.dense1", material, unit, same, 0);
      set("decoder.dense2", material, unit, same, 0);
    }
    for (int b = 0; b < bands; b++) {
      int band = b;
      double value = Math.max(0.002, Math.min(0.998, mean[band]));
      // Near zero the sigmoid's slope is so small that following it would overshoot.
      IntToDoubleFunction slope =
          unit ->
              unit < kept
                  ? spreads[unit]
                      * space.directions()[unit][band]
                      / Math.max(0.02, value * (1 - value))
                  : 0;
      set(
          "decoder.dense3",
          material,
          band,
          slope,
          Math.log(value / (1 - value)) - LIFT * IntStream.range(0, kept).mapToDouble(slope).sum());
    }
    // An example shows only one material, so much of what the codes could explain is still noise.
    values("noise.spectra")[material] =
        logOf(
            IntStream.range(0, bands)
                    .mapToDouble(d -> space.powers()[d] * (d < kept ? 0.5 : 1))
                    .sum()
                / bands);
  }

  /** Sets the weights into one unit of one material's layer, and its bias. */
  private void set(String layer, int material, int unit, IntToDoubleFunction weight, double bias) {
    int[] shape = Objects.requireNonNull(weights.get(layer + ".weight")).shape();
    for (int input = 0; input < shape[1]; input++) {
      values(layer + ".weight")[(material * shape[1] + input) * shape[2] + unit] =
          (float) weight.applyAsDouble(input);
    }
    values(layer + ".bias")[material * shape[2] + unit] = (float) bias;
  }
}
