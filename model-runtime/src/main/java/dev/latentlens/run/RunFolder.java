package dev.latentlens.run;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.latentlens.files.Digest;
import dev.latentlens.files.Json;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.TextFiles;
import dev.latentlens.model.Architecture;
import dev.latentlens.model.Architectures;
import dev.latentlens.task.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** One run on the disk. Its methods read the files anew each time. */
public record RunFolder(Path path) {
  public static final String STARTING_WEIGHTS = "start.safetensors";
  private static final String MANIFEST = "run.json";
  private static final String NOTES = "notes.json";
  private static final Pattern OWN_FILE =
      Pattern.compile(
          "run\\.json|(notes|scores|scoring|slurm)\\.json|metrics\\.jsonl|checkpoints|cache|model|lock|reserve|worker\\.log|(pause|stop)\\.request|\\.partial-.*"
              + "|(states_rewards|states_stats|loss_history)\\.npz|(image_to_state|exp_config|knn_mse|gt_correlation)\\.json|srl_model\\.pth");

  public RunFolder {
    path = path.toAbsolutePath().normalize();
  }

  /** Tells whether a folder is a run, or what is left of one. */
  public static boolean isRun(Path path) {
    return Files.exists(path.resolve(MANIFEST))
        || (Files.isDirectory(path.resolve(Checkpoints.FOLDER))
            && Files.exists(path.resolve(MetricsLog.FILE)));
  }

  /** Fails unless a new run can be made at {@code path} without replacing anything. */
  public static void requireFree(Path path) {
    try {
      if (isRun(path)) {
        throw new BadInputException(
            path + ": already holds a run; choose another folder, or continue it with --resume");
      } else if (Files.exists(path)
          && (!Files.isDirectory(path) || !SafeFiles.list(path).isEmpty())) {
        throw new BadInputException(
            path + ": already exists and is not an empty folder; choose another");
      }
    } catch (IOException e) {
      throw BadInputException.at(path, e);
    }
  }

  public static RunFolder create(Path path, Manifest manifest) {
    return create(path, manifest, folder -> {});
  }

  /** Makes a run, with whatever {@code model} writes into its {@link #modelFolder}. */
  public static RunFolder create(Path path, Manifest manifest, SafeFiles.FolderContent model) {
    SafeFiles.FolderContent content =
        folder -> {
          model.writeInto(new RunFolder(folder).modelFolder());
          new RunFolder(folder).write(manifest);
        };
    requireFree(path);
    RunFolder run = new RunFolder(path);
    try {
      if (Files.isDirectory(path)) {
        // An empty folder may be a mount point or somebody's working directory, so it is kept.
        // Making the subfolder fails for all but one of several processes that try at once.
        Files.createDirectory(path.resolve(Checkpoints.FOLDER));
        content.writeInto(path);
      } else {
        SafeFiles.createFolder(run.path(), content);
      }
    } catch (IOException e) {
      requireFree(path);
      throw BadInputException.at(path, e);
    }
    return run;
  }

  public String name() {
    return String.valueOf(path.getFileName());
  }

  /** Reads {@code run.json}, or says why this is not a run that can be opened. */
  public Manifest manifest() {
    if (!isRun(path)) {
      throw new BadInputException(
          path
              + (Files.exists(path)
                  ? ": not a run folder (it has no run.json)"
                  : ": no such run folder"));
    }
    try {
      JsonObject json = Json.parse(TextFiles.read(path.resolve(MANIFEST)));
      if (!(json.get("format") instanceof JsonPrimitive format)
          || !format.isNumber()
          || format.getAsInt() < 1) {
        throw new IOException("it has no format version");
      } else if (format.getAsInt() > Manifest.FORMAT) {
        throw new BadInputException(
            path
                + ": made by a newer version of Latent Lens (format "
                + format
                + "; this one reads up to "
                + Manifest.FORMAT
                + "); update to open it");
      }
      return Json.convert(json, Manifest.class);
    } catch (IOException e) {
      throw damaged(MANIFEST, e);
    }
  }

  /** Reads the manifest, with the state corrected if the worker died without a word. */
  public Manifest current() {
    Manifest manifest = manifest();
    if (!manifest.status().state().isLive() || RunLock.isHeld(this)) {
      return manifest;
    }
    manifest = manifest(); // The worker may have ended properly since the first read.
    return manifest.status().state().isLive()
        ? manifest.with(manifest.status().in(RunState.INTERRUPTED, ""))
        : manifest;
  }

  /** Replaces {@code run.json}. Only the holder of the {@link RunLock} may. */
  public void write(Manifest manifest) throws IOException {
    Json.write(path.resolve(MANIFEST), manifest);
  }

  public Architecture architecture(Manifest manifest) {
    try {
      Architecture architecture = Architectures.read(manifest.architecture());
      if (manifest.isImported() != (architecture instanceof Architecture.Imported)) {
        throw new IOException("its method and its architecture do not go together");
      }
      return architecture;
    } catch (IOException e) {
      throw damaged(MANIFEST, e);
    }
  }

  /** Returns where the files of an imported model are. */
  public Path modelFolder() {
    return path.resolve("model");
  }

  /** Returns the file of the weights that some layers started from, which most runs do not have. */
  public Path startingWeights() {
    return modelFolder().resolve(STARTING_WEIGHTS);
  }

  /** Names an imported model by the content of its files, without running them. */
  public String digest(Architecture.Imported imported) {
    Digest digest = new Digest().add(imported);
    for (String name : imported.files()) {
      try {
        Path file = modelFolder().resolve(name);
        // Only code needs a digest that cannot be forged, and that would take a second for large
        // codes.
        if (imported.isCode()) {
          digest.addContent(file);
        } else {
          digest.addChecksum(file);
        }
      } catch (IOException e) {
        throw damaged("model/" + name, e);
      }
    }
    return digest.hex();
  }

  public Checkpoints checkpoints() {
    return new Checkpoints(path.resolve(Checkpoints.FOLDER));
  }

  public MetricsLog metrics() {
    return new MetricsLog(path.resolve(MetricsLog.FILE));
  }

  public Notes notes() {
    try {
      return Files.exists(path.resolve(NOTES))
          ? Json.read(path.resolve(NOTES), Notes.class)
          : Notes.NONE;
    } catch (IOException e) {
      throw damaged(NOTES, e);
    }
  }

  /** Changes the notes. A damaged file is left as it is, for the user to mend. */
  public void updateNotes(UnaryOperator<Notes> change) {
    try {
      Json.write(path.resolve(NOTES), change.apply(notes()));
    } catch (IOException e) {
      throw BadInputException.at(path.resolve(NOTES), e);
    }
  }

  /** Gives the folder another name in the same place. It replaces nothing. */
  public RunFolder renamed(String name) {
    requireIdle();
    try {
      return new RunFolder(Files.move(path, path.resolveSibling(name)));
    } catch (IOException e) {
      throw BadInputException.at(path, e);
    }
  }

  /** Deletes the run's own files, and then the folder unless somebody has put others in it. */
  public void delete() {
    requireIdle();
    try {
      for (Path child : SafeFiles.list(path)) {
        if (OWN_FILE.matcher(child.getFileName().toString()).matches()) {
          SafeFiles.deleteTree(child);
        }
      }
      if (SafeFiles.list(path).isEmpty()) {
        Files.delete(path);
      }
    } catch (IOException e) {
      throw BadInputException.at(path, e);
    }
  }

  private void requireIdle() {
    if (RunLock.isHeld(this)) {
      throw new BadInputException(path + ": is being trained; stop it first");
    }
  }

  public BadInputException damaged(String file, IOException cause) {
    return new BadInputException(
        path + ": the run is damaged: " + file + ": " + BadInputException.reason(cause), cause);
  }
}
