package dev.latentlens.run;

import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.files.Digest;
import dev.latentlens.files.Json;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.model.Architecture;
import dev.latentlens.model.Codes;
import dev.latentlens.model.DatasetEncoder;
import dev.latentlens.model.Embeddings;
import dev.latentlens.model.Model;
import dev.latentlens.nn.Parameters;
import dev.latentlens.nn.Weights;
import dev.latentlens.projection.MapKind;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
 * A run's model at one checkpoint, and the cache of what has been worked out from it.
 *
 * @param past whether it is from the history, and so must not displace the present's cache
 */
public record SavedModel(RunFolder run, int step, Model model, String weightsDigest, boolean past)
    implements AutoCloseable {
  private static final String CODES = "codes";
  private static final String KL = "kl";
  private static final String TENSORS = ".safetensors";
  private static final String RECORD = ".json";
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
    Model model = ((Architecture.Network) run.architecture(manifest)).build(parameters);
    try {
      Optional<Checkpoints.Checkpoint> chosen = source.read();
      Digest digest = new Digest().add(manifest.seed());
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

  /** Returns the codes of every item, from the cache if they are there. */
  public Codes codes(Dataset dataset, Progress progress) {
    return cachedCodes(dataset)
        .orElseGet(
            () -> {
              Codes codes = new DatasetEncoder(model, dataset).encode(dataset.count(), progress);
              cache(dataset, codes);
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
    try {
      Map<String, Weights> cached = Safetensors.read(cacheFile(CODES, dataset, TENSORS));
      Weights codes = cached.get(CODES);
      Weights kl = cached.get(KL);
      if (codes == null
          || kl == null
          || !Arrays.equals(codes.shape(), new int[] {dataset.count(), model.latents()})) {
        return Optional.empty();
      }
      return Optional.of(
          new Codes(
              IntStream.range(0, dataset.count()).toArray(),
              new Matrix(dataset.count(), model.latents(), codes.values()),
              kl.values()));
    } catch (IOException absentOrDamaged) {
      return Optional.empty();
    }
  }

  /** Keeps the codes of all of a dataset's items, in place of those of other checkpoints. */
  public void cache(Dataset dataset, Codes codes) {
    store(
        CODES,
        dataset,
        Map.of(
            CODES,
            weightsOf(codes.values()),
            KL,
            new Weights(new int[] {codes.kl().length}, codes.kl())));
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
    return (whole ? recall(name, dataset, axes) : Optional.<Matrix>empty())
        .orElseGet(
            () -> {
              Matrix places = kind.fit(codes, axes, seed, progress, preview);
              if (whole) {
                remember(name, dataset, places);
              }
              return places;
            });
  }

  /** Reads a cached table with a row for each item, if it is there and whole. */
  Optional<Matrix> recall(String name, Dataset dataset, int width) {
    try {
      return Optional.ofNullable(Safetensors.read(cacheFile(name, dataset, TENSORS)).get(name))
          .filter(table -> Arrays.equals(table.shape(), new int[] {dataset.count(), width}))
          .map(table -> new Matrix(dataset.count(), width, table.values()));
    } catch (IOException absentOrDamaged) {
      return Optional.empty();
    }
  }

  void remember(String name, Dataset dataset, Matrix table) {
    store(name, dataset, Map.of(name, weightsOf(table)));
  }

  private static Weights weightsOf(Matrix table) {
    return new Weights(new int[] {table.rows(), table.width()}, table.values());
  }

  /** Reads a cached record, if it is there and whole. */
  public <T> Optional<T> recall(String name, Dataset dataset, Class<T> type) {
    try {
      return Optional.of(Json.read(cacheFile(name, dataset, RECORD), type));
    } catch (IOException absentOrDamaged) {
      return Optional.empty();
    }
  }

  public void remember(String name, Dataset dataset, Record value) {
    store(cacheFile(name, dataset, RECORD), file -> Json.write(file, value));
  }

  private void store(String name, Dataset dataset, Map<String, Weights> content) {
    store(cacheFile(name, dataset, TENSORS), file -> Safetensors.write(file, content));
  }

  private interface Writing {
    void to(Path file) throws IOException;
  }

  private void store(Path target, Writing writing) {
    // Writing would make the folder again if the run has just been renamed or deleted.
    if (past || !RunFolder.isRun(run.path())) {
      return;
    }
    try {
      for (Path file : SafeFiles.list(cacheFolder())) {
        String other = file.getFileName().toString();
        if ((other.endsWith(TENSORS) || other.endsWith(RECORD)) && !other.contains(weightsDigest)) {
          Files.deleteIfExists(file);
        }
      }
      writing.to(target);
    } catch (IOException readOnlyOrFull) {
      // It is worked out again next time.
    }
  }

  private Path cacheFolder() {
    return run.path().resolve("cache");
  }

  private Path cacheFile(String name, Dataset dataset, String ending) {
    return cacheFolder()
        .resolve(name + "-" + weightsDigest + "-" + dataset.origin().fingerprint() + ending);
  }

  @Override
  public void close() {
    model.close();
  }
}
