package dev.latentlens.app.session;

import dev.latentlens.analysis.Neighbours;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Mosaic;
import dev.latentlens.data.Picture;
import dev.latentlens.edit.Film;
import dev.latentlens.model.DatasetEncoder;
import dev.latentlens.model.Decoder;
import dev.latentlens.model.Model;
import dev.latentlens.model.Recipe;
import dev.latentlens.model.StatePart;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.tensor.Engine;
import dev.latentlens.viz.picture.Pixels;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Carries pictures from the model to the screen. */
public final class Pictures {
  private Pictures() {}

  /**
   * Decodes on one core. For a few pictures that is as quick as several, and it never waits for a
   * core that training holds. A model with no decoder gives none.
   */
  public static List<Picture> decode(Model model, List<Recipe> recipes) {
    return decode(model, recipes, Recipe.PLAIN);
  }

  /** Does the same, or edits photographs at up to a side. */
  public static List<Picture> decode(Model model, List<Recipe> recipes, int side) {
    Engine.useThreads(1);
    return model.as(Decoder.class).isPresent() ? Recipe.pictures(model, recipes, side) : List.of();
  }

  /** Decodes, or, for a model that cannot, takes the picture of the nearest item. */
  public static List<Picture> show(
      Model model, Optional<Space> space, List<Recipe> recipes, int side) {
    return show(
        model,
        space,
        recipes,
        side,
        StatePart.changed(model.parts(), recipes.stream().map(Recipe::code).toList()));
  }

  /** Does the same for a change to one part of a divided state, which the decoder may not see. */
  static List<Picture> show(
      Model model,
      Optional<Space> space,
      List<Recipe> recipes,
      int side,
      Optional<StatePart> changed) {
    if (decodes(model, space, changed)) {
      return decode(model, recipes, side);
    }
    return space.filter(known -> known.dataset().origin().medium() != Dataset.Medium.NONE).stream()
        .flatMap(
            known ->
                recipes.stream()
                    .map(
                        recipe ->
                            changed.isEmpty()
                                ? nearestItem(model, known, recipe)
                                : known.codes()
                                    .items()[
                                    nearest(known.codes().values(), changed, recipe.code())])
                    .map(known.dataset()::picture))
        .toList();
  }

  /**
   * Among hundreds of dimensions, a code that has moved along one is still nearest to the
   * photograph that it came from. Showing that would show nothing, so the next one is taken.
   */
  private static int nearestItem(Model model, Space space, Recipe recipe) {
    int[] nearest = space.nearest(recipe.code(), 2);
    if (recipe.anchor().isEmpty()) {
      return nearest[0];
    }
    Recipe first =
        Recipe.of(
            model,
            space.dataset(),
            nearest[0],
            space.codes().values().row(space.codes().rowOf(nearest[0])));
    boolean moved =
        IntStream.range(0, first.code().length)
            .anyMatch(
                d ->
                    Math.abs(first.code()[d] - recipe.code()[d])
                        > 0.01 * space.dimensions().get(0).deviation());
    return moved && first.anchor().equals(recipe.anchor())
        ? nearest[nearest.length - 1]
        : nearest[0];
  }

  static boolean decodes(Model model, Optional<Space> space, Optional<StatePart> changed) {
    return model.as(Decoder.class).isPresent()
        && (space.isEmpty() || changed.map(StatePart::decoded).orElse(true));
  }

  /** Returns the row that is nearest to a code, in one part of it or else in the whole. */
  public static int nearest(Matrix codes, Optional<StatePart> part, float[] code) {
    return part.map(StatePart::dimensions)
        .map(
            kept ->
                Neighbours.nearest(
                    codes.columns(kept), new Matrix(1, code.length, code).columns(kept).values()))
        .orElseGet(() -> Neighbours.nearest(codes, code));
  }

  /** Shows recipes a row at a time, between which it can be cancelled. */
  public static List<List<Picture>> rows(
      Model model, Optional<Space> space, List<List<Recipe>> rows, int side, Progress progress) {
    List<List<Picture>> pictures = new ArrayList<>();
    for (List<Recipe> row : rows) {
      progress.report("Decoding", pictures.size(), rows.size());
      pictures.add(
          Mosaic.rows(row, DatasetEncoder.batchSize(model.shape())).stream()
              .flatMap(batch -> show(model, space, batch, side).stream())
              .toList());
    }
    return pictures;
  }

  /** Writes those rows as a {@link Film}. */
  public static void write(
      Path file,
      Model model,
      Optional<Space> space,
      List<List<Recipe>> rows,
      boolean sharp,
      Progress progress)
      throws IOException {
    int side =
        Film.side(file, sharp, rows.size(), rows.stream().mapToInt(List::size).max().orElse(1));
    List<List<Picture>> pictures = rows(model, space, rows, side, progress);
    if (pictures.isEmpty() || pictures.get(0).isEmpty()) {
      throw new BadInputException("there are no pictures to save");
    }
    Film.write(file, pictures, progress);
  }

  public static List<Pixels> pixels(List<Picture> pictures) {
    return pictures.stream().map(Pictures::pixels).toList();
  }

  public static Pixels pixels(Picture picture) {
    return new Pixels(picture.shape().width(), picture.shape().height(), picture.argb());
  }
}
