package dev.latentlens.catalog;

import dev.latentlens.data.Cube;
import dev.latentlens.data.CubeDataset;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.ReadOptions;
import dev.latentlens.data.cube.ReferenceFiles;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;

/** Gives a spectral image from the cache what is cheap to change: its scale and its reference. */
final class Cubes {
  private static final Set<String> LATE =
      Set.of(ReadOptions.SCALE.name(), ReadOptions.TRUTH.name());

  private Cubes() {}

  /** Returns a spec without those, which is what the cache knows the image by. */
  static DataSpec cached(DataSpec spec) {
    Map<String, String> options = new TreeMap<>(spec.options());
    options.keySet().removeAll(LATE);
    return new DataSpec(spec.source(), options);
  }

  static Dataset finished(Dataset dataset, DataSpec spec, Settings reading) throws IOException {
    Cube cube = dataset.cube().orElse(null);
    if (cube == null) {
      if (!cached(spec).equals(spec)) {
        throw new IOException(
            "scale and truth are for a spectral image; if this is one, give the data option read_as=spectra");
      }
      return dataset;
    }
    OptionalDouble scale = ReadOptions.number(reading, ReadOptions.SCALE);
    if (scale.isPresent() && !(scale.getAsDouble() > 0)) {
      throw new BadInputException("scale must be above zero, as the values are divided by it");
    } else if (scale.isPresent()) {
      cube = cube.dividedBy(scale.getAsDouble());
    }
    String truth =
        dataset.origin().spec().with(spec.options()).options().get(ReadOptions.TRUTH.name());
    return new CubeDataset(
        spec,
        dataset.origin().fingerprint()
            + Float.toHexString((float) cube.scaling().divisor()).replaceAll("\\W", ""),
        dataset.origin().warnings(),
        truth == null ? cube : cube.with(ReferenceFiles.read(Path.of(truth), cube)));
  }
}
