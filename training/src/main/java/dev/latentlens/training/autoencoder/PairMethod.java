package dev.latentlens.training.autoencoder;

import dev.latentlens.data.Dataset;
import dev.latentlens.model.Autoencoder;
import dev.latentlens.nn.Posterior;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.Batch;
import dev.latentlens.training.method.Family;
import dev.latentlens.training.method.Identity;
import dev.latentlens.training.method.Setup;
import dev.latentlens.training.sampling.Sampler;
import dev.latentlens.training.sampling.SamplerSettings;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;

/** Learns from pairs: in the dimensions that a pair shares, both pictures get one posterior. */
abstract class PairMethod extends BetaVae {
  /** How two posteriors become one. Each is symmetric in the two. */
  enum Merge {
    /** Hosoya (2019): the mean of the means and of the variances. */
    AVERAGE,
    /** Bouchacourt et al. (2018): the product of the two, with its variance doubled. */
    PRODUCT;

    Posterior of(Posterior a, Posterior b) {
      // In logarithms, so that a tiny variance neither underflows nor is divided by.
      Tensor gap = b.logVariance().minus(a.logVariance());
      Tensor logAverage = a.logVariance().plus(gap.softplus()).plus(-Math.log(2));
      return this == AVERAGE
          ? new Posterior(a.mean().plus(b.mean()).times(0.5), logAverage)
          : new Posterior(
              b.mean().plus(a.mean().minus(b.mean()).times(gap.sigmoid())),
              a.logVariance().plus(b.logVariance()).minus(logAverage));
    }

    /** Returns the first's posteriors and then the second's, merged where {@code shared} is 1. */
    Posterior where(Tensor shared, Posterior a, Posterior b) {
      Posterior merged = of(a, b);
      BinaryOperator<Tensor> mixed = (own, common) -> own.plus(common.minus(own).times(shared));
      return new Posterior(
          mixed.apply(a.mean(), merged.mean()).followedBy(mixed.apply(b.mean(), merged.mean())),
          mixed
              .apply(a.logVariance(), merged.logVariance())
              .followedBy(mixed.apply(b.logVariance(), merged.logVariance())));
    }
  }

  private final Merge merge;

  PairMethod(String name, String title, String purpose, Merge merge) {
    super(new Identity(Family.PAIRS, name, title, purpose));
    this.merge = merge;
  }

  /** Returns 1 for each pair's shared dimensions and 0 for the rest. */
  abstract Tensor shared(
      Posterior first,
      Posterior second,
      IntFunction<BitSet> changedFactors,
      Settings settings,
      SplittableRandom random);

  @Override
  List<Setting<?>> variantSettings() {
    return joined(super.variantSettings(), SamplerSettings.FOR_PAIRS);
  }

  @Override
  public Map<String, String> defaultPreset() {
    return isVariational() ? Map.of("batch", "32", "beta", "1") : Map.of("batch", "32");
  }

  @Override
  Map<String, String> variantPaperPreset() {
    return Map.of("sampler", "original-pair");
  }

  @Override
  public List<String> advice(Settings settings, Dataset dataset) {
    Sampler.factors(SamplerSettings.PAIRS, settings, dataset);
    return super.advice(settings, dataset);
  }

  @Override
  public final Settings settle(Settings settings, Dataset dataset) {
    new Sampler(SamplerSettings.PAIRS, settings, dataset, split(settings, dataset))
        .requirePartners(settings);
    return settings;
  }

  @Override
  final Variant variant(Setup setup, Autoencoder network) {
    Sampler sampler =
        new Sampler(SamplerSettings.PAIRS, setup.settings(), setup.dataset(), setup.split());
    return new Variant() {
      @Override
      public int[] partners(Batch batch, Settings settings) {
        return sampler.partners(batch.items(), settings, batch.random());
      }

      @Override
      public Posterior merged(Posterior posterior, Batch batch, int[] partners, Settings settings) {
        Posterior first = posterior.part(0, partners.length);
        Posterior second = posterior.part(partners.length, partners.length);
        return merge.where(
            shared(
                first,
                second,
                row -> sampler.changed(batch.items()[row], partners[row]),
                settings,
                batch.random()),
            first,
            second);
      }
    };
  }
}
