package dev.latentlens.app.session;

import dev.latentlens.analysis.Dimension;
import dev.latentlens.analysis.Neighbours;
import dev.latentlens.analysis.Tracking;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.model.Attributes;
import dev.latentlens.model.Codes;
import dev.latentlens.model.Flows;
import dev.latentlens.model.FrozenEncoder;
import dev.latentlens.model.Generator;
import dev.latentlens.model.Model;
import dev.latentlens.model.Unmixer;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The latent space of one checkpoint, as far as it has been encoded.
 *
 * @param digest names the model's codes, as {@link SavedModel#codesDigest} does
 * @param step 0 if the codes are the same at every step
 * @param dimensions in the order of their numbers
 * @param showpiece an item to start on
 * @param telling a column to start colouring by: the model's first attribute, if it has any
 * @param suggestions the factors that dimensions seem to follow
 * @param reach codes that no item has, but that plots leave room for: where the flows lead
 */
public record Space(
    RunFolder run,
    String digest,
    int step,
    Neighbours.Metric metric,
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
        saved.codesDigest(),
        saved.model().as(FrozenEncoder.class).isPresent() ? 0 : saved.step(),
        saved.metric(),
        dataset,
        codes,
        dimensions,
        FirstLook.showpiece(dataset, codes, dimensions),
        Attributes.of(saved.model()).all().stream()
            .flatMap(attribute -> dataset.column(attribute.name()).stream())
            .<Axis>map(column -> new Axis.OfColumn(column.name()))
            .findFirst()
            .orElseGet(() -> FirstLook.telling(dataset, codes, dimensions)),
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
      Matrix moved =
          flows.after(codes.select(Seeds.sample(codes.rows(), 64)), flow, flows.plan().steps());
      IntStream.range(0, moved.rows()).mapToObj(moved::row).forEach(ends::add);
    }
    return ends;
  }

  /** Tells whether these are a model's codes. It may already be a newer one. */
  public boolean isOf(SavedModel saved) {
    return digest.equals(saved.codesDigest());
  }

  /** Returns the items that are nearest to a code, the nearest first. */
  public int[] nearest(float[] code, int wanted) {
    return Arrays.stream(Neighbours.of(codes.values(), code, wanted, metric).rows())
        .map(row -> codes.items()[row])
        .toArray();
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
}
