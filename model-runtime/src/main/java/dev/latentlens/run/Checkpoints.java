package dev.latentlens.run;

import dev.latentlens.files.SafeFiles;
import dev.latentlens.nn.Weights;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A run's saved weights. The newest two are kept, so that damage to one loses little. */
public final class Checkpoints {
  static final String FOLDER = "checkpoints";
  private static final String REGULAR = "step";
  private static final String BEST = "best";
  private static final String PAST = "past";
  private static final Pattern NAME = Pattern.compile("([a-z]+)-(\\d{9})\\.safetensors");

  /** The tensors of the model and of its optimisers after a number of steps. */
  public record Checkpoint(int step, Map<String, Weights> tensors) {
    /** Starts the name of every tensor that is not one of the model's. */
    public static final String OPTIMISER = "optimiser.";

    public boolean hasOptimiser() {
      return tensors.keySet().stream().anyMatch(name -> name.startsWith(OPTIMISER));
    }

    public Checkpoint withoutOptimiser() {
      Map<String, Weights> weights = new LinkedHashMap<>(tensors);
      weights.keySet().removeIf(name -> name.startsWith(OPTIMISER));
      return new Checkpoint(step, weights);
    }
  }

  private final Path folder;

  Checkpoints(Path folder) {
    this.folder = folder;
  }

  /** Lists the steps that have a checkpoint, newest first. */
  public List<Integer> steps() throws IOException {
    return steps(REGULAR);
  }

  private List<Integer> steps(String series) throws IOException {
    return SafeFiles.list(folder).stream()
        .map(file -> NAME.matcher(file.getFileName().toString()))
        .filter(name -> name.matches() && name.group(1).equals(series))
        .map(name -> Integer.valueOf(name.group(2)))
        .sorted(Comparator.reverseOrder())
        .toList();
  }

  /** Reads the newest checkpoint that is whole, with a warning if a newer one is not. */
  public Optional<Checkpoint> newest(Progress progress) throws IOException {
    List<String> damage = new ArrayList<>();
    for (int step : steps()) {
      try {
        Checkpoint checkpoint = new Checkpoint(step, Safetensors.read(file(step)));
        damage.forEach(problem -> progress.warn(problem + "; using step " + step + " instead"));
        return Optional.of(checkpoint);
      } catch (IOException e) {
        if (Files.notExists(file(step), LinkOption.NOFOLLOW_LINKS)) {
          return newest(progress); // The worker has replaced it since the listing.
        }
        damage.add(file(step).getFileName() + ": " + BadInputException.reason(e));
      }
    }
    if (!damage.isEmpty()) {
      throw new IOException(damage.get(0));
    }
    return Optional.empty();
  }

  /** Saves a checkpoint, and only then removes all others but the one before it. */
  public void save(Checkpoint checkpoint) throws IOException {
    SafeFiles.sweep(folder);
    Safetensors.write(file(checkpoint.step()), checkpoint.tensors());
    List<Integer> steps = steps();
    int before = steps.stream().filter(step -> step < checkpoint.step()).findFirst().orElse(-1);
    for (int step : steps) {
      if (step != checkpoint.step() && step != before) {
        Files.deleteIfExists(file(step));
      }
    }
  }

  /** Reads the checkpoint that a method's validation chose, if there is one and it is whole. */
  public Optional<Checkpoint> best(Progress progress) throws IOException {
    for (int step : steps(BEST)) {
      try {
        return Optional.of(new Checkpoint(step, Safetensors.read(file(BEST, step))));
      } catch (IOException e) {
        progress.warn(
            file(BEST, step).getFileName()
                + ": "
                + BadInputException.reason(e)
                + "; using the newest checkpoint instead");
      }
    }
    return Optional.empty();
  }

  /** Saves a checkpoint as the best, and only then removes the one that was. */
  public void saveBest(Checkpoint checkpoint) throws IOException {
    Safetensors.write(file(BEST, checkpoint.step()), checkpoint.tensors());
    for (int step : steps(BEST)) {
      if (step != checkpoint.step()) {
        Files.deleteIfExists(file(BEST, step));
      }
    }
  }

  /** Lists the steps of the history, oldest first. */
  public List<Integer> pastSteps() throws IOException {
    return steps(PAST).stream().sorted().toList();
  }

  public Checkpoint past(int step) throws IOException {
    return new Checkpoint(step, Safetensors.read(file(PAST, step)));
  }

  /**
   * Adds weights to the history, and thins it to {@code most}. What goes is what leaves the
   * smallest gap in the square root of the step, since a model changes fastest at first.
   */
  public void savePast(Checkpoint checkpoint, int most) throws IOException {
    Safetensors.write(file(PAST, checkpoint.step()), checkpoint.tensors());
    List<Integer> steps = new ArrayList<>(pastSteps());
    while (steps.size() > most) {
      int spare =
          IntStream.range(0, steps.size() - 1)
              .boxed()
              .min(
                  Comparator.comparingDouble(
                      i ->
                          Math.sqrt(steps.get(i + 1)) - (i == 0 ? 0 : Math.sqrt(steps.get(i - 1)))))
              .orElse(0);
      Files.deleteIfExists(file(PAST, steps.remove(spare)));
    }
  }

  public Path file(int step) {
    return file(REGULAR, step);
  }

  private Path file(String series, int step) {
    return folder.resolve(String.format(Locale.ROOT, "%s-%09d.safetensors", series, step));
  }
}
