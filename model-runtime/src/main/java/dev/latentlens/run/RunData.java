package dev.latentlens.run;

import dev.latentlens.builtin.Builtins;
import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.Cube;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.ReadOptions;
import dev.latentlens.data.codes.CodeFiles;
import dev.latentlens.data.codes.CodeItems;
import dev.latentlens.data.codes.CodeTable;
import dev.latentlens.data.format.Formats;
import dev.latentlens.model.Architecture;
import dev.latentlens.model.Embeddings;
import dev.latentlens.setting.Setting;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Finds the data that a run was trained on, in the shape that its model takes. */
public final class RunData {
  private final RunFolder run;
  private final Manifest manifest;
  private final Datasets datasets;

  public RunData(RunFolder run, Datasets datasets) {
    this.run = run;
    manifest = run.manifest();
    this.datasets = datasets;
  }

  /** Opens any data for this run's model. */
  public Dataset open(DataSpec spec, Progress progress) {
    return open(spec, true, progress);
  }

  private Dataset open(DataSpec spec, boolean checked, Progress progress) {
    Architecture architecture = run.architecture(manifest);
    boolean spectral = manifest.data().fingerprint().startsWith(Cube.MARK);
    DataOptions options = DataOptions.exactly(architecture.shape(), manifest.data().fit());
    if (architecture instanceof Architecture.Frozen frozen) {
      return frozen.seen(
          datasets.browse(spec, options, progress), datasets.workspace(), checked, progress);
    }
    Dataset dataset =
        datasets.open(
            spectral ? Datasets.readAs(ReadOptions.SPECTRA, spec) : spec, options, progress);
    if (!spectral && dataset.cube().isPresent()) {
      if (spec.source().startsWith(Builtins.PREFIX)) {
        throw new BadInputException(
            spec.source() + ": is a spectral image, and " + run.name() + " takes pictures");
      }
      dataset =
          datasets.open(
              spec.with(Map.of(ReadOptions.READ_AS.name(), ReadOptions.PICTURES)),
              options,
              progress);
    }
    return architecture.seen(dataset);
  }

  /**
   * A fingerprint with no mark is from when a recording or a paired folder was read as plain
   * pictures.
   */
  private Dataset openAsItWas(DataSpec spec, boolean checked, Progress progress) {
    if (!spec.source().startsWith(Builtins.PREFIX)
        && Formats.hasStructure(Path.of(spec.source()))
        && manifest.data().fingerprint().matches("\\p{XDigit}+")) {
      return open(spec.with(Map.of(ReadOptions.READ_AS.name(), ReadOptions.PICTURES)), progress);
    }
    return open(spec, checked, progress);
  }

  /**
   * Opens the run's own items, with a warning if their files have changed. While a frozen encoder's
   * pass lasts, broken files are left for that to find.
   */
  public Dataset open(Progress progress) {
    return open(!manifest.data().isEmbedding(), progress);
  }

  /** Does the same, and leaves broken files out in any case. */
  public Dataset openChecked(Progress progress) {
    return open(true, progress);
  }

  /** Does the same, and for a frozen encoder leaves them in. */
  public Dataset openUnchecked(Progress progress) {
    return open(false, progress);
  }

  private Dataset open(boolean checked, Progress progress) {
    DataSpec spec = manifest.data().spec();
    try {
      spec = Objects.requireNonNullElse(run.notes().data(), spec);
    } catch (BadInputException damagedNotes) {
      progress.warn(BadInputException.reason(damagedNotes));
    }
    CodeTable table =
        run.architecture(manifest) instanceof Embeddings
            ? CodeFiles.withoutCodes(run.modelFolder().resolve(Embeddings.FILE))
            : null;
    if (table != null && spec.source().isEmpty()) {
      return CodeItems.alone(table);
    }
    Dataset dataset;
    try {
      dataset = openAsItWas(spec, checked, progress);
    } catch (BadInputException e) {
      throw new BadInputException(
          "cannot open the data of " + run.name() + ": " + e.getMessage(), e);
    }
    if (!isOriginal(dataset)) {
      progress.warn(
          spec.source()
              + " has changed since this run was made"
              + (manifest.data().embedding() == null ? "" : "; only what is new is embedded"));
    }
    return table == null ? dataset : CodeItems.linked(table, dataset, progress);
  }

  public boolean isOriginal(Dataset dataset) {
    return dataset.origin().fingerprint().equals(manifest.data().fingerprint());
  }

  /**
   * Remembers a new place for the data, after checking that it is the same data. Options that are
   * not given stay, and files that they name are looked for in the new place too.
   */
  public void relocate(DataSpec place, Progress progress) {
    DataSpec old = manifest.data().spec();
    Map<String, String> options = new TreeMap<>(old.options());
    String source = place.source();
    for (Setting<?> setting : Datasets.optionsOf(old.source())) {
      File file = new File(options.getOrDefault(setting.name(), ""));
      if (setting.isPath()
          && options.containsKey(setting.name())
          && !file.exists()
          && !file.getPath().startsWith(Builtins.PREFIX)) {
        // For a built-in set, what has moved can only be the data that it is made of.
        boolean part =
            old.source().startsWith(Builtins.PREFIX) && !source.startsWith(Builtins.PREFIX);
        File inside = new File(place.source(), file.getName());
        options.put(
            setting.name(),
            part
                ? source
                : (inside.exists()
                        ? inside
                        : new File(
                            new File(place.source()).getAbsoluteFile().getParentFile(),
                            file.getName()))
                    .getPath());
        source = part ? old.source() : source;
      }
    }
    Dataset dataset =
        openAsItWas(new DataSpec(source, options).with(place.options()), false, progress);
    if (!isOriginal(dataset)) {
      throw new BadInputException(
          place.source()
              + ": not the data that "
              + run.name()
              + " was made with ("
              + manifest.data().count()
              + " items, then at "
              + old.source()
              + ")");
    }
    run.updateNotes(notes -> notes.withData(dataset.origin().spec()));
  }
}
