package dev.latentlens.analysis.metric;

import dev.latentlens.analysis.Moments;
import dev.latentlens.analysis.fit.Fit;
import dev.latentlens.analysis.fit.KernelRidge;
import dev.latentlens.analysis.fit.Ridge;
import dev.latentlens.data.Blocks;
import dev.latentlens.data.Column;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.SplitNames;
import dev.latentlens.task.Progress;
import dev.latentlens.task.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Daunhawer et al. (2023): how much of each block of factors can be read from the code of the first
 * view.
 */
final class BlockIdentifiability extends Metric {
  private static final String PREFIX = "r2_";
  private static final List<String> BLOCKS = List.of("content", "style", "view_specific");

  /** The ways of predicting a factor, each with what it puts in a score's name. */
  private enum Way {
    KERNEL("", "kernel", "kernel ridge regression from the code"),
    LINEAR("linear_", "linear", "a linear fit from the code"),
    UNTRAINED(
        "untrained_",
        "untrained, kernel",
        "kernel ridge regression from the untrained encoder's code"),
    UNTRAINED_LINEAR(
        "untrained_linear_", "untrained, linear", "a linear fit from the untrained encoder's code"),
    FROM_CONTENT(
        "from_content_",
        "true content",
        "kernel ridge regression from the true content, which is all that a perfect code tells");

    private final String infix;
    private final String title;
    private final String meaning;

    Way(String infix, String title, String meaning) {
      this.infix = infix;
      this.title = title;
      this.meaning = meaning;
    }

    Measure of(String subject) {
      Measure.Better better =
          (this != KERNEL && this != LINEAR) || !BLOCKS.contains(subject)
              ? Measure.Better.NEITHER
              : subject.equals(BLOCKS.get(0)) ? Measure.Better.HIGHER : Measure.Better.LOWER;
      return new Measure(
          PREFIX + infix + subject,
          better,
          "R² for "
              + subject.replace("view_specific", "the view-specific factors")
              + ", by "
              + meaning
              + ".");
    }
  }

  BlockIdentifiability() {
    super(
        "blocks",
        "Block identifiability",
        Stream.of(Way.KERNEL, Way.LINEAR).flatMap(way -> BLOCKS.stream().map(way::of)).toList());
  }

  @Override
  Optional<Measure> describe(String key) {
    return Stream.of(Way.values())
        .filter(way -> key.startsWith(PREFIX + way.infix))
        .max(Comparator.comparingInt(way -> way.infix.length()))
        .map(way -> way.of(key.substring(PREFIX.length() + way.infix.length())));
  }

  @Override
  void fill(Sheet sheet, Trial trial, Progress progress) {
    Blocks blocks = Blocks.of(trial.everyColumn);
    List<List<Column>> groups = List.of(blocks.content(), blocks.style(), blocks.specific());
    List<Column> factors = groups.stream().flatMap(List::stream).toList();
    if (factors.isEmpty()) {
      throw new Inapplicable("it needs paired views with known factors, such as builtin:identbox");
    }
    int[] sample =
        SplitNames.heldOut(trial.everyColumn, factors.get(0).count(), trial.effort.kernelRows());
    int[] items =
        Arrays.stream(Seeds.permutation(sample.length, Seeds.stream(0, "blocks", 0)))
            .map(row -> sample[row])
            .toArray();
    if (items.length < 12) {
      throw new Inapplicable("it needs at least 12 held-out pairs, and there are " + items.length);
    }
    Matrix truth = table(factors, items);
    Map<Way, double[]> scores = new EnumMap<>(Way.class);
    Matrix codes = trial.source.codesOf(items);
    scores.put(Way.KERNEL, explained(codes, truth, true, progress));
    scores.put(Way.LINEAR, explained(codes, truth, false, progress));
    trial
        .source
        .untrainedCodesOf(items)
        .ifPresent(
            untrained -> {
              scores.put(Way.UNTRAINED, explained(untrained, truth, true, progress));
              scores.put(Way.UNTRAINED_LINEAR, explained(untrained, truth, false, progress));
            });
    if (!blocks.content().isEmpty()) {
      scores.put(
          Way.FROM_CONTENT, explained(table(blocks.content(), items), truth, true, progress));
    }
    List<String> rows = new ArrayList<>();
    List<double[]> cells = new ArrayList<>();
    for (int b = 0; b < groups.size(); b++) {
      String block = BLOCKS.get(b);
      int[] members = groups.get(b).stream().mapToInt(factors::indexOf).toArray();
      if (members.length == 0) {
        Stream.of(Way.KERNEL, Way.LINEAR)
            .forEach(way -> sheet.omit(way.of(block), "no factor of that block varies"));
        continue;
      }
      ToDoubleFunction<double[]> mean =
          values -> Arrays.stream(members).mapToDouble(f -> values[f]).average().orElseThrow();
      scores.forEach((way, values) -> sheet.put(way.of(block), mean.applyAsDouble(values)));
      rows.add(block.replace('_', '-').toUpperCase(Locale.ROOT));
      cells.add(scores.values().stream().mapToDouble(mean).toArray());
      for (int f : members) {
        Stream.of(Way.KERNEL, Way.LINEAR)
            .forEach(
                way ->
                    sheet.put(
                        way.of(factors.get(f).name()), Objects.requireNonNull(scores.get(way))[f]));
        rows.add(factors.get(f).name());
        cells.add(scores.values().stream().mapToDouble(values -> values[f]).toArray());
      }
    }
    sheet.show(
        new Outcome.Table(
            "R² on pairs left out of the fit, for each block and its factors.",
            scores.keySet().stream().map(way -> way.title).toList(),
            cells.toArray(double[][]::new),
            rows));
  }

  private static Matrix table(List<Column> columns, int[] items) {
    return Matrix.ofRows(
        Arrays.stream(items)
            .mapToObj(
                item -> {
                  float[] row = new float[columns.size()];
                  IntStream.range(0, row.length)
                      .forEach(c -> row[c] = (float) columns.get(c).value(item));
                  return row;
                })
            .toList());
  }

  /** Fits on half of the rows, and returns each factor's R² on the others. */
  private static double[] explained(Matrix codes, Matrix truth, boolean kernel, Progress progress) {
    int half = codes.rows() / 2;
    Matrix inputs = Moments.standardised(codes, codes.slice(0, half));
    Matrix targets = Moments.standardised(truth, truth.slice(0, half));
    Function<Matrix, List<double[]>> byFactor =
        part ->
            IntStream.range(0, part.width())
                .mapToObj(part::column)
                .map(
                    column ->
                        IntStream.range(0, column.length).mapToDouble(row -> column[row]).toArray())
                .toList();
    List<double[]> known = byFactor.apply(targets.slice(0, half));
    List<double[]> wanted = byFactor.apply(targets.slice(half, codes.rows()));
    Matrix test = inputs.slice(half, codes.rows());
    Ridge linear = new Ridge(inputs.slice(0, half), 1e-6);
    List<double[]> guesses =
        kernel
            ? KernelRidge.predict(inputs.slice(0, half), known, test, progress)
            : known.stream().map(target -> linear.predict(target, test)).toList();
    return IntStream.range(0, wanted.size())
        .mapToDouble(f -> Fit.explained(guesses.get(f), wanted.get(f)))
        .toArray();
  }
}
