package dev.latentlens.app.benchmark;

import dev.latentlens.analysis.metric.Effort;
import dev.latentlens.data.Factor;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.codes.CodeTable;
import dev.latentlens.files.Json;
import dev.latentlens.files.TextFiles;
import dev.latentlens.files.Workspace;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.Progress;
import dev.latentlens.training.worker.JavaProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times DCI as a whole command, beside a peer, on 10,000 rows to fit and 5,000 to test. */
public final class ScoreBenchmark {
  private static final List<Factor> GRID =
      List.of(
          Factor.counted("shape", 3),
          Factor.counted("scale", 6),
          Factor.counted("hue", 10),
          Factor.counted("angle", 16));
  private static final int WIDTH = 10;

  private ScoreBenchmark() {}

  /** Makes codes in which each factor has a dimension of its own, and leaks into the others. */
  private static CodeTable table(int count) {
    SplittableRandom random = new SplittableRandom(0);
    double[] mixing = random.doubles((long) WIDTH * GRID.size(), -0.3, 0.3).toArray();
    int[] items = random.ints(count, 0, Factor.count(GRID)).toArray();
    float[] values = new float[count * WIDTH];
    for (int i = 0; i < values.length; i++) {
      int[] levels = Factor.levels(GRID, items[i / WIDTH]);
      int d = i % WIDTH;
      values[i] =
          (float)
              (0.02 * random.nextGaussian()
                  + IntStream.range(0, levels.length)
                      .mapToDouble(
                          f ->
                              (f == d ? 1 : mixing[d * levels.length + f])
                                  * levels[f]
                                  / GRID.get(f).size())
                      .sum());
    }
    return new CodeTable(
        new Matrix(count, WIDTH, values),
        Factor.columns(GRID, Factor.count(GRID)).stream()
            .map(column -> column.rearranged(count, row -> items[row]))
            .toList());
  }

  public static void run(
      Workspace workspace, Class<?> main, List<String> peer, Progress progress, Report report)
      throws IOException, InterruptedException {
    Path in = workspace.root().resolve("scored.npz");
    table(Effort.FULL.items()).write(in, "");
    report.line("DCI of 10 dimensions and 4 factors with 35 values in all");
    progress.report("Scoring", 0, 0);
    double ours =
        measure(
            "",
            JavaProcess.of(
                workspace,
                List.of(),
                main.getName(),
                "evaluate",
                in.toString(),
                "--metrics",
                "dci",
                "--json"),
            workspace,
            report);
    if (!peer.isEmpty()) {
      double theirs =
          measure(
              "Peer: ",
              new ProcessBuilder(
                  Stream.concat(peer.stream(), Stream.of("dci", in.toString())).toList()),
              workspace,
              report);
      report.figure("  Speed against the peer", theirs / ours, "times");
    }
  }

  private static double measure(
      String who, ProcessBuilder command, Workspace workspace, Report report)
      throws IOException, InterruptedException {
    Path out = workspace.root().resolve("scores.json");
    double seconds = Stopwatch.seconds(command.redirectOutput(out.toFile()));
    report.figure("  " + who + "From process start to exit", seconds, "s");
    Settings.typed(Json.parse(TextFiles.read(out)))
        .forEach(
            (name, value) ->
                report.figure("  " + who + name, 100 * Double.parseDouble(value), "%"));
    return seconds;
  }
}
