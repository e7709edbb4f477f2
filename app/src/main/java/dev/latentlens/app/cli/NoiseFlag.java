package dev.latentlens.app.cli;

import dev.latentlens.model.Generator;
import dev.latentlens.model.Model;
import dev.latentlens.model.Recipe;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Seeds;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that redraws a generator's noise. */
final class NoiseFlag {
  @Option(
      names = "--noise",
      paramLabel = "K",
      description = "For a GAN: draw its noise from this seed. Default: noise of zeros.")
  private @Nullable String seed;

  Recipe apply(Model model, Recipe recipe) {
    if (seed == null) {
      return recipe;
    } else if (model.as(Generator.class).isEmpty()) {
      throw new BadInputException("--noise is for a GAN, and this model takes no noise");
    }
    return recipe.withNoise(
        model, Seeds.stream(Subcommand.number("--noise", seed, 0, Integer.MAX_VALUE), "noise", 0));
  }
}
