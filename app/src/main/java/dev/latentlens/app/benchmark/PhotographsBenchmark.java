package dev.latentlens.app.benchmark;

import dev.latentlens.files.Workspace;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.RunFolder;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.tensor.Devices;
import dev.latentlens.training.Methods;
import dev.latentlens.training.Trainer;
import dev.latentlens.training.TrainingConfig;
import dev.latentlens.training.method.CommonSettings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Times the usual pretrained encoder on a folder of pictures, and then a slider of its run. */
public final class PhotographsBenchmark {
  private static final String METHOD = "pretrained";
  private static final int DECODER_STEPS = 100;

  private final Workspace workspace;
  private final Progress progress;
  private final Report report;

  public PhotographsBenchmark(Workspace workspace, Progress progress, Report report) {
    this.workspace = workspace;
    this.progress = progress;
    this.report = report;
  }

  /**
   * A peer is given the backbone, the folder and the size. It runs before and after, and its better
   * figure counts.
   */
  public void run(List<String> data, List<String> peer) throws IOException, InterruptedException {
    if (data.size() != 1) {
      throw new BadInputException("the photographs part needs one folder of pictures, as --data");
    }
    Settings usual = Methods.named(METHOD).resolve(Map.of());
    List<String> command =
        Stream.concat(
                peer.stream(),
                Stream.of(
                    Methods.named(METHOD).downloads(usual).get(0).name(),
                    data.get(0),
                    usual.text(CommonSettings.SIZE)))
            .toList();
    double before = peer.isEmpty() ? 0 : TrainingBenchmark.peerSpeed(command, progress);
    Map<String, Double> speeds = new LinkedHashMap<>();
    List<RunFolder> runs = new ArrayList<>();
    for (String precision :
        Devices.hasBfloat16() ? List.of("float32", "bfloat16") : List.of("float32")) {
      RunFolder run =
          new Trainer(workspace)
              .create(
                  new TrainingConfig(
                      data.get(0), METHOD, Map.of("steps", "0", "precision", precision)),
                  workspace.runs().resolve(precision),
                  progress);
      long start = System.nanoTime();
      TrainingBenchmark.train(workspace, run, progress);
      Manifest.Data embedded = run.manifest().data();
      report.figure(
          "Embedding in " + precision + ", from the worker's start to its exit",
          embedded.count() / ((System.nanoTime() - start) / 1e9),
          "images/s");
      speeds.put(precision, Objects.requireNonNull(embedded.embedding()).perSecond());
      report.figure(
          "  from its first batch to its last, as the peer is timed",
          Objects.requireNonNull(speeds.get(precision)),
          "images/s");
      runs.add(run);
    }

    if (!peer.isEmpty()) {
      double after = TrainingBenchmark.peerSpeed(command, progress);
      report.figure("Peer, before", before, "images/s");
      report.figure("Peer, after", after, "images/s");
      speeds.forEach(
          (precision, speed) ->
              report.figure(
                  "That pace in " + precision + ", against the peer's better figure",
                  speed / Math.max(before, after),
                  "times"));
    }
    RunFolder last = runs.get(runs.size() - 1);
    Trainer.extend(last, DECODER_STEPS);
    TrainingBenchmark.train(workspace, last, progress);
    new WindowBenchmark(workspace, report).sliders(last, "editing a photograph");
  }
}
