package dev.latentlens.app.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latentlens.app.text.Phrases;
import dev.latentlens.files.Workspace;
import dev.latentlens.model.ConvolutionalAutoencoder;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.Measurement;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.setting.Domain;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.Trainer;
import dev.latentlens.training.TrainingConfig;
import dev.latentlens.training.worker.WorkerProcess;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;

/** Trains the 64×64 β-VAE on {@code builtin:rooms} in a worker, as the wizard would. */
public final class TrainingBenchmark {
  private static final int SPEED_STEPS = 2000;
  private static final int PEAK_SIDE = 2048;
  private static final int MEMORY_STEPS = 20_000;

  private final Workspace workspace;
  private final Progress progress;
  private final Report report;

  public TrainingBenchmark(Workspace workspace, Progress progress, Report report) {
    this.workspace = workspace;
    this.progress = progress;
    this.report = report;
  }

  static TrainingConfig config(int steps) {
    return new TrainingConfig(
        "builtin:rooms", "beta-vae", Map.of("steps", Integer.toString(steps)));
  }

  /** Times a whole run. A peer runs before and after it, and its better figure counts. */
  public void speed(List<String> peer) throws IOException, InterruptedException {
    double before = peer.isEmpty() ? 0 : peerSpeed(peer, progress);
    RunFolder run = create("speed", SPEED_STEPS);
    long start = System.nanoTime();
    train(workspace, run, progress);
    double speed =
        (double) SPEED_STEPS * run.manifest().batch() / ((System.nanoTime() - start) / 1e9);
    report.figure(
        "Training, whole run of 2,000 steps from process start to exit", speed, "images/s");
    double pace =
        run.metrics().read().stream()
            .mapToDouble(line -> line.value(Measurement.SPEED))
            .sorted()
            .skip(run.metrics().read().size() / 2)
            .findFirst()
            .orElseThrow();
    double peak = matrixPeak();
    report.figure("Training, median while it runs", pace, "images/s");
    report.figure("Multiplying two matrices of 2,048², best of 10", peak / 1e9, "GFLOP/s");
    report.figure(
        "A step, as a share of that",
        100 * pace * operations((ConvolutionalAutoencoder) run.architecture(run.manifest())) / peak,
        "%");
    if (!peer.isEmpty()) {
      double after = peerSpeed(peer, progress);
      report.figure("Peer, before", before, "images/s");
      report.figure("Peer, after", after, "images/s");
      report.figure(
          "Training, against the peer's better figure", speed / Math.max(before, after), "times");
    }
  }

  /**
   * Counts the multiplications and additions for one picture: forward, and back to the weights and
   * to all inputs but the first.
   */
  private static double operations(ConvolutionalAutoencoder network) {
    double products = 0;
    double first = 0;
    int channels = network.shape().channels();
    int area = network.shape().height() * network.shape().width();
    for (int width : network.widths()) {
      area /= 4;
      products += 2 * 16.0 * area * channels * width;
      first = first == 0 ? products / 2 : first;
      channels = width;
    }
    products += network.hidden() * (2.0 * area * channels + 3 * network.latents());
    return 2 * (3 * products - first);
  }

  private static double matrixPeak() {
    return Scope.evaluate(
        () -> {
          Tensor matrix = Tensor.normal(new SplittableRandom(0), PEAK_SIDE, PEAK_SIDE);
          long best = Long.MAX_VALUE;
          for (int turn = 0; turn < 10; turn++) {
            long start = System.nanoTime();
            Operators.product(matrix, matrix);
            best = Math.min(best, System.nanoTime() - start);
          }
          return 2e9 * Math.pow(PEAK_SIDE, 3) / best;
        });
  }

  public void memory() throws IOException, InterruptedException {
    RunFolder run = create("memory", MEMORY_STEPS);
    train(workspace, run, progress);
    List<Measurement> lines = run.metrics().read();
    for (int end = 4000; end <= MEMORY_STEPS; end += 4000) {
      int last = end;
      report.figure(
          "Worker's resident memory, most in steps "
              + Phrases.number(end - 3999L)
              + " to "
              + Phrases.number(end),
          lines.stream()
              .filter(line -> line.step() > last - 4000 && line.step() <= last)
              .mapToDouble(line -> line.value(Measurement.MEMORY))
              .max()
              .orElse(Double.NaN),
          "MB");
    }
  }

  private RunFolder create(String name, int steps) {
    return new Trainer(workspace).create(config(steps), workspace.root().resolve(name), progress);
  }

  static void train(Workspace workspace, RunFolder run, Progress progress)
      throws IOException, InterruptedException {
    Process worker = WorkerProcess.start(workspace, run).process();
    while (!worker.waitFor(1, TimeUnit.SECONDS)) {
      Manifest manifest = run.manifest();
      progress.report("Training", manifest.status().step(), manifest.steps());
    }
    if (run.manifest().status().state() != RunState.FINISHED) {
      throw new IOException(
          "the benchmark's run did not finish (exit code "
              + worker.exitValue()
              + ") "
              + run.manifest().status().message());
    }
  }

  static double peerSpeed(List<String> command, Progress progress)
      throws IOException, InterruptedException {
    progress.report("Running the peer", 0, 0);
    Process peer =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String last =
        new String(peer.getInputStream().readAllBytes(), UTF_8)
            .strip()
            .lines()
            .reduce("", (a, b) -> b);
    int code = peer.waitFor();
    return new Domain.Decimals(1e-9, 1e12)
        .parse(last.strip())
        .filter(speed -> code == 0)
        .orElseThrow(
            () ->
                new BadInputException(
                    "--peer must succeed and print images a second on its last line; it printed \""
                        + last
                        + "\" and ended with code "
                        + code));
  }
}
