package dev.latentlens.app.examples;

import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.Columns;
import dev.latentlens.data.Dataset;
import dev.latentlens.edit.Contrast;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.Workspace;
import dev.latentlens.model.Attributes;
import dev.latentlens.model.Codes;
import dev.latentlens.run.Checkpoints;
import dev.latentlens.run.Notes;
import dev.latentlens.run.RunData;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.SavedDirection;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Packs runs as resources, and unpacks them into the workspace, where they are ordinary runs. */
public final class Examples {
  public static final String FADER = "rooms-fader";
  public static final List<String> NAMES = List.of("rooms", FADER);

  private static final List<String> FILES = List.of("run.json", "metrics.jsonl", "notes.json");
  private static final String WEIGHTS = "weights.safetensors";
  private static final List<String> DIRECTIONS = List.of("scale", "orientation");

  private Examples() {}

  /** Returns the first example, having put back any that the workspace lacks. */
  public static RunFolder install(Workspace workspace) {
    for (String name : NAMES) {
      Path home = home(workspace, name);
      try {
        if (!Files.exists(home)) {
          SafeFiles.createFolder(home, folder -> unpack(name, new RunFolder(folder)));
        }
      } catch (IOException e) {
        if (!RunFolder.isRun(home)) {
          throw BadInputException.at(home, e);
        }
      }
    }
    return new RunFolder(home(workspace, NAMES.get(0)));
  }

  public static Path home(Workspace workspace, String name) {
    return workspace.runs().resolve("example-" + name);
  }

  private static void unpack(String name, RunFolder run) throws IOException {
    for (String file : FILES) {
      copy(name + "/" + file, run.path().resolve(file));
    }
    copy(name + "/" + WEIGHTS, run.checkpoints().file(run.manifest().status().step()));
  }

  private static void copy(String resource, Path file) throws IOException {
    try (InputStream in =
        Objects.requireNonNull(Examples.class.getResourceAsStream(resource), resource)) {
      SafeFiles.write(file, in::transferTo);
    }
  }

  /**
   * Writes a finished run as a bundle. The optimiser's state, two thirds of its size, stays out.
   */
  public static void bundle(RunFolder run, Datasets datasets, Path bundle, Progress progress)
      throws IOException {
    Notes made = notes(run, new RunData(run, datasets).open(progress), progress);
    run.updateNotes(notes -> made);
    for (String file : FILES) {
      SafeFiles.write(bundle.resolve(file), out -> Files.copy(run.path().resolve(file), out));
    }
    Checkpoints.Checkpoint last = run.checkpoints().newest(progress).orElseThrow();
    run.checkpoints().save(last.withoutOptimiser());
    SafeFiles.write(
        bundle.resolve(WEIGHTS), out -> Files.copy(run.checkpoints().file(last.step()), out));
  }

  /** Gives a model with no attributes of its own some faders. */
  private static Notes notes(RunFolder run, Dataset dataset, Progress progress) {
    try (SavedModel saved = SavedModel.load(run, progress)) {
      if (Attributes.of(saved.model()).count() > 0) {
        return Notes.NONE;
      }
      Codes codes = saved.sample(dataset, progress);
      Notes notes = Notes.NONE;
      for (String column : DIRECTIONS) {
        notes =
            notes.withDirection(
                Contrast.of(Columns.named(column, dataset.columns()), "")
                    .direction(
                        "",
                        SavedDirection.Way.MEANS,
                        codes,
                        dataset.columns(),
                        saved.step(),
                        progress));
      }
      return notes;
    }
  }
}
