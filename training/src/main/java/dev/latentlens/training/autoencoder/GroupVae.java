package dev.latentlens.training.autoencoder;

import dev.latentlens.data.Dataset;
import dev.latentlens.nn.Posterior;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.sampling.Sampler;
import dev.latentlens.training.sampling.SamplerSettings;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Hosoya (2019): dimension i is kept apart where factor i changed, and all others are averaged. */
public class GroupVae extends PairMethod {
  public GroupVae() {
    this(
        "group-vae",
        "GroupVAE",
        "Use it to give each known factor a slider of its own: the first factor gets z0, and so on.",
        Merge.AVERAGE);
  }

  GroupVae(String name, String title, String purpose, Merge merge) {
    super(name, title, purpose, merge);
  }

  @Override
  public final List<String> advice(Settings settings, Dataset dataset) {
    int factors = Sampler.factors(SamplerSettings.PAIRS, settings, dataset).size();
    if (factors == 0) {
      throw new BadInputException(
          name() + " must know which factors changed, so its sampler cannot be random");
    } else if (settings.get(CommonSettings.LATENTS) < factors) {
      throw new BadInputException("latents must be at least " + factors + ", one for each factor");
    }
    return super.advice(settings, dataset);
  }

  @Override
  final Tensor shared(
      Posterior first,
      Posterior second,
      IntFunction<BitSet> changedFactors,
      Settings settings,
      SplittableRandom random) {
    int latents = first.mean().size(1);
    float[] shared = new float[first.mean().size(0) * latents];
    Arrays.fill(shared, 1);
    IntStream.range(0, first.mean().size(0))
        .forEach(
            row ->
                changedFactors.apply(row).stream()
                    .forEach(factor -> shared[row * latents + factor] = 0));
    return Tensor.of(shared, first.mean().shape());
  }
}
