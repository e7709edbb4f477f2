package dev.latentlens.run;

import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.PictureShape;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.util.Objects;

/** Finds the data that a run was trained on, in the shape that its model takes. */
public final class RunData {
  private final RunFolder run;
  private final Manifest manifest;
  private final Datasets datasets;

  public RunData(RunFolder run, Manifest manifest, Datasets datasets) {
    this.run = run;
    this.manifest = manifest;
    this.datasets = datasets;
  }

  /** Opens any data for this run's model. */
  public Dataset open(String source, Progress progress) {
    PictureShape shape = run.architecture(manifest).shape();
    return datasets.open(
        source, new DataOptions(shape.width(), shape.channels(), manifest.data().fit()), progress);
  }

  /** Opens the run's own data, with a warning if it has changed since training. */
  public Dataset open(Progress progress) {
    String source = manifest.data().source();
    try {
      source = Objects.requireNonNullElse(run.notes().dataSource(), source);
    } catch (BadInputException damagedNotes) {
      progress.warn(BadInputException.reason(damagedNotes));
    }
    Dataset dataset;
    try {
      dataset = open(source, progress);
    } catch (BadInputException e) {
      throw new BadInputException(
          "cannot open the data of " + run.name() + ": " + e.getMessage(), e);
    }
    if (!isOriginal(dataset)) {
      progress.warn(source + " has changed since this run was trained");
    }
    return dataset;
  }

  public boolean isOriginal(Dataset dataset) {
    return dataset.origin().fingerprint().equals(manifest.data().fingerprint());
  }

  /** Remembers a new place for the data, after checking that it is the same data. */
  public void relocate(String source, Progress progress) {
    Dataset dataset = open(source, progress);
    if (!isOriginal(dataset)) {
      throw new BadInputException(
          source
              + ": not the data that "
              + run.name()
              + " was trained on ("
              + manifest.data().count()
              + " items, then at "
              + manifest.data().source()
              + ")");
    }
    run.updateNotes(notes -> notes.withDataSource(dataset.origin().source()));
  }
}
