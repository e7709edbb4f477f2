package dev.latentlens.app.benchmark;

import dev.latentlens.app.session.Samples;
import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.Classes;
import dev.latentlens.data.Column;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.DrawnDataset;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.array.NpzWriter;
import dev.latentlens.edit.Fade;
import dev.latentlens.edit.Subject;
import dev.latentlens.files.Workspace;
import dev.latentlens.model.Attributes;
import dev.latentlens.model.Model;
import dev.latentlens.model.Recipe;
import dev.latentlens.run.Notes;
import dev.latentlens.run.RunData;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.Progress;
import dev.latentlens.training.Trainer;
import dev.latentlens.training.TrainingConfig;
import dev.latentlens.training.fader.SwapScores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Trains default Fader Networks with and without their critic, and measures what the faders do. */
public final class FaderBenchmark {
  private static final int ITEMS = 400;
  private static final String STRIPE = "stripe";
  private static final String SHAPE = "shape";

  private final Workspace workspace;
  private final Progress progress;
  private final Report report;

  public FaderBenchmark(Workspace workspace, Progress progress, Report report) {
    this.workspace = workspace;
    this.progress = progress;
    this.report = report;
  }

  /** Fades the shape in {@code builtin:rooms}, or else a stripe planted in each of {@code data}. */
  public void run(List<String> data) throws IOException, InterruptedException {
    if (data.isEmpty()) {
      compare("builtin:rooms", SHAPE, this::factors);
    }
    for (String source : data) {
      compare(plantStripe(source).toString(), STRIPE, this::outsideStripe);
    }
  }

  private void compare(String source, String attribute, BiConsumer<Model, Dataset> sideEffects)
      throws IOException, InterruptedException {
    for (boolean critic : List.of(true, false)) {
      Map<String, String> given = new HashMap<>(Map.of("attributes", attribute));
      if (!critic) {
        given.put("latent_weight", "0");
      }
      RunFolder run =
          new Trainer(workspace)
              .create(
                  new TrainingConfig(source, "fader", given),
                  Files.createTempDirectory(workspace.root(), "fader"),
                  progress);
      long start = System.nanoTime();
      TrainingBenchmark.train(workspace, run, progress);
      report.line("Fading " + attribute + (critic ? ", with the critic" : ", with no critic"));
      report.figure(
          "  Training, from process start to exit", (System.nanoTime() - start) / 1e9, "s");
      try (SavedModel saved = SavedModel.load(run, progress)) {
        SwapScores scores = SwapScores.of(saved).get(0);
        report.figure("  Best checkpoint", saved.step(), "steps");
        scores
            .swapAccuracy()
            .forEach(
                (value, share) -> report.figure("  Swap accuracy to " + value, 100 * share, "%"));
        report.figure("  Latent critic", 100 * scores.criticAccuracy(), "%");
        report.figure("  Majority rate", 100 * scores.majorityRate(), "%");
        report.figure("  Judge", 100 * scores.judgeAccuracy(), "%");
        sideEffects.accept(saved.model(), new RunData(run, new Datasets(workspace)).open(progress));
      }
    }
  }

  /**
   * Fades items to the next shape, and finds for each factor the value whose true picture is
   * nearest to the result. This needs no judge.
   */
  private void factors(Model model, Dataset rooms) {
    List<Classes> grid = rooms.columns().stream().map(Column::classes).toList();
    int shape = grid.stream().map(Classes::name).toList().indexOf(SHAPE);
    Fade.OfAttribute fade = new Fade.OfAttribute(Attributes.of(model), 0, 0);
    int[] right = new int[grid.size()];
    int[] near = new int[grid.size()];
    for (int item : Samples.of(rooms, ITEMS)) {
      Recipe own = Subject.of(model, rooms, item).recipe();
      int target = (grid.get(shape).of(item) + 1) % grid.get(shape).size();
      Picture faded = Recipe.pictures(model, List.of(fade.towards(target).set(own, own, 1))).get(0);
      int wanted = changed(grid, item, shape, target);
      for (int f = 0; f < grid.size(); f++) {
        int factor = f;
        int nearest =
            IntStream.range(0, grid.get(f).size())
                .mapToObj(level -> changed(grid, wanted, factor, level))
                .min(
                    Comparator.comparingDouble(
                        other -> squaredDistance(faded, rooms.picture(other))))
                .orElseThrow();
        right[f] += nearest == wanted ? 1 : 0;
        near[f] += Math.abs(grid.get(f).of(nearest) - grid.get(f).of(wanted)) <= 1 ? 1 : 0;
      }
    }
    for (int f = 0; f < grid.size(); f++) {
      report.figure(
          "  Nearest true picture has the " + (f == shape ? "new " : "same ") + grid.get(f).name(),
          100.0 * right[f] / ITEMS,
          "%");
      if (f != shape) {
        report.figure("    or the next value", 100.0 * near[f] / ITEMS, "%");
      }
    }
  }

  private static int changed(List<Classes> grid, int item, int factor, int level) {
    int stride =
        grid.stream().skip(factor + 1L).mapToInt(Classes::size).reduce(1, Math::multiplyExact);
    return item + (level - grid.get(factor).of(item)) * stride;
  }

  private static double squaredDistance(Picture a, Picture b) {
    return IntStream.range(0, a.pixels().length).mapToDouble(i -> Math.pow(gap(a, b, i), 2)).sum();
  }

  private static int gap(Picture a, Picture b, int index) {
    return Math.abs((a.pixels()[index] & 255) - (b.pixels()[index] & 255));
  }

  private void outsideStripe(Model model, Dataset dataset) {
    Fade fade = Fade.of(model, Notes.NONE).get(0);
    DoubleSummaryStatistics inside = new DoubleSummaryStatistics();
    DoubleSummaryStatistics outside = new DoubleSummaryStatistics();
    for (int item : Samples.of(dataset, ITEMS)) {
      Recipe own = Subject.of(model, dataset, item).recipe();
      List<Picture> ends =
          Recipe.pictures(model, List.of(fade.set(own, own, 0), fade.set(own, own, 1)));
      for (int i = 0; i < dataset.shape().length(); i++) {
        (isInStripe(dataset.shape(), i) ? inside : outside)
            .accept(gap(ends.get(0), ends.get(1), i));
      }
    }
    report.figure("  Mean change from 0 to 1 in the stripe", inside.getAverage(), "of 255");
    report.figure("  Mean change elsewhere", outside.getAverage(), "of 255");
  }

  private static boolean isInStripe(PictureShape shape, int index) {
    return index / (shape.width() * shape.channels()) * 9 / shape.height() == 4;
  }

  /** Writes a copy of some data in which a random half has a white band across the middle. */
  private Path plantStripe(String source) throws IOException {
    Dataset base = new Datasets(workspace).open(source, DataOptions.forTraining(), progress);
    SplittableRandom random = new SplittableRandom(0);
    Column stripe =
        Column.flags(
            STRIPE,
            IntStream.range(0, base.count()).mapToDouble(item -> random.nextInt(2)).toArray());
    Dataset planted =
        new DrawnDataset(
            base.origin(),
            DataOptions.exactly(base.shape(), DataOptions.Fit.CROP),
            base.count(),
            Stream.concat(Stream.of(stripe), base.column(Column.SPLIT).stream()).toList(),
            item -> {
              Picture picture = base.picture(item);
              IntStream.range(0, base.shape().length())
                  .filter(i -> stripe.value(item) == 1 && isInStripe(base.shape(), i))
                  .forEach(i -> picture.pixels()[i] = (byte) 255);
              return picture;
            });
    Path file = Files.createTempFile(workspace.root(), STRIPE, ".npz");
    try (NpzWriter archive = new NpzWriter(Files.newOutputStream(file))) {
      archive.dataset(planted, IntStream.range(0, base.count()).toArray(), progress);
    }
    return file;
  }
}
