package dev.latentlens.run;

import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.files.Json;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.model.Codes;
import dev.latentlens.nn.Weights;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What has been worked out from one checkpoint and one dataset. Keeping anything drops what other
 * checkpoints left. A file that is absent or damaged, or that cannot be written, only has to be
 * worked out again.
 */
public final class RunCache {
  private static final String CODES = "codes";
  private static final String KL = "kl";
  private static final String TENSORS = ".safetensors";
  private static final String RECORD = ".json";

  private final SavedModel saved;
  private final Dataset dataset;
  private final Path folder;
  private final String digest;

  RunCache(SavedModel saved, Dataset dataset, String digest) {
    this.digest = digest;
    this.saved = saved;
    this.dataset = dataset;
    folder = saved.run().path().resolve("cache");
  }

  /** Returns the part of the cache that depends on the codes alone. */
  RunCache ofCodes() {
    return new RunCache(saved, dataset, saved.codesDigest());
  }

  Optional<Codes> codes(int latents) {
    Map<String, Weights> found = ofCodes().tensors(CODES);
    return table(found.get(CODES), latents)
        .flatMap(
            values ->
                Optional.ofNullable(found.get(KL))
                    .map(
                        kl ->
                            new Codes(
                                IntStream.range(0, dataset.count()).toArray(),
                                values,
                                kl.values())));
  }

  /** Reads a table with a row for each item. */
  Optional<Matrix> table(String name, int width) {
    return table(tensors(name).get(name), width);
  }

  private Optional<Matrix> table(@Nullable Weights stored, int width) {
    return Optional.ofNullable(stored)
        .filter(found -> Arrays.equals(found.shape(), new int[] {dataset.count(), width}))
        .map(found -> new Matrix(dataset.count(), width, found.values()));
  }

  private Map<String, Weights> tensors(String name) {
    try {
      return Safetensors.read(file(name, TENSORS));
    } catch (IOException absentOrDamaged) {
      return Map.of();
    }
  }

  public <T> Optional<T> record(String name, Class<T> type) {
    return Json.find(file(name, RECORD), type);
  }

  /** Keeps the codes of all the items. */
  public void keep(Codes codes) {
    store(
        ofCodes().file(CODES, TENSORS),
        file ->
            Safetensors.write(
                file,
                Map.of(
                    CODES,
                    Weights.of(codes.values()),
                    KL,
                    new Weights(new int[] {codes.kl().length}, codes.kl()))));
  }

  void keep(String name, Matrix table) {
    store(file(name, TENSORS), file -> Safetensors.write(file, Map.of(name, Weights.of(table))));
  }

  public void keep(String name, Record value) {
    store(file(name, RECORD), file -> Json.write(file, value));
  }

  private interface Writing {
    void to(Path file) throws IOException;
  }

  private void store(Path target, Writing writing) {
    // Writing would make the folder again if the run has just been renamed or deleted.
    if (saved.past() || !RunFolder.isRun(saved.run().path())) {
      return;
    }
    try {
      for (Path file : SafeFiles.list(folder)) {
        String other = file.getFileName().toString();
        if ((other.endsWith(TENSORS) || other.endsWith(RECORD))
            && !other.contains(saved.weightsDigest())
            && !other.contains(saved.codesDigest())) {
          Files.deleteIfExists(file);
        }
      }
      writing.to(target);
    } catch (IOException readOnlyOrFull) {
      // It is worked out again next time.
    }
  }

  private Path file(String name, String ending) {
    return folder.resolve(name + "-" + digest + "-" + dataset.origin().fingerprint() + ending);
  }
}
