package dev.latentlens.edit;

import dev.latentlens.analysis.Direction;
import dev.latentlens.analysis.LabelledCodes;
import dev.latentlens.analysis.LinearClassifier;
import dev.latentlens.analysis.Moments;
import dev.latentlens.data.Classes;
import dev.latentlens.data.Column;
import dev.latentlens.data.Matrix;
import dev.latentlens.model.Attribute;
import dev.latentlens.model.Codes;
import dev.latentlens.run.SavedDirection;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.task.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Two groups of items that a direction leads between.
 *
 * @param title a name for the direction
 * @param groupOfItem 0, 1, or negative for an item in neither
 */
public record Contrast(
    String title, String column, String lowName, String highName, IntUnaryOperator groupOfItem) {

  /** Lists the columns that can be split in two. */
  public static List<Column> candidates(List<Column> columns) {
    return columns.stream()
        .filter(column -> !column.name().equals(Column.SPLIT))
        .filter(
            column ->
                column.classes().objection().isEmpty()
                    || (column.kind() == Column.Kind.NUMBER && column.classes().size() != 1))
        .toList();
  }

  /** Lists the classes of which one must be chosen: none for numbers or for two classes. */
  public static List<String> choices(Column column) {
    return column.kind() == Column.Kind.NUMBER || column.classes().size() <= 2
        ? List.of()
        : column.classes().names();
  }

  /** Sets one class against the rest or, with no value, a number's upper half against its lower. */
  public static Contrast of(Column column, String value) {
    String name = column.name();
    if (column.kind() == Column.Kind.NUMBER && value.isEmpty()) {
      return halves(column);
    }
    Classes classes = Classes.named(name, List.of(column));
    boolean binary = classes.size() == 2;
    int chosen = value.isEmpty() && binary ? 1 : Attribute.of(classes).indexOf(value);
    if (chosen == Classes.MISSING) {
      throw new BadInputException(
          (value.isEmpty()
                  ? "say which value of " + name + " to go towards"
                  : name + " has no value \"" + value + "\"")
              + Spelling.hint(value, classes.names()));
    }
    String high = classes.names().get(chosen);
    return new Contrast(
        column.kind() == Column.Kind.FLAG && chosen == 1 ? name : name + " " + high,
        name,
        binary ? classes.names().get(1 - chosen) : "others",
        high,
        item -> classes.of(item) == Classes.MISSING ? -1 : classes.of(item) == chosen ? 1 : 0);
  }

  private static Contrast halves(Column column) {
    double[] sorted =
        IntStream.range(0, column.count())
            .mapToDouble(column::value)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    if (sorted.length == 0 || sorted[0] == sorted[sorted.length - 1]) {
      throw new BadInputException("the column \"" + column.name() + "\" never changes");
    }
    double median = sorted[sorted.length / 2];
    double edge = median > sorted[0] ? median : Math.nextUp(median);
    return new Contrast(
        column.name(),
        column.name(),
        "low",
        "high",
        item -> Double.isNaN(column.value(item)) ? -1 : column.value(item) >= edge ? 1 : 0);
  }

  /** Finds the direction from the first group to the second, and tests it on held-out items. */
  public SavedDirection direction(
      String name,
      SavedDirection.Way way,
      Codes codes,
      List<Column> columns,
      int step,
      Progress progress) {
    LabelledCodes data = LabelledCodes.of(codes, columns, groupOfItem, 2, column);
    double[][] means = means(data);
    double[] weights = new double[data.codes().width()];
    OptionalDouble probed = OptionalDouble.empty();
    if (way == SavedDirection.Way.MEANS) {
      Arrays.setAll(weights, d -> means[1][d] - means[0][d]);
    } else {
      // One scale for all dimensions suits the fit to any model, without magnifying unused ones.
      LinearClassifier probe = LinearClassifier.fit(data.with(normalised(data.codes())), progress);
      Arrays.setAll(weights, d -> probe.weight(1, d) - probe.weight(0, d));
      probed = OptionalDouble.of(probe.accuracy(data.test()));
    }
    double length = Math.sqrt(dot(weights, weights));
    Arrays.setAll(weights, d -> weights[d] / length);
    double low = dot(weights, means[0]);
    double high = dot(weights, means[1]);
    if (!(Math.abs(high - low) > 0)) {
      throw new BadInputException(
          "the codes say nothing about \"" + column + "\", so it has no direction");
    }
    Direction fromMiddle = new Direction(weights, (low + high) / 2);
    double accuracy =
        probed.orElseGet(
            () ->
                (double)
                        Arrays.stream(data.test())
                            .filter(
                                row ->
                                    (fromMiddle.position(data.codes().row(row)) > 0)
                                        == (data.labels()[row] == 1))
                            .count()
                    / data.test().length);
    return new SavedDirection(
        name.isBlank() ? title : name.strip(),
        column,
        lowName,
        highName,
        way,
        weights,
        low,
        high,
        accuracy,
        data.majorityRate(),
        step);
  }

  private static double[][] means(LabelledCodes data) {
    int width = data.codes().width();
    int[] counts = data.counts(data.fitted());
    double[][] means = new double[2][width];
    for (int row : data.fitted()) {
      int group = data.labels()[row];
      for (int d = 0; d < width; d++) {
        means[group][d] += (double) data.codes().values()[row * width + d] / counts[group];
      }
    }
    return means;
  }

  /** Centres codes, and scales them so that the widest dimension has a deviation of 1. */
  private static Matrix normalised(Matrix codes) {
    List<Moments> moments = Moments.byColumn(codes);
    double scale =
        Math.sqrt(
            Math.max(1e-30, moments.stream().mapToDouble(Moments::variance).max().orElseThrow()));
    return Moments.centred(codes, moments, scale);
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }
}
