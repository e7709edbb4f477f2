package dev.latentlens.app.cli;

import dev.latentlens.app.benchmark.DataBenchmark;
import dev.latentlens.app.benchmark.FaderBenchmark;
import dev.latentlens.app.benchmark.MapBenchmark;
import dev.latentlens.app.benchmark.MethodsBenchmark;
import dev.latentlens.app.benchmark.PhotographsBenchmark;
import dev.latentlens.app.benchmark.RenderBenchmark;
import dev.latentlens.app.benchmark.RobotBenchmark;
import dev.latentlens.app.benchmark.ScaleBenchmark;
import dev.latentlens.app.benchmark.ScoreBenchmark;
import dev.latentlens.app.benchmark.TrainingBenchmark;
import dev.latentlens.app.benchmark.UnmixingBenchmark;
import dev.latentlens.app.benchmark.WindowBenchmark;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.Workspace;
import dev.latentlens.tensor.Devices;
import dev.latentlens.tensor.Engine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "benchmark", description = "Measure speed and memory on this machine.")
final class BenchmarkCommand extends Subcommand {
  private enum Part {
    TRAINING,
    WINDOW,
    MEMORY,
    DATA,
    PHOTOGRAPHS,
    FADER,
    MAPS,
    SCALE,
    SCORES,
    METHODS,
    ROBOT,
    RENDERER,
    UNMIXING
  }

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "PART",
      description =
          "training, window, memory, data, photographs, fader, maps, scale, scores, methods, robot, renderer or unmixing. Default: the first two, as the others take long.")
  private List<String> only = List.of();

  @Option(
      names = "--peer",
      arity = "1..*",
      paramLabel = "WORD",
      description =
          "A command to compare with. For training it prints images a second on its last line. For photographs it does the same, given a backbone, a folder and a size. For maps it is given umap or tsne, an .npz of codes, and one to write. For scores it is given dci and an .npz, and prints JSON.")
  private List<String> peer = List.of();

  @Option(
      names = "--data",
      paramLabel = "DATA",
      description =
          "More data for the data part to open, a folder of photographs, data for the fader part to plant a stripe in, labelled codes for maps, or a scene and then its reference for unmixing. May be repeated.")
  private List<String> data = new ArrayList<>();

  @Option(
      names = "--keep",
      paramLabel = "DIR",
      description =
          "Where the parts that compare methods keep their runs. Started again, they train only those that are missing.")
  private @Nullable Path keep;

  @Override
  int run(Terminal terminal) throws IOException, InterruptedException {
    List<Part> parts =
        only.isEmpty()
            ? List.of(Part.TRAINING, Part.WINDOW)
            : only.stream().map(name -> choice("--only", name, Part.class)).distinct().toList();
    Workspace scratch = new Workspace(Files.createTempDirectory("latentlens-benchmark"));
    // Also on Ctrl-C, so that no worker and no scratch folder is left behind.
    Runtime.getRuntime().addShutdownHook(new Thread(() -> cleanUp(scratch, terminal)));
    terminal.result(
        Runtime.getRuntime().availableProcessors()
            + " cores, "
            + System.getProperty("os.name")
            + " "
            + System.getProperty("os.arch")
            + ", Java "
            + Runtime.version().feature()
            + ", "
            + Engine.version()
            + ", on "
            + Devices.describe());
    TrainingBenchmark training = new TrainingBenchmark(scratch, terminal, terminal::result);
    for (Part part : parts) {
      switch (part) {
        case TRAINING -> training.speed(peer);
        case WINDOW -> new WindowBenchmark(scratch, terminal::result).run(StartupProbe.class);
        case FADER -> new FaderBenchmark(scratch, terminal, terminal::result).run(data);
        case MAPS ->
            new MapBenchmark(scratch, Main.class, terminal, terminal::result).run(data, peer);
        case PHOTOGRAPHS ->
            new PhotographsBenchmark(scratch, terminal, terminal::result).run(data, peer);
        case SCALE -> ScaleBenchmark.run(scratch, terminal, terminal::result);
        case SCORES -> ScoreBenchmark.run(scratch, Main.class, peer, terminal, terminal::result);
        case METHODS ->
            new MethodsBenchmark(scratch, keep == null ? scratch.runs() : keep, terminal)
                .run(terminal::result);
        case ROBOT ->
            new RobotBenchmark(
                    scratch, keep == null ? scratch.runs() : keep, terminal, terminal::result)
                .run();
        case UNMIXING ->
            new UnmixingBenchmark(scratch, keep == null ? scratch.runs() : keep, terminal)
                .run(data, terminal::result);
        case RENDERER -> RenderBenchmark.run(scratch, terminal, terminal::result);
        case MEMORY -> training.memory();
        case DATA -> new DataBenchmark(scratch, Main.class, terminal, terminal::result).run(data);
      }
    }
    return 0;
  }

  private static void cleanUp(Workspace scratch, Terminal terminal) {
    ProcessHandle.current()
        .children()
        .filter(ProcessHandle::destroyForcibly)
        .forEach(child -> child.onExit().join());
    try {
      SafeFiles.deleteTree(scratch.root());
    } catch (IOException e) {
      terminal.warn("could not delete " + scratch.root());
    }
  }
}
