package dev.latentlens.run;

import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.files.Digest;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.model.Architecture;
import dev.latentlens.model.Codes;
import dev.latentlens.model.DatasetEncoder;
import dev.latentlens.model.Embeddings;
import dev.latentlens.model.Model;
import dev.latentlens.nn.Parameters;
import dev.latentlens.nn.Weights;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A run's model at one checkpoint, and the cache of that checkpoint's codes. */
public record SavedModel(RunFolder run, int step, Model model, String weightsDigest)
    implements AutoCloseable {
  private static final String CODES = "codes";
  private static final String KL = "kl";
  private static final int SAMPLE = 20_000;

  /**
   * Loads the best checkpoint if the method chooses one and training has ended, and otherwise the
   * newest. Before the first, the model has the weights that its seed starts from.
   */
  public static SavedModel load(RunFolder run, Progress progress) {
    Manifest manifest = run.manifest();
    Architecture architecture = run.architecture(manifest);
    if (architecture instanceof Architecture.Imported imported) {
      String digest = run.digest(imported);
      return new SavedModel(run, 0, imported.open(run.modelFolder()), digest);
    }
    Parameters parameters = new Parameters(manifest.seed());
    Model model = ((Architecture.Network) architecture).build(parameters);
    try {
      Optional<Checkpoints.Checkpoint> best =
          manifest.status().state().isLive() ? Optional.empty() : run.checkpoints().best(progress);
      Optional<Checkpoints.Checkpoint> chosen =
          best.isPresent() ? best : run.checkpoints().newest(progress);
      Digest digest = new Digest().add(manifest.seed());
      if (chosen.isPresent()) {
        parameters.load(chosen.get().tensors());
        chosen
            .get()
            .tensors()
            .values()
            .forEach(weights -> digest.add(Arrays.hashCode(weights.values())));
      } else if (manifest.status().step() > 0) {
        throw new IOException("the weights are missing");
      }
      return new SavedModel(
          run, chosen.map(Checkpoints.Checkpoint::step).orElse(0), model, digest.hex());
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
      Map<String, Weights> cached = Safetensors.read(cacheFile(dataset));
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
    try {
      for (Path file : SafeFiles.list(cacheFolder())) {
        String name = file.getFileName().toString();
        if (name.startsWith(CODES) && !name.contains(weightsDigest)) {
          Files.deleteIfExists(file);
        }
      }
      Safetensors.write(
          cacheFile(dataset),
          Map.of(
              CODES,
                  new Weights(
                      new int[] {codes.values().rows(), codes.values().width()},
                      codes.values().values()),
              KL, new Weights(new int[] {codes.kl().length}, codes.kl())));
    } catch (IOException readOnlyOrFull) {
      // The codes are worked out again next time.
    }
  }

  private Path cacheFolder() {
    return run.path().resolve("cache");
  }

  private Path cacheFile(Dataset dataset) {
    return cacheFolder()
        .resolve(
            CODES + "-" + weightsDigest + "-" + dataset.origin().fingerprint() + ".safetensors");
  }

  @Override
  public void close() {
    model.close();
  }
}
