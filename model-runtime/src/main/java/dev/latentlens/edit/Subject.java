package dev.latentlens.edit;

import dev.latentlens.data.Dataset;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.Region;
import dev.latentlens.data.Resampler;
import dev.latentlens.data.format.PictureFiles;
import dev.latentlens.model.FrozenEncoder;
import dev.latentlens.model.Model;
import dev.latentlens.model.PhotoEditor;
import dev.latentlens.model.Recipe;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A picture to be changed, and what its model makes of it. */
public record Subject(Picture source, Recipe recipe) {
  public static Subject of(Model model, Dataset dataset, int item) {
    return new Subject(dataset.picture(item), Recipe.of(model, dataset, item));
  }

  /** Returns this under a later checkpoint. The attributes stay. */
  public Subject encodedAgain(Model model) {
    return recipe.anchor().isPresent()
        ? this
        : new Subject(source, recipe.withCode(Recipe.of(model, source).code()));
  }

  /** Returns what {@link Recipe#pictures(Model, List, int)} at a side is to be compared with. */
  public Picture source(Model model, int side) {
    return recipe
        .anchor()
        .filter(anchor -> side != Recipe.PLAIN && model.as(PhotoEditor.class).isPresent())
        .map(anchor -> anchor.photograph(side))
        .orElse(source);
  }

  public static Subject of(SavedModel saved, Path file) {
    return of(saved, read(file));
  }

  public static Picture read(Path file) {
    try {
      return PictureFiles.read(file);
    } catch (IOException e) {
      throw BadInputException.at(file, e);
    }
  }

  /** Takes a picture of any shape as the run's own data was taken. */
  public static Subject of(SavedModel saved, Picture original) {
    Model model = saved.model();
    FrozenEncoder frozen = model.as(FrozenEncoder.class).orElse(null);
    if (frozen != null) {
      return new Subject(frozen.thumbnail(original), frozen.recipe(original));
    }
    Picture source =
        original.shape().equals(model.shape())
            ? original
            : Resampler.fit(original, model.shape(), saved.run().manifest().data().fit());
    return new Subject(source, Recipe.of(model, source));
  }

  /** Returns the part of a picture that a run's model is shown. */
  public static Region regionOf(SavedModel saved, PictureShape original) {
    return saved
        .model()
        .as(FrozenEncoder.class)
        .map(frozen -> frozen.regionOf(original))
        .orElseGet(
            () ->
                Region.kept(original, saved.model().shape(), saved.run().manifest().data().fit()));
  }
}
