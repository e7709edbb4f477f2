package dev.latentlens.app.session;

import dev.latentlens.analysis.Correlation;
import dev.latentlens.analysis.Dimension;
import dev.latentlens.analysis.Variable;
import dev.latentlens.data.Column;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Picture;
import dev.latentlens.data.Recording;
import dev.latentlens.model.Codes;
import dev.latentlens.task.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Chooses the item and the colours that a run opens on. */
final class FirstLook {
  private FirstLook() {}

  /** Picks, from the fifth of the items that lie nearest the mean code, the most varied picture. */
  static int showpiece(Dataset dataset, Codes codes, List<Dimension> dimensions) {
    Map<Integer, Double> distances = new TreeMap<>();
    for (int row = 0; row < codes.items().length; row += 1 + codes.items().length / 500) {
      float[] code = codes.values().row(row);
      distances.put(
          codes.items()[row],
          dimensions.stream()
              .mapToDouble(dimension -> Math.pow(code[dimension.index()] - dimension.mean(), 2))
              .sum());
    }
    return distances.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .limit(1 + distances.size() / 5)
        .map(near -> Map.entry(near.getKey(), variety(dataset.picture(near.getKey()))))
        .max(Map.Entry.comparingByValue())
        .orElseThrow()
        .getKey();
  }

  private static long variety(Picture picture) {
    return Arrays.stream(picture.argb()).map(argb -> argb & 0xE0E0E0).distinct().count();
  }

  /** Picks the label, or else the column that the two most used dimensions say the most about. */
  static Axis telling(Dataset dataset, Codes codes, List<Dimension> dimensions) {
    if (dataset.cube().isPresent()) {
      return new Axis.Latent(Math.min(2, dimensions.size() - 1));
    }
    int[] rows =
        IntStream.iterate(
                0, row -> row < codes.items().length, row -> row + 1 + codes.items().length / 2000)
            .toArray();
    int[] items = Arrays.stream(rows).map(row -> codes.items()[row]).toArray();
    List<Variable> plotted =
        Dimension.ranked(dimensions).stream()
            .limit(2)
            .map(
                dimension ->
                    new Variable(codes.values().column(dimension.index()), false).select(rows))
            .toList();
    ToDoubleFunction<Column> bits =
        column ->
            Arrays.stream(
                    Correlation.MUTUAL_INFORMATION
                        .matrix(List.of(Variable.of(column, items)), plotted, Progress.NONE)[0])
                .filter(Double::isFinite)
                .sum();
    return dataset
        .column(Recording.isIn(dataset.columns()) ? Recording.REWARD : Column.LABEL)
        .or(
            () ->
                dataset.columns().stream()
                    .filter(column -> column.kind() != Column.Kind.TEXT)
                    .map(column -> Map.entry(column, bits.applyAsDouble(column)))
                    .max(Map.Entry.comparingByValue())
                    .map(Map.Entry::getKey))
        .<Axis>map(column -> new Axis.OfColumn(column.name()))
        .orElse(new Axis.None());
  }
}
