package dev.latentlens.app.benchmark;

import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.files.Workspace;
import dev.latentlens.task.Progress;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * How fast the renderer draws 3DIdentBox's scenes, beside the plainer rooms that it also traces.
 */
public final class RenderBenchmark {
  private static final int PAIRS = 2500;

  private RenderBenchmark() {}

  public static void run(Workspace workspace, Progress progress, Report report) {
    Datasets datasets = new Datasets(workspace);
    DataOptions options = new DataOptions(64, 3, DataOptions.Fit.CROP);
    // Each seed is other scenes, none of which has been drawn before. The first warms the JVM up.
    for (int seed = 0; seed < 2; seed++) {
      Dataset pairs =
          datasets.open(
              new DataSpec(
                  "builtin:identbox",
                  Map.of("pairs", Integer.toString(PAIRS), "seed", Integer.toString(seed))),
              options,
              progress);
      List<Dataset> views = List.of(pairs, pairs.secondView().orElseThrow());
      double rate = rate(2 * PAIRS, index -> views.get(index % 2).picture(index / 2));
      report.figure(
          "3DIdentBox at 64×64, on all cores" + (seed == 0 ? ", from a cold start" : ""),
          rate,
          "pictures/s");
    }
    // The first 480 items are the 480 geometries, each of which has to be traced.
    report.figure(
        "Rooms at 64×64, traced",
        rate(480, datasets.open("builtin:rooms", options, progress)::picture),
        "pictures/s");
  }

  private static double rate(int count, IntConsumer drawing) {
    long start = System.nanoTime();
    IntStream.range(0, count).parallel().forEach(drawing);
    return count / ((System.nanoTime() - start) / 1e9);
  }
}
