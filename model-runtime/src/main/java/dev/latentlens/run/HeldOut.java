package dev.latentlens.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latentlens.data.Dataset;
import dev.latentlens.files.Json;
import dev.latentlens.files.SafeFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/** Some items that a run's training never saw, for scores that must be of such items. */
public record HeldOut(String fingerprint, int count, int[] items) {
  private static final String FILE = "held_out.json";
  private static final int MAX_ITEMS = 2000;

  public HeldOut {
    Json.require(fingerprint, "fingerprint");
    Json.require(items, "items");
  }

  public static void write(Path modelFolder, Dataset dataset, int[] items) throws IOException {
    if (items.length > 0) {
      HeldOut record =
          new HeldOut(
              dataset.origin().fingerprint(),
              dataset.count(),
              Arrays.stream(items).limit(MAX_ITEMS).toArray());
      SafeFiles.write(
          modelFolder.resolve(FILE), out -> out.write(Json.line(record).getBytes(UTF_8)));
    }
  }

  /** Returns them in random order, or none if the run does not say which they are in this data. */
  public static int[] of(RunFolder run, Dataset dataset) {
    return Json.find(run.modelFolder().resolve(FILE), HeldOut.class)
        .filter(
            found ->
                found.fingerprint.equals(dataset.origin().fingerprint())
                    && found.count == dataset.count())
        .map(HeldOut::items)
        .orElse(new int[0]);
  }
}
