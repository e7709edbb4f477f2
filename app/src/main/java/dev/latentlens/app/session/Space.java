package dev.latentlens.app.session;

import dev.latentlens.analysis.Correlation;
import dev.latentlens.analysis.Dimension;
import dev.latentlens.analysis.Tracking;
import dev.latentlens.analysis.Variable;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.data.Column;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Picture;
import dev.latentlens.data.Recording;
import dev.latentlens.model.Attributes;
import dev.latentlens.model.Codes;
import dev.latentlens.model.Flows;
import dev.latentlens.model.Generator;
import dev.latentlens.model.Model;
import dev.latentlens.model.Unmixer;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.task.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The latent space of one checkpoint, as far as it has been encoded.
 *
 * @param dimensions in the order of their numbers
 * @param showpiece an item to start on
 * @param telling a column to start colouring by: the model's first attribute, if it has any
 * @param suggestions the factors that dimensions seem to follow
 * @param reach codes that no item has, but that plots leave room for: where the flows lead
 */
public record Space(
    RunFolder run,
    int step,
    Dataset dataset,
    Codes codes,
    List<Dimension> dimensions,
    int showpiece,
    Axis telling,
    Map<Integer, String> suggestions,
    List<float[]> reach) {
  public static Space of(SavedModel saved, Dataset dataset, Codes codes) {
    for (float value : codes.values().values()) {
      if (!Float.isFinite(value)) {
        throw new BadInputException(
            saved.run().name()
                + ": the model gives codes that are not numbers, so training had diverged");
      }
    }
    List<Dimension> seen = Dimension.of(codes.values(), codes.kl());
    List<Dimension> spanned = spanned(saved.model(), seen);
    List<Dimension> dimensions =
        spanned.equals(seen) ? seen : Dimension.counting(spanned, codes.values());
    return new Space(
        saved.run(),
        saved.step(),
        dataset,
        codes,
        dimensions,
        showpiece(dataset, codes, dimensions),
        Attributes.of(saved.model()).all().stream()
            .flatMap(attribute -> dataset.column(attribute.name()).stream())
            .<Axis>map(column -> new Axis.OfColumn(column.name()))
            .findFirst()
            .orElseGet(() -> telling(dataset, codes, dimensions)),
        Tracking.names(codes.values(), codes.items(), dimensions, dataset.columns()),
        saved.model().as(Flows.class).map(flows -> reach(flows, codes.values())).orElse(List.of()));
  }

  /** Gives dimensions the ranges that the model knows them to have, if it knows any. */
  static List<Dimension> spanned(Model model, List<Dimension> dimensions) {
    int shares = model.as(Unmixer.class).map(unmixer -> unmixer.materials().size()).orElse(0);
    UnaryOperator<Dimension> span =
        model.as(Generator.class).isPresent()
            ? Dimension::uniform
            : shares == 0
                ? UnaryOperator.identity()
                : dimension ->
                    dimension.index() < shares ? dimension.share() : dimension.withPrior();
    return dimensions.stream().map(span).toList();
  }

  private static List<float[]> reach(Flows flows, Matrix codes) {
    List<float[]> ends = new ArrayList<>();
    for (int flow = 0; flow < flows.plan().names().size(); flow++) {
      Matrix moved = codes.select(Seeds.sample(codes.rows(), 64));
      for (int time = 1; time <= flows.plan().steps(); time++) {
        moved = flows.stepped(moved, flow, time);
      }
      IntStream.range(0, moved.rows()).mapToObj(moved::row).forEach(ends::add);
    }
    return ends;
  }

  public int count() {
    return codes.items().length;
  }

  public boolean isComplete() {
    return count() == dataset.count();
  }

  /** Says how many of the items are here. */
  public String coverage() {
    return Phrases.coverage(count(), dataset.count());
  }

  /** Tells whether the model was trained towards a standard normal prior. */
  public boolean hasPrior() {
    return codes.kl().length > 0;
  }

  /** Picks, from the fifth of the items that lie nearest the mean code, the most varied picture. */
  private static int showpiece(Dataset dataset, Codes codes, List<Dimension> dimensions) {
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
  private static Axis telling(Dataset dataset, Codes codes, List<Dimension> dimensions) {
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
