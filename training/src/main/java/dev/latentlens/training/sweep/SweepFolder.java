package dev.latentlens.training.sweep;

import dev.latentlens.data.DataSpec;
import dev.latentlens.files.Json;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.Workspace;
import dev.latentlens.imports.Imports;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.scoring.Scorecard;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.training.Trainer;
import dev.latentlens.training.TrainingConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A sweep on the disk: a run folder for each combination, and a plan that is only ever added to.
 */
public record SweepFolder(Path path) {
  /** The name under which a sweep's own file may be kept in its folder. */
  public static final String FILE = "sweep.json";

  private static final String PLAN = "plan.json";
  private static final int FORMAT = 1;
  private static final int LONGEST_NAME = 70;

  /**
   * One run of the plan.
   *
   * @param problem why its folder could not be made, or an empty string
   */
  public record Entry(String name, TrainingConfig config, String problem) {
    public Entry {
      Stream.of(name, config, problem).forEach(value -> Json.require(value, "a run's field"));
      if (!name.matches("[\\p{L}\\p{N}][\\p{L}\\p{N}._+-]*")) {
        throw new IllegalArgumentException("\"" + name + "\" is not the name of a run");
      }
    }
  }

  private record Plan(int format, List<Entry> runs) {
    Plan {
      Json.require(runs, "runs");
    }
  }

  public SweepFolder {
    path = path.toAbsolutePath().normalize();
  }

  public static boolean isOne(Path path) {
    return Files.isRegularFile(path.resolve(PLAN));
  }

  /** Returns the sweep that a run is part of. */
  public static Optional<SweepFolder> around(RunFolder run) {
    return Optional.ofNullable(run.path().getParent())
        .filter(SweepFolder::isOne)
        .map(SweepFolder::new);
  }

  public List<Entry> entries() {
    try {
      Plan plan = Json.read(path.resolve(PLAN), Plan.class);
      if (plan.format > FORMAT) {
        throw new IOException("made by a newer version of Latent Lens; update to open it");
      }
      return plan.runs;
    } catch (IOException e) {
      throw BadInputException.at(path.resolve(PLAN), e);
    }
  }

  public RunFolder run(Entry entry) {
    return new RunFolder(path.resolve(entry.name));
  }

  /** Says in a word or a sentence what a run still lacks, unless it is trained and scored. */
  public Optional<String> lack(Entry entry) {
    RunFolder run = run(entry);
    try {
      if (!RunFolder.isRun(run.path())) {
        return Optional.of(entry.problem.isEmpty() ? "not started" : "failed: " + entry.problem);
      }
      Manifest.Status status = run.current().status();
      if (status.state() != RunState.FINISHED) {
        return Optional.of(
            status.state().name().toLowerCase(Locale.ROOT)
                + (status.message().isEmpty() ? "" : ": " + status.message()));
      }
      return Scorecard.of(run).isPresent()
          ? Optional.empty()
          : Optional.of("not scored; if that failed, the worker's log says why");
    } catch (BadInputException e) {
      return Optional.of("failed: " + BadInputException.reason(e));
    }
  }

  /**
   * Makes the runs of a sweep that are not here yet, and returns all of its entries. One that
   * cannot be made is warned of and passed over; if none can, nothing is left behind.
   */
  public List<Entry> prepare(Sweep sweep, Workspace workspace, Progress progress) {
    try {
      boolean fresh = !isOne(path);
      if (fresh && !SafeFiles.list(path).equals(List.of(path.resolve(FILE)))) {
        RunFolder.requireFree(path);
      }
      boolean existed = Files.exists(path);
      List<Entry> plan = new ArrayList<>(fresh ? List.of() : entries());
      List<String> varied =
          Outcomes.varied(sweep.configs().stream().map(Outcomes::settingsOf).toList());
      for (TrainingConfig config : sweep.configs()) {
        if (plan.stream().noneMatch(entry -> entry.config.equals(config))) {
          plan.add(new Entry(name(config, varied, plan), config, ""));
        }
      }
      Json.write(path.resolve(PLAN), new Plan(FORMAT, plan));
      Progress quiet = progress.warningTo(once(progress));
      plan.replaceAll(
          entry ->
              sweep.configs().contains(entry.config)
                  ? made(entry, sweep.scoring(), workspace, quiet)
                  : entry);
      Json.write(path.resolve(PLAN), new Plan(FORMAT, plan));
      List<Entry> asked =
          plan.stream().filter(entry -> sweep.configs().contains(entry.config)).toList();
      if (asked.stream().noneMatch(entry -> entry.problem.isEmpty())) {
        if (fresh) {
          SafeFiles.deleteTree(existed ? path.resolve(PLAN) : path);
        }
        throw new BadInputException(asked.get(0).problem);
      }
      asked.stream()
          .filter(entry -> !entry.problem.isEmpty())
          .forEach(entry -> progress.warn(entry.name + " cannot run: " + entry.problem));
      return asked;
    } catch (IOException e) {
      throw BadInputException.at(path, e);
    }
  }

  private static Consumer<String> once(Progress progress) {
    Set<String> said = new HashSet<>();
    return message -> {
      if (said.add(message)) {
        progress.warn(message);
      }
    };
  }

  private Entry made(Entry entry, Scorecard.Order scoring, Workspace workspace, Progress progress) {
    RunFolder run = run(entry);
    progress.report("Preparing " + entry.name, 0, 0);
    try {
      if (RunFolder.isRun(run.path())) {
        run.manifest();
      } else if (entry.config.method().equals(Sweep.TRUE_STATES)) {
        new Imports(workspace).trueStates(entry.config.data(), run.path(), progress);
      } else {
        new Trainer(workspace).create(entry.config, run.path(), progress);
      }
      scoring.placeIn(run);
      return new Entry(entry.name, entry.config, "");
    } catch (BadInputException | IOException e) {
      return new Entry(entry.name, entry.config, BadInputException.reason(e));
    }
  }

  private static String name(TrainingConfig config, List<String> varied, List<Entry> plan) {
    Map<String, String> settings = Outcomes.settingsOf(config);
    String whole =
        Stream.concat(
                Stream.of(config.method()),
                varied.stream()
                    .filter(key -> settings.containsKey(key) && !key.equals(Outcomes.METHOD))
                    .map(key -> key + "-" + DataSpec.shortName(settings.getOrDefault(key, ""))))
            .collect(Collectors.joining("_"))
            .replaceAll("[^\\p{L}\\p{N}._+-]+", "-")
            .replaceFirst("^[._+-]+|^$", "run");
    String stem =
        whole
            .codePoints()
            .limit(LONGEST_NAME)
            .mapToObj(Character::toString)
            .collect(Collectors.joining())
            .replaceFirst("\\.+$", "");
    return IntStream.iterate(1, n -> n + 1)
        .mapToObj(n -> n == 1 ? stem : stem + "_" + n)
        .filter(name -> plan.stream().noneMatch(entry -> entry.name.equalsIgnoreCase(name)))
        .findFirst()
        .orElseThrow();
  }

  /** Returns every run of the plan, with its scores if it has them. */
  public Outcomes outcomes() {
    return new Outcomes(
        entries().stream()
            .map(
                entry -> {
                  Optional<String> lack = lack(entry);
                  return new Outcomes.Run(
                      entry.name,
                      Outcomes.settingsOf(entry.config),
                      lack.orElse("finished"),
                      lack.isPresent()
                          ? Map.of()
                          : Scorecard.of(run(entry)).map(Scorecard::scores).orElse(Map.of()));
                })
            .toList());
  }
}
