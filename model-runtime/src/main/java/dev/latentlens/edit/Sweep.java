package dev.latentlens.edit;

import dev.latentlens.analysis.Distributions;
import dev.latentlens.data.Picture;
import dev.latentlens.model.Model;
import dev.latentlens.model.Recipe;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A fade taken through evenly spaced amounts, on several pictures. */
public record Sweep(Fade fade, double from, double to, int steps) {
  public static final int GRID_STEPS = 10;

  /** The columns of a grid that come before the sweep: the source and its reconstruction. */
  public static final int LEADING = 2;

  public double[] amounts() {
    return Distributions.spaced(from, to, steps);
  }

  /**
   * Returns a row for each subject: the source, its reconstruction, and then the sweep. Photographs
   * are edited at up to a side.
   */
  public List<List<Picture>> grid(
      Model model, List<Subject> subjects, int side, Progress progress) {
    List<List<Picture>> rows = new ArrayList<>();
    for (Subject subject : subjects) {
      progress.report("Decoding", rows.size(), subjects.size());
      Recipe own = subject.recipe();
      List<Recipe> recipes = new ArrayList<>(List.of(own));
      Arrays.stream(amounts()).forEach(amount -> recipes.add(fade.set(own, own, amount)));
      List<Picture> row = new ArrayList<>(List.of(subject.source(model, side)));
      row.addAll(Recipe.pictures(model, recipes, side));
      rows.add(row);
    }
    return rows;
  }

  /** Writes the grid as a PNG, or, if the name ends in gif, the sweep there and back as a loop. */
  public void write(
      Path file, Model model, List<Subject> subjects, boolean sharp, Progress progress)
      throws IOException {
    int skipped = Film.isAnimated(file) ? LEADING : 0;
    Film.write(
        file,
        grid(model, subjects, Film.side(file, sharp, subjects.size(), LEADING + steps), progress)
            .stream()
            .map(row -> row.subList(skipped, row.size()))
            .toList(),
        progress);
  }
}
