package dev.latentlens.edit;

import dev.latentlens.data.Dataset;
import dev.latentlens.data.Picture;
import dev.latentlens.data.Resampler;
import dev.latentlens.data.format.PictureFiles;
import dev.latentlens.model.Model;
import dev.latentlens.model.Recipe;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A picture to be changed, and what its model makes of it. */
public record Subject(Picture source, Recipe recipe) {
  public static Subject of(Model model, Dataset dataset, int item) {
    Picture source = dataset.picture(item);
    return new Subject(source, Recipe.of(model, dataset, item, source));
  }

  /** Returns this under a later checkpoint. The attributes stay. */
  public Subject encodedAgain(Model model) {
    return new Subject(source, recipe.withCode(Recipe.of(model, source, List.of(), 0).code()));
  }

  /** Reads a picture file, and brings it to the model's shape as the run's own data was. */
  public static Subject of(SavedModel saved, Path file) {
    try {
      Picture source =
          Resampler.fit(
              PictureFiles.read(file), saved.model().shape(), saved.run().manifest().data().fit());
      return new Subject(source, Recipe.of(saved.model(), source, List.of(), 0));
    } catch (IOException e) {
      throw BadInputException.at(file, e);
    }
  }
}
