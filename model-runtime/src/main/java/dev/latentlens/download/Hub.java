package dev.latentlens.download;

import dev.latentlens.files.SafeFiles;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.apache.commons.io.function.IOConsumer;

/**
 * Brings models from the Hugging Face hub into the cache. Files wait in a folder of their own until
 * all are verified and fit together, so the cache never holds part of a bad model.
 */
public final class Hub {
  private static final String STAGING = ".latentlens";
  private static final String LOCK = "lock";

  private final Map<String, String> environment;
  private final HubCache cache;
  private final HubServer server;

  Hub(Map<String, String> environment, Duration pause) {
    this.environment = environment;
    cache = HubCache.of(environment);
    server = new HubServer(environment, pause);
  }

  /** Follows the environment. A system property of an HF_ variable's name comes before it. */
  public static Hub standard() {
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.putAll(overrides());
    return new Hub(environment, Duration.ofSeconds(1));
  }

  /** Returns those properties, which a child process must be given too. */
  public static Map<String, String> overrides() {
    return System.getProperties().stringPropertyNames().stream()
        .filter(name -> name.startsWith("HF_"))
        .collect(Collectors.toMap(name -> name, System::getProperty));
  }

  public String endpoint() {
    return server.endpoint();
  }

  public HubCache cache() {
    return cache;
  }

  private boolean isOn(String... variables) {
    return Web.first(environment, variables)
        .filter(value -> value.matches("(?i)1|on|yes|true"))
        .isPresent();
  }

  private boolean isOffline() {
    return isOn("HF_HUB_OFFLINE", "TRANSFORMERS_OFFLINE");
  }

  /** Tells whether {@link #obtain} would have to fetch the weights. */
  public boolean lacks(HubModel model) {
    return cache.find(model).isEmpty();
  }

  /** Returns a model's size and licence. For one that is not known here, that asks the hub. */
  public HubModel.Terms terms(HubModel model, Progress progress) {
    requireOnline(model);
    try {
      return model.knownTerms().isPresent()
          ? model.knownTerms().orElseThrow()
          : terms(model, weights(model, progress));
    } catch (IOException e) {
      throw unavailable(model, Web.reason(e));
    }
  }

  private HubModel.Terms terms(HubModel model, HubServer.Remote weights) throws IOException {
    Optional<HubModel.Terms> known = model.knownTerms();
    return new HubModel.Terms(
        weights.bytes(),
        known.isPresent() ? known.get().licence() : server.licence(model, weights.commit()));
  }

  /**
   * Returns a model from the cache, with no connection if it is whole there, or else fetches it.
   */
  public HubCache.Revision obtain(HubModel model, Progress progress) {
    HubCache.Revision found = cache.find(model).orElse(null);
    if (found == null) {
      return download(model, progress);
    } else if (!model.name().startsWith("timm/")
        && cache.mayLack(model, found, HubModel.PREPROCESSOR)) {
      // Python fetches that file only when it is asked for the model's image processor.
      try {
        return download(new HubModel(model.name(), found.commit()), progress);
      } catch (HubUnavailableException offline) {
        return found;
      }
    }
    return found;
  }

  /** Brings the cache up to date with the hub, replacing any file that is damaged. */
  public HubCache.Revision download(HubModel model, Progress progress) {
    requireOnline(model);
    HubServer.Remote weights;
    try {
      weights = weights(model, progress);
    } catch (IOException e) {
      throw unavailable(model, Web.reason(e));
    }
    Path staging = cache.home(model).resolve(STAGING);
    try {
      Files.createDirectories(staging);
      try (FileChannel lock =
          FileChannel.open(
              staging.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        while (lock.tryLock() == null) {
          progress.report("Waiting for another download of " + model.name(), 0, 0);
          LockSupport.parkNanos(200_000_000);
        }
        stageAndAdd(
            model, weights, Files.createDirectories(staging.resolve(weights.commit())), progress);
      } catch (BadInputException bad) {
        clear(model);
        throw bad;
      }
      clear(model);
      return cache.at(model, weights.commit());
    } catch (FileSystemException e) {
      throw new BadInputException(
          "cannot write to the model cache " + cache.root() + ": " + BadInputException.reason(e),
          e);
    } catch (IOException e) {
      throw new HubUnavailableException(
          model + ": " + Web.reason(e) + ". What has arrived is kept; try again to go on.");
    }
  }

  private HubServer.Remote weights(HubModel model, Progress progress) throws IOException {
    Optional<HubServer.Remote> weights =
        server.describe(model, model.revision(), HubModel.WEIGHTS, progress);
    if (weights.isEmpty()) {
      throw new BadInputException(
          model
              + (server.describe(model, model.revision(), HubModel.CONFIG, progress).isPresent()
                  ? ": has no " + HubModel.WEIGHTS + "; pickled and sharded weights are not read"
                  : ": no such folder here, and no such model at " + server.endpoint()));
    }
    return weights.get();
  }

  private void stageAndAdd(HubModel model, HubServer.Remote weights, Path folder, Progress progress)
      throws IOException {
    List<HubServer.Remote> files = new ArrayList<>();
    for (String file : List.of(HubModel.CONFIG, HubModel.PREPROCESSOR)) {
      server.describe(model, weights.commit(), file, progress).ifPresent(files::add);
    }
    for (HubServer.Remote file : files) {
      stage(model, file, folder, progress);
    }
    check(model, check -> check.configuration(folder));
    if (!isSound(cache.at(model, weights.commit()).weights(), weights)) {
      if (sound(model, weights).isEmpty()) {
        progress.note(
            "Fetching "
                + model.name()
                + " ("
                + terms(model, weights)
                + ") from "
                + server.endpoint()
                + " into "
                + cache.root());
      }
      stage(model, weights, folder, progress);
      check(model, check -> check.weights(folder));
      files.add(weights);
    }
    for (HubServer.Remote file : files) {
      cache.add(
          model,
          weights.commit(),
          folder.resolve(file.file()),
          file.checksum(),
          !isOn("HF_HUB_DISABLE_SYMLINKS"));
    }
    if (files.stream().noneMatch(file -> file.file().equals(HubModel.PREPROCESSOR))) {
      cache.noteAbsent(model, weights.commit(), HubModel.PREPROCESSOR);
    }
    cache.point(model, weights.commit());
  }

  private static boolean isSound(Path file, HubServer.Remote remote) throws IOException {
    return Files.isRegularFile(file) && remote.checksum().matches(file);
  }

  /** Finds the content in the cache, where another commit may have left it. */
  private Optional<Path> sound(HubModel model, HubServer.Remote remote) throws IOException {
    Path blob = cache.blob(model, remote.checksum());
    return isSound(blob, remote) ? Optional.of(blob) : Optional.empty();
  }

  private void stage(HubModel model, HubServer.Remote remote, Path folder, Progress progress)
      throws IOException {
    Path target = folder.resolve(remote.file());
    if (isSound(target, remote)) {
      return;
    }
    Files.deleteIfExists(target);
    Optional<Path> known = sound(model, remote);
    if (known.isPresent()) {
      Files.copy(known.get(), target);
    } else {
      server.fetch(model, remote, target, progress);
    }
  }

  private static void check(HubModel model, IOConsumer<ModelCheck> question) {
    try {
      for (ModelCheck check : ServiceLoader.load(ModelCheck.class)) {
        question.accept(check);
      }
    } catch (IOException e) {
      throw new BadInputException(model + ": " + BadInputException.reason(e), e);
    }
  }

  private void clear(HubModel model) throws IOException {
    SafeFiles.deleteTree(cache.home(model).resolve(STAGING));
    if (SafeFiles.list(cache.home(model)).isEmpty()) {
      Files.deleteIfExists(cache.home(model));
    }
  }

  private void requireOnline(HubModel model) {
    if (isOffline()) {
      throw unavailable(model, "HF_HUB_OFFLINE or TRANSFORMERS_OFFLINE is set");
    }
  }

  private HubUnavailableException unavailable(HubModel model, String reason) {
    return new HubUnavailableException(
        model
            + (lacks(model)
                ? " is not in " + cache.root() + ", and cannot be fetched"
                : " cannot be checked against the hub")
            + ": "
            + reason
            + ".");
  }
}
