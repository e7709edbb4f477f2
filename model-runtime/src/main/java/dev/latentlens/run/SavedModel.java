package dev.latentlens.run;

import dev.latentlens.analysis.Neighbours;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.files.Digest;
import dev.latentlens.model.Architecture;
import dev.latentlens.model.Codes;
import dev.latentlens.model.DatasetEncoder;
import dev.latentlens.model.Embeddings;
import dev.latentlens.model.FrozenEncoder;
import dev.latentlens.model.Model;
import dev.latentlens.nn.Parameters;
import dev.latentlens.nn.Weights;
import dev.latentlens.projection.MapKind;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A run's model at one checkpoint.
 *
 * @param past whether it is from the history, and so must not displace the present's cache
 */
public record SavedModel(RunFolder run, int step, Model model, String weightsDigest, boolean past)
    implements AutoCloseable {

  private static final int SAMPLE = 20_000;

  /**
   * Loads the best checkpoint if the method chooses one and training has ended, and otherwise the
   * newest. Before the first, the model has the weights that it starts from.
   */
  public static SavedModel load(RunFolder run, Progress progress) {
    Manifest manifest = run.manifest();
    Architecture architecture = run.architecture(manifest);
    if (architecture instanceof Architecture.Imported imported) {
      String digest = run.digest(imported);
      return new SavedModel(run, 0, imported.open(run.modelFolder()), digest, false);
    }
    return build(run, manifest, () -> chosen(run, manifest, progress), false);
  }

  private static Optional<Checkpoints.Checkpoint> chosen(
      RunFolder run, Manifest manifest, Progress progress) throws IOException {
    Optional<Checkpoints.Checkpoint> best =
        manifest.status().state().isLive() ? Optional.empty() : run.checkpoints().best(progress);
    Optional<Checkpoints.Checkpoint> chosen =
        best.isPresent() ? best : run.checkpoints().newest(progress);
    if (chosen.isEmpty() && manifest.status().step() > 0) {
      throw new IOException("the weights are missing");
    }
    return chosen;
  }

  /** Returns the weights that {@link #load} would take from a checkpoint, if there is one. */
  public static Map<String, Weights> weights(RunFolder run, Progress progress) {
    try {
      return chosen(run, run.manifest(), progress)
          .map(found -> found.withoutOptimiser().tensors())
          .orElse(Map.of());
    } catch (IOException e) {
      throw run.damaged(Checkpoints.FOLDER, e);
    }
  }

  /** Lists the earlier steps that {@link #loadPast} can load, oldest first. */
  public static List<Integer> history(RunFolder run) {
    try {
      // Step 0 follows from the seed, unless weights were supplied.
      boolean seeded = !run.manifest().isImported() && !Files.exists(run.startingWeights());
      return Stream.concat(
              Stream.of(0).filter(step -> seeded), run.checkpoints().pastSteps().stream())
          .toList();
    } catch (IOException e) {
      throw run.damaged(Checkpoints.FOLDER, e);
    }
  }

  public static void requirePast(RunFolder run, int step) {
    List<Integer> steps = history(run);
    if (!steps.contains(step)) {
      throw new BadInputException(
          run.name()
              + " has no step "
              + step
              + " in its history"
              + (steps.isEmpty()
                  ? ""
                  : "; it has "
                      + steps.stream().map(String::valueOf).collect(Collectors.joining(", "))));
    }
  }

  public static SavedModel loadPast(RunFolder run, int step) {
    requirePast(run, step);
    return build(
        run,
        run.manifest(),
        () -> step == 0 ? Optional.empty() : Optional.of(run.checkpoints().past(step)),
        true);
  }

  /**
   * Loads a copy that the caller owns. Of a run that is training, that is its newest checkpoint.
   */
  public SavedModel reopened(Progress progress) {
    return past ? loadPast(run, step) : load(run, progress);
  }

  private interface Source {
    Optional<Checkpoints.Checkpoint> read() throws IOException;
  }

  private static SavedModel build(RunFolder run, Manifest manifest, Source source, boolean past) {
    Parameters parameters = new Parameters(manifest.seed());
    Architecture.Network network = (Architecture.Network) run.architecture(manifest);
    Model model =
        network instanceof Architecture.Frozen frozen
            ? frozen.build(parameters, run.modelFolder())
            : network.build(parameters);
    try {
      Optional<Checkpoints.Checkpoint> chosen = source.read();
      Digest digest = new Digest().add(manifest.seed());
      model.as(FrozenEncoder.class).ifPresent(frozen -> digest.add(frozen.version()));
      if (chosen.isEmpty() && Files.exists(run.startingWeights())) {
        parameters.loadSome(Safetensors.read(run.startingWeights()));
      } else if (chosen.isPresent()) {
        parameters.load(chosen.get().tensors());
        chosen
            .get()
            .tensors()
            .values()
            .forEach(weights -> digest.add(Arrays.hashCode(weights.values())));
      }
      return new SavedModel(
          run, chosen.map(Checkpoints.Checkpoint::step).orElse(0), model, digest.hex(), past);
    } catch (IOException e) {
      model.close();
      throw run.damaged(Checkpoints.FOLDER, e);
    }
  }

  /** Names the codes. Those of a frozen encoder outlast its decoder's checkpoints. */
  public String codesDigest() {
    return model.as(FrozenEncoder.class).map(FrozenEncoder::version).orElse(weightsDigest);
  }

  /** Returns the distance by which this model's codes are near or far. */
  public Neighbours.Metric metric() {
    return Neighbours.Metric.of(model);
  }

  /** Returns the codes of every item, from the cache if they are there. */
  public Codes codes(Dataset dataset, Progress progress) {
    return cachedCodes(dataset)
        .orElseGet(
            () -> {
              Codes codes = new DatasetEncoder(model, dataset).encode(dataset.count(), progress);
              cache(dataset).keep(codes);
              return codes;
            });
  }

  /** Returns the codes of every item if they are cached, and otherwise of a random sample. */
  public Codes sample(Dataset dataset, Progress progress) {
    return cachedCodes(dataset)
        .orElseGet(() -> new DatasetEncoder(model, dataset).encode(SAMPLE, progress));
  }

  /** Returns the codes of every item, if they need not be worked out. */
  public Optional<Codes> cachedCodes(Dataset dataset) {
    if (model instanceof Embeddings.Stored stored) {
      return Optional.of(
          new Codes(
              IntStream.range(0, stored.codes().rows()).toArray(), stored.codes(), new float[0]));
    }
    return cache(dataset).codes(model.latents()).or(() -> embedded(dataset));
  }

  /** With these in the run's own cache, its map also opens on a machine that has no backbone. */
  private Optional<Codes> embedded(Dataset dataset) {
    Optional<Codes> whole =
        model
            .as(FrozenEncoder.class)
            .flatMap(frozen -> frozen.embedded(dataset))
            .filter(codes -> codes.items().length == dataset.count());
    whole.ifPresent(cache(dataset)::keep);
    return whole;
  }

  /** Returns what has been worked out from these weights and some data. */
  public RunCache cache(Dataset dataset) {
    return new RunCache(this, dataset, weightsDigest);
  }

  /** Fits a map to codes, or takes it from the cache. Only a map of all the items is kept there. */
  public Matrix map(
      MapKind kind,
      Dataset dataset,
      Matrix codes,
      int axes,
      long seed,
      Progress progress,
      Consumer<Matrix> preview) {
    String name = kind.name().toLowerCase(Locale.ROOT) + axes + "-seed" + seed;
    boolean whole = codes.rows() == dataset.count();
    return (whole ? cache(dataset).ofCodes().table(name, axes) : Optional.<Matrix>empty())
        .orElseGet(
            () -> {
              Matrix places = kind.fit(metric().euclidean(codes), axes, seed, progress, preview);
              if (whole) {
                cache(dataset).ofCodes().keep(name, places);
              }
              return places;
            });
  }

  @Override
  public void close() {
    model.close();
  }
}
