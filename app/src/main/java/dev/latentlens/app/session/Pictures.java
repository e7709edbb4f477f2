package dev.latentlens.app.session;

import dev.latentlens.analysis.Neighbours;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Picture;
import dev.latentlens.model.Decoder;
import dev.latentlens.model.Model;
import dev.latentlens.model.Recipe;
import dev.latentlens.tensor.Engine;
import dev.latentlens.viz.picture.Pixels;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** Carries pictures from the model to the screen. */
public final class Pictures {
  private Pictures() {}

  /**
   * Decodes on one core. For a few pictures that is as quick as several, and it never waits for a
   * core that training holds. A model with no decoder gives none.
   */
  public static List<Picture> decode(Model model, List<Recipe> recipes) {
    Engine.useThreads(1);
    return model.as(Decoder.class).isPresent() ? Recipe.pictures(model, recipes) : List.of();
  }

  /** Decodes, or, for a model that cannot, takes the picture of the nearest item. */
  public static List<Picture> show(Model model, Optional<Space> space, List<Recipe> recipes) {
    if (model.as(Decoder.class).isPresent()) {
      return decode(model, recipes);
    }
    return space.filter(known -> known.dataset().origin().medium() != Dataset.Medium.NONE).stream()
        .flatMap(
            known ->
                recipes.stream()
                    .map(
                        recipe ->
                            known.codes()
                                .items()[Neighbours.nearest(known.codes().values(), recipe.code())])
                    .map(known.dataset()::picture))
        .toList();
  }

  public static List<Pixels> pixels(List<Picture> pictures) {
    return pictures.stream().map(Pictures::pixels).toList();
  }

  public static Pixels pixels(Picture picture) {
    return new Pixels(picture.shape().width(), picture.shape().height(), picture.argb());
  }

  /** Returns up to {@code count} items from all over a dataset, the same ones each time. */
  public static int[] sample(Dataset dataset, int count) {
    return sample(dataset, count, 0);
  }

  /** Returns another such sample for each {@code draw}. */
  public static int[] sample(Dataset dataset, int count, int draw) {
    return new SplittableRandom(7L + draw)
        .ints(0, dataset.count())
        .distinct()
        .limit(Math.min(count, dataset.count()))
        .toArray();
  }
}
