package dev.latentlens.app.session;

import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.Workspace;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.Measurement;
import dev.latentlens.run.MetricsLog;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.task.BadInputException;
import dev.latentlens.training.slurm.Slurm;
import dev.latentlens.training.sweep.SweepFolder;
import dev.latentlens.training.worker.JobQueue;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Reads the state of every run from the disk. One bad run never hides another. */
final class RunScanner {
  private final Workspace workspace;
  private final JobQueue queue;
  private final Slurm slurm;
  private final Map<RunFolder, MetricsLog> logs = new HashMap<>();

  RunScanner(Workspace workspace, JobQueue queue, Slurm slurm) {
    this.slurm = slurm;
    this.workspace = workspace;
    this.queue = queue;
  }

  /**
   * Lists the workspace's runs and those opened from elsewhere, newest first. A sweep's stay
   * together.
   */
  List<RunEntry> scan(List<Path> elsewhere) {
    List<Path> folders = new ArrayList<>(elsewhere);
    try {
      folders.addAll(inside(workspace.runs()));
      for (Path sweep : folders.stream().filter(SweepFolder::isOne).toList()) {
        folders.addAll(inside(sweep));
      }
    } catch (IOException e) {
      throw BadInputException.at(workspace.runs(), e);
    }
    List<RunFolder> jobs = queue.jobs();
    Map<Path, List<RunEntry>> groups =
        folders.stream()
            .filter(RunFolder::isRun)
            .map(RunFolder::new)
            .distinct()
            .map(run -> read(run, jobs.contains(run)))
            .sorted(
                Comparator.comparing(
                        (RunEntry entry) ->
                            entry.manifest() == null ? "" : entry.manifest().created())
                    .reversed())
            .collect(
                Collectors.groupingBy(
                    entry -> entry.sweep().map(SweepFolder::path).orElse(entry.folder().path()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    return groups.values().stream()
        .flatMap(
            group -> group.stream().sorted(Comparator.comparing(entry -> entry.folder().name())))
        .toList();
  }

  private static List<Path> inside(Path folder) throws IOException {
    return SafeFiles.list(folder).stream()
        .filter(child -> !child.getFileName().toString().startsWith("."))
        .toList();
  }

  private RunEntry read(RunFolder run, boolean inQueue) {
    Optional<SweepFolder> sweep = SweepFolder.around(run);
    try {
      Manifest manifest = run.current();
      if (!manifest.status().state().isLive()) {
        logs.remove(run);
        // A task that Slurm will start again has left its run stopped or interrupted.
        boolean submitted = slurm.holds(run);
        return new RunEntry(
            run,
            submitted && manifest.status().state() != RunState.FINISHED
                ? manifest.with(manifest.status().in(RunState.QUEUED, ""))
                : manifest,
            "",
            null,
            inQueue || submitted,
            sweep);
      }
      List<Measurement> lines = logs.computeIfAbsent(run, RunFolder::metrics).read();
      return new RunEntry(
          run, manifest, "", lines.isEmpty() ? null : lines.get(lines.size() - 1), inQueue, sweep);
    } catch (RuntimeException e) {
      return new RunEntry(run, null, BadInputException.reason(e), null, false, sweep);
    }
  }
}
