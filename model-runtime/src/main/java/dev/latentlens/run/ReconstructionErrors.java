package dev.latentlens.run;

import dev.latentlens.data.Column;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Picture;
import dev.latentlens.model.Codes;
import dev.latentlens.model.DatasetEncoder;
import dev.latentlens.model.Decoder;
import dev.latentlens.model.Model;
import dev.latentlens.model.Recipe;
import dev.latentlens.model.Unmixer;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.task.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Each item's mean squared error, on 0..1, under one checkpoint. Each is measured once at most. */
public final class ReconstructionErrors {
  public static final String NAME = "reconstruction_error";

  private static final long INTERIM_NANOS = 2_000_000_000L;

  private final SavedModel saved;
  private final Dataset dataset;
  private final float[] errors;

  public ReconstructionErrors(SavedModel saved, Dataset dataset) {
    if (!areDefinedFor(saved.model())) {
      throw new BadInputException(
          saved.run().name() + " has no decoder, and so no reconstruction error");
    }
    this.saved = saved;
    this.dataset = dataset;
    errors = new float[dataset.count()];
    Arrays.fill(errors, Float.NaN);
    saved
        .cache(dataset)
        .table(NAME, 1)
        .ifPresent(cached -> System.arraycopy(cached.values(), 0, errors, 0, errors.length));
  }

  public static boolean areDefinedFor(Model model) {
    return model.as(Decoder.class).isPresent();
  }

  /** Returns a column in which no error is known yet. */
  public static Column unknown(int count) {
    return new Column(NAME, Column.Kind.NUMBER, List.of(), count, item -> Double.NaN);
  }

  /** Measures the items that have codes, in random order, showing {@code interim} what it has. */
  public Column measure(Codes codes, Progress progress, Consumer<Column> interim) {
    int[] rows =
        Arrays.stream(Seeds.permutation(codes.items().length, Seeds.stream(0, NAME, 0)))
            .filter(row -> Float.isNaN(errors[codes.items()[row]]))
            .toArray();
    int batch = DatasetEncoder.batchSize(dataset.shape());
    long due = System.nanoTime() + INTERIM_NANOS;
    for (int first = 0; first < rows.length; first += batch) {
      progress.report("Measuring errors", first, rows.length);
      measure(codes, Arrays.copyOfRange(rows, first, Math.min(rows.length, first + batch)));
      if (System.nanoTime() - due >= 0) {
        interim.accept(column());
        due = System.nanoTime() + INTERIM_NANOS;
      }
    }
    if (rows.length > 0 && codes.items().length == errors.length) {
      saved.cache(dataset).keep(NAME, new Matrix(errors.length, 1, errors));
    }
    return column();
  }

  private void measure(Codes codes, int[] rows) {
    Unmixer unmixer = saved.model().as(Unmixer.class).orElse(null);
    if (unmixer != null) {
      int[] items = Arrays.stream(rows).map(row -> codes.items()[row]).toArray();
      Matrix measured = dataset.cube().orElseThrow().spectra(items);
      Matrix mixed = unmixer.mix(codes.values().select(rows)).spectra();
      IntStream.range(0, rows.length)
          .forEach(i -> errors[items[i]] = (float) measured.meanSquaredGap(i, mixed));
      return;
    }
    List<Picture> sources = new ArrayList<>();
    List<Recipe> recipes = new ArrayList<>();
    for (int row : rows) {
      int item = codes.items()[row];
      Picture source = dataset.picture(item);
      sources.add(source);
      recipes.add(Recipe.of(saved.model(), dataset, item, codes.values().row(row)));
    }
    float[] decoded = Recipe.decode(saved.model(), recipes);
    for (int i = 0; i < rows.length; i++) {
      byte[] pixels = sources.get(i).pixels();
      double sum = 0;
      for (int p = 0; p < pixels.length; p++) {
        double gap = decoded[i * pixels.length + p] - (pixels[p] & 255) / 255.0;
        sum += gap * gap;
      }
      errors[codes.items()[rows[i]]] = (float) (sum / pixels.length);
    }
  }

  private Column column() {
    float[] known = errors.clone();
    return new Column(NAME, Column.Kind.NUMBER, List.of(), known.length, item -> known[item]);
  }
}
