package dev.latentlens.download;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latentlens.files.SafeFiles;
import dev.latentlens.task.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;

/** The folder of models that Python's Hugging Face clients use, in their layout. */
public record HubCache(Path root) {
  /** The files of one commit of a model. */
  public record Revision(Path folder, String commit) {
    public Path weights() {
      return folder.resolve(HubModel.WEIGHTS);
    }
  }

  /** Finds the folder as those clients do. */
  static HubCache of(Map<String, String> environment) {
    String named =
        Web.first(environment, "HF_HUB_CACHE", "HUGGINGFACE_HUB_CACHE")
            .or(() -> Web.first(environment, "HF_HOME").map(home -> home + "/hub"))
            .orElse(
                Web.first(environment, "XDG_CACHE_HOME").orElse("~/.cache") + "/huggingface/hub");
    String home = Web.first(environment, "HOME").orElse(System.getProperty("user.home"));
    String expanded =
        Pattern.compile("^~(?=$|[/\\\\])|\\$\\{?(\\w+)\\}?")
            .matcher(named)
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(
                        found.group(1) == null
                            ? home
                            : environment.getOrDefault(found.group(1), found.group())));
    return new HubCache(Path.of(expanded).toAbsolutePath());
  }

  Path home(HubModel model) {
    return root.resolve("models--" + model.name().replace("/", "--"));
  }

  /** Returns a model's files, if its weights and configuration are here. */
  public Optional<Revision> find(HubModel model) {
    try {
      Path reference = home(model).resolve("refs").resolve(model.revision());
      // A download by commit leaves no reference.
      List<String> commits =
          !model.revision().equals(HubModel.MAIN)
              ? List.of(model.revision())
              : Files.isRegularFile(reference)
                  ? List.of(Files.readString(reference, StandardCharsets.ISO_8859_1).strip())
                  : SafeFiles.list(home(model).resolve("snapshots")).stream()
                      .map(folder -> String.valueOf(folder.getFileName()))
                      .toList();
      return commits.stream()
          .filter(commit -> commit.matches("[0-9a-f]{40}"))
          .map(commit -> at(model, commit))
          .filter(
              found ->
                  Files.isRegularFile(found.weights())
                      && Files.isRegularFile(found.folder().resolve(HubModel.CONFIG)))
          .findFirst();
    } catch (IOException e) {
      throw BadInputException.at(home(model), e);
    }
  }

  Revision at(HubModel model, String commit) {
    return new Revision(home(model).resolve("snapshots").resolve(commit), commit);
  }

  /**
   * Returns a file's SHA-256. If it is a link to a blob of the cache, that must be the blob's name.
   */
  public static String verifiedHash(Path file, String model) throws IOException {
    String hash = new DigestUtils(DigestUtils.getSha256Digest()).digestAsHex(file);
    String filed =
        Files.isSymbolicLink(file)
            ? String.valueOf(Files.readSymbolicLink(file).getFileName())
            : hash;
    if (filed.matches("[0-9a-f]{64}") && !filed.equals(hash)) {
      throw new IOException(
          file.getFileName()
              + " in the cache is damaged: it does not match its hash; \"latentlens download "
              + model
              + "\" fetches it again");
    }
    return hash;
  }

  Path blob(HubModel model, Checksum checksum) {
    return home(model).resolve("blobs").resolve(checksum.hex());
  }

  /** Moves a verified file in. Where links cannot be made, the snapshot gets the file itself. */
  void add(HubModel model, String commit, Path file, Checksum checksum, boolean linked)
      throws IOException {
    Path entry =
        Files.createDirectories(at(model, commit).folder()).resolve(file.getFileName().toString());
    Files.deleteIfExists(entry);
    if (linked && link(entry, Path.of("..", "..", "blobs", checksum.hex()))) {
      Files.createDirectories(home(model).resolve("blobs"));
      Files.move(file, blob(model, checksum), StandardCopyOption.ATOMIC_MOVE);
    } else {
      Files.move(file, entry, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private static boolean link(Path entry, Path target) {
    try {
      Files.createSymbolicLink(entry, target);
      return true;
    } catch (IOException | UnsupportedOperationException notAllowed) {
      return false;
    }
  }

  private Path absence(HubModel model, String commit, String file) {
    return home(model).resolve(".no_exist").resolve(commit).resolve(file);
  }

  void noteAbsent(HubModel model, String commit, String file) throws IOException {
    SafeFiles.write(absence(model, commit, file), out -> {});
  }

  /** Tells whether a commit may have a file that has not been fetched. */
  boolean mayLack(HubModel model, Revision revision, String file) {
    return !Files.exists(revision.folder().resolve(file))
        && !Files.exists(absence(model, revision.commit(), file));
  }

  /** Python reads the reference without trimming it, so it must not end in a newline. */
  void point(HubModel model, String commit) throws IOException {
    if (model.revision().equals(HubModel.MAIN)) {
      SafeFiles.write(
          home(model).resolve("refs").resolve(HubModel.MAIN),
          out -> out.write(commit.getBytes(UTF_8)));
    }
  }
}
