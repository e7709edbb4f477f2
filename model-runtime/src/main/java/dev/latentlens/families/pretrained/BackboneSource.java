package dev.latentlens.families.pretrained;

import dev.latentlens.download.Hub;
import dev.latentlens.download.HubCache;
import dev.latentlens.download.HubModel;
import dev.latentlens.files.Digest;
import dev.latentlens.files.Json;
import dev.latentlens.task.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;

/**
 * The checkpoint that a run was made with.
 *
 * @param name on the hub, or else an absolute path
 * @param commit empty for a folder
 * @param sha256 of the weights' file
 * @param configuration names the network's sizes
 */
record BackboneSource(String name, String commit, String sha256, String configuration) {
  BackboneSource {
    Json.require(name, "name");
    Json.require(commit, "commit");
    Json.require(sha256, "sha256");
    Json.require(configuration, "configuration");
  }

  /** Finds the folder that a setting stands for, if it is on this machine. */
  static Optional<HubCache.Revision> locate(String typed) {
    Optional<HubModel> model = HubModel.unlessLocal(typed);
    if (model.isPresent()) {
      return Hub.standard().cache().find(model.get());
    }
    Path path = Path.of(typed).toAbsolutePath().normalize();
    Path folder = path.endsWith(HubModel.WEIGHTS) ? Objects.requireNonNull(path.getParent()) : path;
    if (typed.isEmpty() || !Files.isDirectory(folder)) {
      throw new BadInputException(
          "backbone \""
              + typed
              + "\": neither a folder with "
              + HubModel.CONFIG
              + " and "
              + HubModel.WEIGHTS
              + ", nor a name such as "
              + PretrainedNetwork.USUAL_BACKBONE);
    }
    return Optional.of(new HubCache.Revision(folder, ""));
  }

  /** Describes a checkpoint as it is now. */
  static BackboneSource of(String name, String commit, Checkpoint checkpoint) throws IOException {
    String hash =
        HubCache.verifiedHash(
            checkpoint.weightsFile(), commit.isEmpty() ? name : name + "@" + commit);
    return new BackboneSource(name, commit, hash, new Digest().add(checkpoint.config()).hex());
  }

  /** Finds it again, and fails unless it is still the same. */
  Checkpoint checkpoint() {
    Path folder = commit.isEmpty() ? Path.of(name) : cached();
    try {
      Checkpoint checkpoint = Checkpoint.read(folder);
      BackboneSource now = of(name, commit, checkpoint);
      if (!now.sha256.equals(sha256)) {
        throw new IOException(
            "has other weights than this run was made with (SHA-256 "
                + now.sha256
                + ", not "
                + sha256
                + "); restore them, or make a new run");
      } else if (!now.equals(this)) {
        throw new IOException("its " + HubModel.CONFIG + " has changed since this run was made");
      }
      return checkpoint;
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  private Path cached() {
    HubCache cache = Hub.standard().cache();
    HubModel pinned = new HubModel(name, commit);
    return cache
        .find(pinned)
        .or(() -> cache.find(new HubModel(name, HubModel.MAIN)))
        .orElseThrow(
            () ->
                new BadInputException(
                    "backbone "
                        + name
                        + ": is not in "
                        + cache.root()
                        + "; \"latentlens download "
                        + pinned
                        + "\" fetches it"))
        .folder();
  }

  static BadInputException failure(String name, IOException cause) {
    return new BadInputException(
        "backbone " + name + ": " + BadInputException.reason(cause), cause);
  }
}
