package dev.latentlens.training.slurm;

import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.TextFiles;
import dev.latentlens.files.Workspace;
import dev.latentlens.run.Request;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.tensor.Devices;
import dev.latentlens.training.Trainer;
import dev.latentlens.training.sweep.SweepFolder;
import dev.latentlens.training.worker.JavaProcess;
import dev.latentlens.training.worker.Worker;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Talks to Slurm through its commands. No shell sees anything that the user typed. */
public final class Slurm {
  public static final Setting<String> PARTITION =
      Setting.freeText("partition", "Partition", "Empty is the cluster's default.");
  public static final Setting<String> TIME =
      Setting.freeText(
          "time",
          "Time",
          "For each task, as minutes or [days-]hours:minutes:seconds. One that runs out is queued again.");
  public static final Setting<Integer> CPUS =
      Setting.integer("cpus", "Cores", 2, 1, 1024, "For each task.");
  public static final Setting<String> MEMORY =
      Setting.freeText("memory", "Memory", "For each task, such as 4G.");
  public static final Setting<Integer> GPUS =
      Setting.integer(
          "gpus", "GPUs", 0, 0, 1, "A task uses one at most, and then needs the CUDA libraries.");
  public static final List<Setting<?>> SETTINGS = List.of(PARTITION, TIME, CPUS, MEMORY, GPUS);

  static final String FOLDER = "slurm";

  private static final long PATIENCE_SECONDS = 60;
  private static final long FRESH_NANOS = 5_000_000_000L;

  /** Runs one of Slurm's commands, and returns what it printed. */
  @FunctionalInterface
  interface Commands {
    String run(List<String> command, Map<String, String> environment) throws IOException;
  }

  private final Commands commands;
  private Optional<Set<String>> queue = Optional.empty();
  private long asked = System.nanoTime() - FRESH_NANOS;

  public Slurm() {
    this(Slurm::execute);
  }

  Slurm(Commands commands) {
    this.commands = commands;
  }

  public static boolean isInstalled() {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv().getOrDefault("PATH", ""))
        .anyMatch(folder -> new File(folder, "sbatch").canExecute());
  }

  /** Checks the options, and returns them as sbatch's. */
  public static List<String> flags(Settings options) {
    List<String> flags = new ArrayList<>(List.of("--cpus-per-task=" + options.get(CPUS)));
    flag(options, PARTITION, "--partition=", "[^\\p{Cntrl}]+", "a partition's name")
        .ifPresent(flags::add);
    flag(options, TIME, "--time=", "(\\d+-)?\\d+(:\\d+){0,2}", "like 90, 1:30:00 or 2-12")
        .ifPresent(flags::add);
    flag(options, MEMORY, "--mem=", "(?i)\\d+[KMGT]?B?", "like 4000M or 4G").ifPresent(flags::add);
    if (options.get(GPUS) > 0) {
      flags.add("--gres=gpu:" + options.get(GPUS));
    }
    return flags;
  }

  private static Optional<String> flag(
      Settings options, Setting<String> setting, String flag, String form, String example) {
    String value = options.get(setting);
    if (!value.isEmpty() && !value.matches(form)) {
      throw new BadInputException(
          setting.name() + " must be " + example + ", not \"" + value + "\"");
    }
    return value.isEmpty() ? Optional.empty() : Optional.of(flag + value);
  }

  /** Submits some of a sweep's runs as one array, and returns its job's id. */
  public synchronized String submit(
      SweepFolder sweep, List<SweepFolder.Entry> entries, Settings options, Workspace workspace) {
    List<SweepFolder.Entry> plan = sweep.entries();
    Path folder = sweep.path().resolve(FOLDER);
    Path script = folder.resolve("task.sh");
    ProcessBuilder task =
        JavaProcess.of(
            workspace,
            Stream.concat(
                    Worker.JVM_OPTIONS.stream(),
                    Stream.of("-XX:ActiveProcessorCount=" + options.get(CPUS)))
                .toList(),
            SlurmTask.class.getName(),
            sweep.path().toString());
    if (options.get(GPUS) > 0) {
      task.environment().put(Devices.VARIABLE, "cuda");
    }
    List<String> command =
        new ArrayList<>(
            List.of("sbatch", "--parsable", "--job-name=latentlens", "--requeue", "--export=ALL"));
    command.add(
        entries.stream()
            .map(entry -> Integer.toString(plan.indexOf(entry)))
            .collect(Collectors.joining(",", "--array=", "")));
    // Slurm would expand a % in the path of a log, so the script opens its own.
    command.addAll(List.of("--chdir=" + folder, "--output=/dev/null"));
    command.addAll(flags(options));
    command.add(script.toString());
    command.addAll(task.command());
    try (InputStream text = Objects.requireNonNull(Slurm.class.getResourceAsStream("task.sh"))) {
      SafeFiles.write(script, text::transferTo);
      String job = "";
      try {
        for (SweepFolder.Entry entry : entries) {
          Trainer.queue(sweep.run(entry));
          new Ticket("").placeIn(sweep.run(entry));
        }
        job =
            commands
                .run(command, task.environment())
                .lines()
                .filter(line -> line.matches("\\d+(;.*)?"))
                .findFirst()
                .orElseThrow(() -> new IOException("sbatch gave no job id"))
                .replaceFirst(";.*", "");
      } finally {
        for (SweepFolder.Entry entry : entries) {
          if (job.isEmpty()) {
            Ticket.withdraw(sweep.run(entry));
          } else {
            new Ticket(job + "_" + plan.indexOf(entry)).placeIn(sweep.run(entry));
          }
        }
      }
      asked = System.nanoTime() - FRESH_NANOS;
      return job;
    } catch (IOException e) {
      throw new BadInputException("the sweep was not submitted: " + BadInputException.reason(e), e);
    }
  }

  /**
   * Tells whether a run's task is waiting or running. Where Slurm cannot be asked, its ticket
   * decides.
   */
  public synchronized boolean holds(RunFolder run) {
    Optional<Ticket> ticket = Ticket.of(run);
    if (ticket.isPresent() && System.nanoTime() - asked >= FRESH_NANOS) {
      try {
        queue =
            Optional.of(
                commands
                    .run(
                        List.of(
                            "squeue",
                            "--noheader",
                            "--all",
                            "--array",
                            "--name=latentlens",
                            "--format=%i"),
                        Map.of())
                    .lines()
                    .map(String::strip)
                    .collect(Collectors.toSet()));
      } catch (IOException unreachable) {
        queue = Optional.empty();
      }
      asked = System.nanoTime();
    }
    return ticket
        .filter(held -> queue.map(tasks -> tasks.contains(held.task())).orElse(true))
        .isPresent();
  }

  /** Returns the runs of a sweep that lack something, and that no worker or task is seeing to. */
  public List<SweepFolder.Entry> unattended(SweepFolder sweep, List<SweepFolder.Entry> entries) {
    return entries.stream()
        .filter(entry -> entry.problem().isEmpty() && sweep.lack(entry).isPresent())
        .filter(
            entry ->
                !sweep.run(entry).current().status().state().isLive() && !holds(sweep.run(entry)))
        .toList();
  }

  /**
   * Cancels a run's task, which saves first if it is training. Without Slurm here, the folder tells
   * it.
   */
  public void cancel(RunFolder run) {
    String task = Ticket.of(run).map(Ticket::task).orElse("");
    try {
      Ticket.withdraw(run);
    } catch (IOException e) {
      throw BadInputException.at(run.path(), e);
    }
    RunState state = run.current().status().state();
    if (state == RunState.QUEUED) {
      Trainer.mark(run, RunState.STOPPED, "");
    }
    Request.STOP.make(run);
    try {
      if (!task.isEmpty()) {
        commands.run(List.of("scancel", task), Map.of());
      }
    } catch (IOException unreachable) {
      // The task ends by itself, at its next step or as soon as it starts.
    }
  }

  private static String execute(List<String> command, Map<String, String> environment)
      throws IOException {
    if (!isInstalled()) {
      throw new IOException("sbatch is not on the path; run this on the cluster's login node");
    }
    Path output = Files.createTempFile("latentlens-slurm", "");
    try {
      ProcessBuilder builder =
          new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile());
      builder.environment().putAll(environment);
      // A user's usual filters would hide our tasks.
      builder
          .environment()
          .keySet()
          .removeIf(name -> name.startsWith("SQUEUE_") || name.startsWith("SCANCEL_"));
      Process process = builder.start();
      if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        process.destroyForcibly();
        throw new IOException(command.get(0) + " did not answer");
      } else if (process.exitValue() != 0) {
        throw new IOException(TextFiles.read(output));
      }
      return TextFiles.read(output);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    } finally {
      Files.delete(output);
    }
  }
}
