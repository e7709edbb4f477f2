package dev.latentlens.app.cli;

import dev.latentlens.app.text.Phrases;
import dev.latentlens.run.RunFolder;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.training.slurm.Slurm;
import dev.latentlens.training.sweep.Sweep;
import dev.latentlens.training.sweep.SweepFolder;
import dev.latentlens.training.worker.Interruption;
import dev.latentlens.training.worker.JobQueue;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sweep",
    sortOptions = false,
    description =
        "Train and score every combination in a sweep file. Run again, it finishes what is missing.")
final class SweepCommand extends Subcommand {
  private enum Place {
    LOCAL,
    SLURM
  }

  @Parameters(
      paramLabel = "FILE",
      description = "A training config in which any value may be a list.")
  private Path file = NO_PATH;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "A new folder, or that of this sweep.")
  private Path out = NO_PATH;

  @Option(
      names = "--on",
      paramLabel = "PLACE",
      description = "local (default), one run at a time, or slurm, as a job array.")
  private String on = "local";

  @Option(names = "--wait", description = "With slurm: return only when every task has ended.")
  private boolean waits;

  private final Map<String, String> options = new LinkedHashMap<>();

  @Option(names = "--partition", paramLabel = "NAME", description = "Slurm's partition.")
  void partition(String value) {
    options.put(Slurm.PARTITION.name(), value);
  }

  @Option(
      names = "--time",
      paramLabel = "TIME",
      description = "Each task's limit, such as 90 or 1:30:00. One that runs out is queued again.")
  void time(String value) {
    options.put(Slurm.TIME.name(), value);
  }

  @Option(names = "--cpus", paramLabel = "N", description = "Each task's cores. Default: 2.")
  void cpus(String value) {
    options.put(Slurm.CPUS.name(), value);
  }

  @Option(
      names = {"--memory", "--mem"},
      paramLabel = "SIZE",
      description = "Each task's memory, such as 4G.")
  void memory(String value) {
    options.put(Slurm.MEMORY.name(), value);
  }

  @Option(names = "--gpus", paramLabel = "N", description = "Each task's GPUs: 0 (default) or 1.")
  void gpus(String value) {
    options.put(Slurm.GPUS.name(), value);
  }

  @Override
  int run(Terminal terminal) throws InterruptedException {
    boolean local = choice("--on", on, Place.class) == Place.LOCAL;
    Settings resources = new Settings(Slurm.SETTINGS, options);
    Slurm.flags(resources);
    if (local && !options.isEmpty()) {
      throw new BadInputException(
          "--" + options.keySet().iterator().next() + " goes with --on slurm");
    } else if (!local && !Slurm.isInstalled()) {
      throw new BadInputException(
          "sbatch is not on the path; run this on the cluster's login node");
    }
    SweepFolder sweep = new SweepFolder(out);
    List<SweepFolder.Entry> asked = sweep.prepare(Sweep.read(file), workspace(), terminal);
    Slurm slurm = new Slurm();
    List<SweepFolder.Entry> missing = slurm.unattended(sweep, asked);
    terminal.note(Phrases.count(asked.size(), "run") + ", " + missing.size() + " to do.");
    if (local) {
      JobQueue queue = new JobQueue(workspace(), terminal::warn);
      Interruption interruption = new Interruption(() -> queue.stopAll().join());
      try (interruption) {
        missing.forEach(entry -> queue.add(sweep.run(entry)));
        await(sweep, missing, run -> queue.jobs().contains(run), terminal);
      }
    } else {
      if (!missing.isEmpty()) {
        terminal.note(
            "Submitted as job " + slurm.submit(sweep, missing, resources, workspace()) + ".");
      }
      if (waits) {
        await(sweep, asked, slurm::holds, terminal);
      }
    }
    long lacking =
        asked.stream()
            .filter(
                entry ->
                    (local || waits) ? sweep.lack(entry).isPresent() : !entry.problem().isEmpty())
            .count();
    if (lacking > 0) {
      terminal.error(
          lacking
              + " of "
              + Phrases.count(asked.size(), "run")
              + " did not finish; \"latentlens report\" says why");
    }
    terminal.result(sweep.path());
    return lacking > 0 ? 1 : 0;
  }

  /** Shows the progress of some runs, and says how each ends. */
  private static void await(
      SweepFolder sweep,
      List<SweepFolder.Entry> entries,
      Predicate<RunFolder> held,
      Terminal terminal)
      throws InterruptedException {
    List<SweepFolder.Entry> left = new ArrayList<>(entries);
    while (!left.isEmpty()) {
      for (SweepFolder.Entry entry : List.copyOf(left)) {
        if (!held.test(sweep.run(entry))) {
          left.remove(entry);
          terminal.note(entry.name() + ": " + sweep.lack(entry).orElse("finished"));
        }
      }
      left.stream()
          .findFirst()
          .map(sweep::run)
          .ifPresent(
              run ->
                  terminal.bar(
                      "Runs",
                      entries.size() - left.size(),
                      entries.size(),
                      left.size()
                          + " left; step "
                          + run.manifest().status().step()
                          + " of "
                          + run.name(),
                      false));
      Thread.sleep(200);
    }
  }
}
