package dev.latentlens.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A robot's log, as ordinary columns: the items are frames in order, episode after episode. Any
 * dataset or table of codes with an episode, a reward and an action column is one.
 */
public final class Recording {
  public static final String EPISODE = "episode";
  public static final String FRAME = "frame";
  public static final String ACTION = "action";
  public static final String REWARD = "reward";

  /** What a row's action earned, in logs whose own reward column is a step behind that. */
  public static final String NEXT_REWARD = "next_reward";

  /** The groups of coordinates. Each column is named after its group and its axis. */
  public enum Coordinates {
    /** The state that scores go by. */
    TRUE,
    /** Where the robot is, if the true state is measured from the target. */
    POSITION,
    TARGET;

    /** The axes are x, y and z, or numbers if there are more. */
    private List<Column> of(List<double[]> axes) {
      return IntStream.range(0, axes.size())
          .mapToObj(
              axis ->
                  Column.numbers(
                      prefix()
                          + (axes.size() <= 3
                              ? "xyz".substring(axis, axis + 1)
                              : Integer.toString(axis)),
                      axes.get(axis)))
          .toList();
    }

    private String prefix() {
      return name().toLowerCase(Locale.ROOT) + "_";
    }

    List<Column> among(List<Column> columns) {
      return columns.stream()
          .filter(column -> column.name().matches(prefix() + "([xyz]|\\d+)"))
          .toList();
    }
  }

  /** The frames from {@code first} up to, but not including, {@code end}. */
  public record Episode(int first, int end) {
    public int length() {
      return end - first;
    }

    public IntStream frames() {
      return IntStream.range(first, end);
    }
  }

  private final List<Column> columns;
  private final Column episode;
  private final int[] starts;

  private Recording(List<Column> columns) {
    this.columns = columns;
    episode = Columns.named(EPISODE, columns);
    starts =
        IntStream.range(0, episode.count())
            .filter(
                item ->
                    item == 0 || Double.compare(episode.value(item), episode.value(item - 1)) != 0)
            .toArray();
  }

  public static boolean isIn(List<Column> columns) {
    List<String> names = columns.stream().map(Column::name).toList();
    return names.containsAll(List.of(EPISODE, REWARD))
        && (names.contains(ACTION) || names.contains(ACTION + "_0"));
  }

  public static Optional<Recording> of(List<Column> columns) {
    return isIn(columns) ? Optional.of(new Recording(columns)) : Optional.empty();
  }

  /** Says what data lacks that is not a recording. */
  public static String lack() {
    return "it needs a robot's recording, with episode, action and reward columns, such as an S-RL folder or builtin:mobile-robot";
  }

  /** Returns the episode and frame columns of a log in which some rows start an episode. */
  public static List<Column> counters(int count, IntPredicate startsEpisode) {
    double[] episodes = new double[count];
    double[] frames = new double[count];
    for (int row = 1; row < count; row++) {
      episodes[row] = episodes[row - 1] + (startsEpisode.test(row) ? 1 : 0);
      frames[row] = startsEpisode.test(row) ? 0 : frames[row - 1] + 1;
    }
    return List.of(numbered(EPISODE, episodes), Column.numbers(FRAME, frames));
  }

  /** Returns a column of classes numbered from 0 to the highest value. */
  public static Column numbered(String name, double[] values) {
    return Column.numbered(
        name,
        Factor.classes(name, 1 + (int) Arrays.stream(values).max().orElse(0)).names(),
        values.length,
        row -> values[row]);
  }

  /**
   * Returns the columns of a robot's coordinates, given one vector an axis.
   *
   * @param target may be empty unless the state is relative; one axis then stands for all
   */
  public static List<Column> coordinateColumns(
      List<double[]> position, List<double[]> target, boolean relative) {
    List<double[]> state = new ArrayList<>(position);
    for (int axis = 0; relative && axis < state.size(); axis++) {
      double[] own = position.get(axis);
      double[] origin = target.get(axis % target.size());
      state.set(
          axis,
          IntStream.range(0, own.length).mapToDouble(row -> own[row] - origin[row]).toArray());
    }
    return Stream.of(
            Coordinates.TRUE.of(state),
            Coordinates.POSITION.of(relative ? position : List.of()),
            Coordinates.TARGET.of(target))
        .flatMap(List::stream)
        .toList();
  }

  public int count() {
    return episode.count();
  }

  public List<Episode> episodes() {
    return IntStream.range(0, starts.length).mapToObj(this::episode).toList();
  }

  public Episode episode(int number) {
    return new Episode(starts[number], number + 1 < starts.length ? starts[number + 1] : count());
  }

  /** Returns the number of a frame's episode, counted in order from 0. */
  public int episodeOf(int frame) {
    int found = Arrays.binarySearch(starts, frame);
    return found >= 0 ? found : -found - 2;
  }

  /** Tells whether the next item is the frame that this one's action led to. */
  public boolean hasNext(int frame) {
    return frame + 1 < count() && Arrays.binarySearch(starts, frame + 1) < 0;
  }

  /** Returns the actions, unless they are continuous. */
  public Optional<Column> actions() {
    return column(ACTION).filter(column -> column.kind() != Column.Kind.NUMBER);
  }

  /** Returns the rewards as they were stored. */
  public double[] rewards() {
    return numbers(Columns.named(REWARD, columns));
  }

  /** Returns what each frame's action earned. */
  public double[] earnings() {
    return column(NEXT_REWARD).map(Recording::numbers).orElseGet(this::rewards);
  }

  public List<Column> coordinates(Coordinates group) {
    return group.among(columns);
  }

  /** Returns the columns of the true state, which not every recording has. */
  public List<Column> trueState() {
    return coordinates(Coordinates.TRUE);
  }

  /** Returns where the robot is, whatever the true state is measured from. */
  public List<Column> position() {
    List<Column> absolute = coordinates(Coordinates.POSITION);
    return absolute.isEmpty() ? trueState() : absolute;
  }

  /** Lays columns side by side, as the numbers that they stand for. */
  public Matrix table(List<Column> wanted) {
    float[] values = new float[count() * wanted.size()];
    for (int axis = 0; axis < wanted.size(); axis++) {
      double[] numbers = numbers(wanted.get(axis));
      for (int row = 0; row < numbers.length; row++) {
        values[row * wanted.size() + axis] = (float) numbers[row];
      }
    }
    return new Matrix(count(), wanted.size(), values);
  }

  private Optional<Column> column(String name) {
    return columns.stream().filter(column -> column.name().equals(name)).findFirst();
  }

  /** A few whole numbers are kept as classes, whose values only count the levels. */
  public static double[] numbers(Column column) {
    boolean named =
        column.kind() == Column.Kind.CATEGORY
            && column.levels().stream().allMatch(level -> level.matches("-?\\d{1,15}"));
    double[] levels =
        named ? column.levels().stream().mapToDouble(Double::parseDouble).toArray() : new double[0];
    return IntStream.range(0, column.count())
        .mapToDouble(column::value)
        .map(value -> named && !Double.isNaN(value) ? levels[(int) value] : value)
        .toArray();
  }
}
