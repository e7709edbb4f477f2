package dev.latentlens.analysis.metric;

import dev.latentlens.analysis.Neighbours;
import dev.latentlens.data.Classes;
import dev.latentlens.data.Column;
import dev.latentlens.data.Columns;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.FactorGrid;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Recording;
import dev.latentlens.task.Progress;
import dev.latentlens.task.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that scores are worked out from. What several of them need is worked out once. */
public final class Trial {
  private static final int LEAST_ROWS = 12;
  private static final int LEAST_TO_TELL_ORDER = 500;
  private static final int MOST_CLASSES = 1000;
  private static final int MOST_FRAMES = 50_000;

  /** The codes and what else can be had of the items. A table has no more than its codes. */
  public interface Source {
    /** Returns the items that {@link #codes} is of: all of them, or a random sample. */
    int[] items();

    Matrix codes();

    /** Returns the codes of any items. */
    default Matrix codesOf(int[] wanted) {
      return codes().select(wanted);
    }

    default Optional<Dataset> pictures() {
      return Optional.empty();
    }

    /** Tells whether the codes are means of posteriors, on the scale of a standard normal prior. */
    default boolean isVariational() {
      return false;
    }

    /** Returns what the model made of some items before it was trained, if that is known. */
    default Optional<Matrix> untrainedCodesOf(int[] wanted) {
      return Optional.empty();
    }

    default Neighbours.Metric metric() {
      return Neighbours.Metric.EUCLIDEAN;
    }

    /** Tells whether the encoder was trained elsewhere, on other pictures. */
    default boolean isPretrained() {
      return false;
    }

    /** Returns items that training never saw, in random order, if it is known which they are. */
    default int[] heldOut() {
      return new int[0];
    }

    /** Returns the decodings of some items' codes, one a row, in 0..1. */
    default Matrix reconstructions(int[] wanted) {
      throw new Inapplicable("it decodes pictures, and a table of codes has no decoder");
    }

    /** Measures the model's flows, on held-out sequences if the data has a split. */
    default List<FlowErrors.OfFlow> flows(Progress progress) {
      throw new Inapplicable("it follows a model's flows, and a table of codes has none");
    }

    /** Measures the model's unmixing. */
    default UnmixingErrors.Measured unmixing(Progress progress) {
      throw new Inapplicable(
          "it runs a model over a spectral image, and a table of codes has neither");
    }

    /** Returns a classifier's probabilities for so many made-up pictures. */
    default List<double[]> verdicts(int count, Progress progress) {
      throw new Inapplicable("it judges generated pictures, and a table of codes has none");
    }
  }

  final Source source;
  final Effort effort;
  private final List<Column> columns;
  private final List<Column> chosen;
  private final Consumer<String> remarks;
  final List<Column> everyColumn;
  private @Nullable Track track;
  private @Nullable ClassifiedSample classified;
  private @Nullable Sample labelled;
  private @Nullable Traversals traversals;

  /**
   * Sets codes up to be scored.
   *
   * @param factors the names of the columns to score against; if empty, all that can be factors
   * @param remarks is told of rows and columns that are left out
   */
  public Trial(
      Source source,
      List<Column> columns,
      List<String> factors,
      Effort effort,
      Consumer<String> remarks) {
    this.source = source;
    this.effort = effort;
    this.remarks = remarks;
    everyColumn = columns;
    this.columns = FactorGrid.factorsAmong(columns);
    chosen =
        factors.isEmpty()
            ? this.columns
            : factors.stream().map(name -> Columns.named(name, columns)).distinct().toList();
  }

  /** Returns the source of a table, whose rows are its items. */
  public static Source of(Matrix codes) {
    return new Source() {
      @Override
      public int[] items() {
        return IntStream.range(0, codes.rows()).toArray();
      }

      @Override
      public Matrix codes() {
        return codes;
      }
    };
  }

  private int[] shuffledRows() {
    if (source.codes().rows() < LEAST_ROWS) {
      throw new Inapplicable(
          "it needs at least " + LEAST_ROWS + " items, and there are " + source.codes().rows());
    }
    return Seeds.permutation(source.codes().rows(), Seeds.stream(0, "scores", 0));
  }

  /** Returns the codes in random order. */
  Matrix codes() {
    return source.codes().select(shuffledRows());
  }

  /**
   * Returns the states of a recording's frames in order, which a random sample would tear apart.
   */
  Track track() {
    if (track == null) {
      Recording recording =
          Recording.of(everyColumn).orElseThrow(() -> new Inapplicable(Recording.lack()));
      if (recording.count() > MOST_FRAMES) {
        remarks.accept("the robot's scores use the first " + MOST_FRAMES + " frames");
      }
      track =
          new Track(
              recording,
              source.codesOf(
                  IntStream.range(0, Math.min(MOST_FRAMES, recording.count())).toArray()));
    }
    return track;
  }

  void remark(String text) {
    remarks.accept(text);
  }

  /** Returns the rows that have a class in the likeliest label among the factors. */
  ClassifiedSample classified() {
    if (classified == null) {
      List<Classes> usable = Classes.usable(chosen);
      Classes label =
          usable.stream()
              .findFirst()
              .orElseThrow(() -> new Inapplicable("it needs a column of classes"));
      if (usable.size() > 1 && !label.name().equals(Column.LABEL)) {
        remark(
            "the accuracies are of \""
                + label.name()
                + "\"; name another column as the only factor to score that");
      }
      int[] items = source.items();
      int[] rows =
          Arrays.stream(shuffledRows())
              .filter(row -> label.of(items[row]) != Classes.MISSING)
              .toArray();
      if (rows.length < LEAST_ROWS) {
        throw new Inapplicable(
            "only " + rows.length + " items have a value for \"" + label.name() + "\"");
      }
      classified = new ClassifiedSample(source, rows, label);
    }
    return classified;
  }

  /** Returns the rows that have a value for every factor that varies. */
  Sample labelled() {
    if (labelled == null) {
      labelled = label();
    }
    return labelled;
  }

  private Sample label() {
    int[] items = source.items();
    List<Column> varying =
        chosen.stream().filter(column -> objection(column, items).isEmpty()).toList();
    List<String> objections =
        chosen.stream().flatMap(column -> objection(column, items).stream()).toList();
    if (varying.isEmpty()) {
      throw new Inapplicable(
          "it needs a column of a known factor or class"
              + (objections.isEmpty() ? ", and there is none" : ", but " + objections.get(0)));
    }
    int[] shuffled =
        Arrays.stream(shuffledRows())
            .filter(
                row ->
                    varying.stream().allMatch(column -> Double.isFinite(column.value(items[row]))))
            .toArray();
    int[] given = Arrays.stream(shuffled).sorted().toArray();
    // Rows that are already in random order are split as they stand, as other tools split them.
    int[] rows =
        given.length >= LEAST_TO_TELL_ORDER
                && varying.stream()
                    .allMatch(
                        column ->
                            Truth.of(column, Arrays.stream(given).map(row -> items[row]).toArray())
                                .isShuffled())
            ? given
            : shuffled;
    int[] kept = Arrays.stream(rows).map(row -> items[row]).toArray();
    List<Truth> factors = varying.stream().map(column -> Truth.of(column, kept)).toList();
    if (rows.length < LEAST_ROWS || factors.stream().anyMatch(factor -> factor.size() < 2)) {
      throw new Inapplicable(
          "only "
              + rows.length
              + " items have a value for every factor, too few for each to vary; name fewer factors");
    }
    objections.forEach(objection -> remarks.accept(objection + ", so it is left out"));
    for (int f = 0; f < factors.size(); f++) {
      Column column = varying.get(f);
      List<String> lone =
          Arrays.stream(factors.get(f).groups())
              .filter(group -> group.length == 1 && column.kind() != Column.Kind.NUMBER)
              .map(group -> column.text(kept[group[0]]))
              .toList();
      if (!lone.isEmpty()) {
        remarks.accept(
            "\""
                + column.name()
                + "\" has "
                + (lone.size() == 1 ? "a class" : lone.size() + " classes")
                + " of just one item, such as \""
                + lone.get(0).replaceAll("\\p{Cntrl}", " ")
                + "\"; a misspelt class lowers the scores");
      }
    }
    if (rows.length < items.length) {
      remarks.accept(
          (items.length - rows.length)
              + " of "
              + items.length
              + " items lack a factor's value, and are left out of the scores that use factors");
    }
    return new Sample(source.codes().select(rows), factors);
  }

  private static Optional<String> objection(Column column, int[] items) {
    long values =
        Arrays.stream(items)
            .mapToDouble(item -> column.value(item) + 0.0)
            .filter(Double::isFinite)
            .distinct()
            .limit(MOST_CLASSES + 1L)
            .count();
    String subject = "\"" + column.name() + "\" ";
    if (values < 2) {
      return Optional.of(subject + "never changes");
    }
    return column.kind() != Column.Kind.NUMBER
            && values > Math.min(MOST_CLASSES, Math.max(2, items.length / 2))
        ? Optional.of(subject + "has too many different values to be classes")
        : Optional.empty();
  }

  /** Returns walks along each factor. The other columns are held still too, if they make a grid. */
  Traversals traversals(Progress progress) {
    if (traversals == null) {
      List<Truth> factors = labelled().factors();
      List<Column> scored =
          factors.stream().map(factor -> Columns.named(factor.name(), chosen)).toList();
      FactorGrid grid =
          Traversals.fullGrid(scored)
              .or(
                  () ->
                      Traversals.fullGrid(
                          Stream.concat(scored.stream(), columns.stream()).distinct().toList()))
              .orElseThrow(
                  () ->
                      new Inapplicable(
                          "it walks along one factor at a time, which takes exactly one item for every combination of the factors' values"));
      traversals = new Traversals(grid, factors.size(), source, effort.traversals, progress);
    }
    return traversals;
  }
}
