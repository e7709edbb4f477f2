package dev.latentlens.edit;

import dev.latentlens.analysis.Dimension;
import dev.latentlens.model.Generator;
import dev.latentlens.model.Model;
import java.util.SplittableRandom;

/** Where a model's random codes come from. */
public enum Prior {
  NORMAL,
  UNIFORM,
  /** For a model that was trained towards none: a normal with the items' mean and deviation. */
  FITTED;

  public static Prior of(Model model, boolean variational) {
    return model.as(Generator.class).isPresent() ? UNIFORM : variational ? NORMAL : FITTED;
  }

  public double draw(Dimension dimension, SplittableRandom random) {
    return switch (this) {
      case NORMAL -> random.nextGaussian();
      case UNIFORM -> random.nextDouble(-1, 1);
      case FITTED -> dimension.mean() + dimension.deviation() * random.nextGaussian();
    };
  }
}
