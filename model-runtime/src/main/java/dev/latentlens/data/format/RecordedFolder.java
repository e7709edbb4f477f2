package dev.latentlens.data.format;

import dev.latentlens.data.Column;
import dev.latentlens.data.ReadOptions;
import dev.latentlens.data.Recording;
import dev.latentlens.data.Source;
import dev.latentlens.data.array.ArrayFile;
import dev.latentlens.data.array.StoredArray;
import dev.latentlens.files.Json;
import dev.latentlens.files.TextFiles;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A folder that the S-RL Toolbox recorded: two archives, and a JPEG file a frame and camera. */
public final class RecordedFolder implements Source {
  /** Starts the fingerprint, which tells a recording from the same folder read as pictures. */
  public static final String MARK = "srl";

  static final String STEPS = "preprocessed_data.npz";
  static final String TRUTH = "ground_truth.npz";
  static final String CONFIG = "dataset_config.json";
  static final String PATHS = "images_path";
  static final String STATES = "ground_truth_states";
  static final String TARGETS = "target_positions";
  static final String RELATIVE = "relative_pos";

  private final Path folder;
  private final Settings options;
  private final int views;

  /** Each frame's files in turn, relative to the folder. */
  private final List<String> pictures = new ArrayList<>();

  private RecordedFolder(Path folder, Settings options) throws IOException {
    this.folder = folder;
    this.options = options;
    List<String> stems = new ArrayList<>();
    for (String stored : storedPaths(folder)) {
      stems.add(stem(stored));
    }
    views =
        stems.stream().limit(100).anyMatch(stem -> Files.exists(folder.resolve(stem + "_1.jpg")))
            ? 2
            : 1;
    for (String stem : stems) {
      pictures.addAll(
          views == 2 ? List.of(stem + "_1.jpg", stem + "_2.jpg") : List.of(stem + ".jpg"));
    }
    List<String> missing =
        pictures.stream().filter(name -> !Files.isRegularFile(folder.resolve(name))).toList();
    if (!missing.isEmpty()) {
      throw new IOException(
          missing.size()
              + " of the "
              + pictures.size()
              + " frames that "
              + TRUTH
              + " lists "
              + (missing.size() == 1 ? "is missing: " : "are missing, such as ")
              + missing.get(0));
    }
  }

  public static boolean isOne(Path folder) {
    return Files.isRegularFile(folder.resolve(STEPS))
        || (Files.isRegularFile(folder.resolve(TRUTH))
            && Files.isRegularFile(folder.resolve(CONFIG)));
  }

  static Optional<Source> recognise(Path path, Settings options) throws IOException {
    return Files.isDirectory(path) && isOne(path) && Formats.takesStructure(options)
        ? Optional.of(new RecordedFolder(path, options))
        : Optional.empty();
  }

  private static ArrayFile archive(Path folder, String name) throws IOException {
    try {
      return ArrayFile.open(folder.resolve(name));
    } catch (IOException e) {
      throw new IOException(name + ": " + BadInputException.reason(e), e);
    }
  }

  /** Returns each frame's path as the recorder wrote it, which other tools look frames up by. */
  public static List<String> storedPaths(Path folder) throws IOException {
    try (ArrayFile truth = archive(folder, TRUTH)) {
      StoredArray paths = RobotArrays.require(truth, TRUTH, PATHS);
      if (paths.rows() == 0) {
        throw new IOException(TRUTH + " lists no frames");
      } else if (!paths.type().isText()) {
        throw new IOException(
            PATHS + " in " + TRUTH + " must be an array of strings; pickles are never loaded");
      }
      return paths.texts();
    }
  }

  /**
   * A stored path starts with the name that the folder once had, so only its last two parts count.
   */
  private static String stem(String stored) throws IOException {
    List<String> parts =
        Pattern.compile("[/\\\\]+")
            .splitAsStream(stored.strip())
            .filter(part -> !part.isEmpty())
            .toList();
    List<String> last = parts.subList(Math.max(0, parts.size() - 2), parts.size());
    if (last.isEmpty() || last.contains("..")) {
      throw new IOException(PATHS + " holds \"" + stored + "\", which is no frame of this folder");
    }
    return String.join("/", last).replaceFirst("\\.jpg.*", "");
  }

  @Override
  public List<Path> files() {
    return Stream.concat(Stream.of(STEPS, TRUTH), pictures.stream()).map(folder::resolve).toList();
  }

  @Override
  public List<Path> tables() {
    return List.of(folder.resolve(CONFIG));
  }

  @Override
  public String mark() {
    return MARK;
  }

  @Override
  public int views() {
    return views;
  }

  @Override
  public boolean needsEveryItem() {
    return true;
  }

  @Override
  public Contents open(Path scratch, Progress progress) throws IOException {
    int count = pictures.size() / views;
    RobotArrays arrays = new RobotArrays(count, PATHS);
    List<Column> columns = new ArrayList<>();
    try (ArrayFile steps = archive(folder, STEPS);
        ArrayFile truth = archive(folder, TRUTH)) {
      columns.addAll(arrays.columns(steps, STEPS));
      columns.addAll(coordinates(truth, arrays, Recording.of(columns).orElseThrow()));
    }
    columns.add(
        Column.ofStrings(
            Column.PATH,
            Column.Kind.TEXT,
            IntStream.range(0, count).mapToObj(frame -> pictures.get(frame * views)).toList()));
    // One camera took them all, so a few frames tell the size.
    return new Contents(
        count,
        PictureFiles.commonestShape(
            pictures.stream().limit(64).map(folder::resolve).toList(), progress),
        columns,
        index ->
            new Item(
                pictures.get(index), () -> PictureFiles.read(folder.resolve(pictures.get(index)))));
  }

  private List<Column> coordinates(ArrayFile truth, RobotArrays arrays, Recording recording)
      throws IOException {
    Optional<StoredArray> states = RobotArrays.find(truth, STATES, "arm_states");
    Optional<StoredArray> targets = RobotArrays.find(truth, TARGETS, "button_positions");
    List<double[]> position = states.isPresent() ? arrays.perFrame(states.get()) : List.of();
    List<double[]> target = targets.isPresent() ? byFrame(targets.get(), recording) : List.of();
    boolean relative = isRelative() && !position.isEmpty();
    if (relative && target.size() != position.size() && target.size() != 1) {
      throw new IOException(
          "the states are to be relative to the target, but they have "
              + position.size()
              + " coordinates and "
              + TARGETS
              + " has "
              + target.size()
              + "; set the data option positions=absolute");
    }
    return Recording.coordinateColumns(position, target, relative);
  }

  /**
   * The recorder adds an episode's target as it begins, so there may be one for an unsaved episode.
   */
  private static List<double[]> byFrame(StoredArray targets, Recording recording)
      throws IOException {
    int episodes = recording.episodes().size();
    int rows = targets.rows();
    if (rows != episodes && rows != episodes + 1 && rows != recording.count()) {
      throw new IOException(
          "the arrays are of unequal length: "
              + targets.name()
              + " has "
              + rows
              + " rows, and "
              + RobotArrays.STARTS
              + " marks "
              + episodes
              + " episodes");
    }
    return targets.vectors().stream()
        .map(
            axis ->
                IntStream.range(0, recording.count())
                    .mapToDouble(
                        frame ->
                            axis[rows == recording.count() ? frame : recording.episodeOf(frame)])
                    .toArray())
        .toList();
  }

  private boolean isRelative() throws IOException {
    String asked = options.get(ReadOptions.POSITIONS);
    if (!asked.equals(ReadOptions.AUTO) || !Files.exists(folder.resolve(CONFIG))) {
      return asked.equals(ReadOptions.RELATIVE);
    }
    try {
      String stated =
          Settings.typed(Json.parse(TextFiles.read(folder.resolve(CONFIG))))
              .getOrDefault(RELATIVE, "false");
      if (!stated.matches("(?i)true|false|null|[01]")) {
        throw new IOException(RELATIVE + " must be true or false, not " + stated);
      }
      return stated.matches("(?i)true|1");
    } catch (IOException e) {
      throw new IOException(CONFIG + ": " + BadInputException.reason(e), e);
    }
  }
}
