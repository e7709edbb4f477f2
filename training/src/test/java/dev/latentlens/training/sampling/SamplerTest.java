package dev.latentlens.training.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.data.Column;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.DrawnDataset;
import dev.latentlens.data.Factor;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.setting.Settings;
import dev.latentlens.training.method.ItemSplit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SamplerTest {
  private static final List<Factor> GRID =
      List.of(Factor.counted("a", 2), Factor.counted("b", 5), Factor.counted("c", 9));
  private static final PictureShape SHAPE = new PictureShape(1, 1, 1);
  private static final int[] ALL = IntStream.range(0, 90).toArray();
  private static final int[] ANCHORS = IntStream.range(0, 900).map(i -> i % 90).toArray();

  private static Dataset data(List<Column> columns) {
    return new DrawnDataset(
        Dataset.Origin.drawn(new DataSpec(""), "", SHAPE),
        DataOptions.forTraining(),
        90,
        columns,
        item -> new Picture(SHAPE, new byte[1]));
  }

  /** Returns how many levels each partner lies from its anchor in each factor. */
  private static List<int[]> gaps(boolean triplets, int[] training, Map<String, String> given) {
    Settings settings =
        new Settings(triplets ? SamplerSettings.FOR_TRIPLETS : SamplerSettings.FOR_PAIRS, given);
    int[] partners =
        new Sampler(
                triplets ? SamplerSettings.TRIPLETS : SamplerSettings.PAIRS,
                settings,
                data(Factor.columns(GRID, 90)),
                new ItemSplit(training, new int[0], 0))
            .partners(ANCHORS, settings, new SplittableRandom(0));
    assertThat(training).contains(partners);
    return IntStream.range(0, partners.length)
        .mapToObj(
            i ->
                IntStream.range(0, 3)
                    .map(
                        f ->
                            Math.abs(
                                Factor.levels(GRID, partners[i])[f]
                                    - Factor.levels(GRID, ANCHORS[i % 900])[f]))
                    .toArray())
        .toList();
  }

  private static int changed(int[] gaps) {
    return (int) Arrays.stream(gaps).filter(gap -> gap > 0).count();
  }

  private static double shareInOrder(List<int[]> gaps, ToDoubleFunction<int[]> distance) {
    return IntStream.range(0, 900)
            .filter(
                i ->
                    distance.applyAsDouble(gaps.get(i))
                        <= distance.applyAsDouble(gaps.get(900 + i)) + 1e-9)
            .count()
        / 900.0;
  }

  @Test
  void pairsDifferAsAskedAndStayInTheTrainingItems() {
    assertThat(
            gaps(false, Arrays.stream(ALL).filter(item -> item % 7 != 0).toArray(), Map.of())
                .stream()
                .map(SamplerTest::changed))
        .containsOnly(1);
    List<int[]> near =
        gaps(false, ALL, Map.of("changed_least", "2", "changed_most", "-1", "radius_most", "2"));
    assertThat(near.stream().map(SamplerTest::changed)).containsOnly(2, 3);
    assertThat(near.stream().map(gap -> gap[2])).containsOnly(0, 1, 2);
    // From the middle of b nothing is four levels away.
    assertThat(
            gaps(false, ALL, Map.of("changed_least", "3", "radius_least", "4")).stream()
                .map(gap -> gap[1]))
        .containsOnly(2, 3, 4);
  }

  /**
   * Half redraw one factor, and half redraw three, of which at most one then differs 14 times in
   * 90.
   */
  @Test
  void theOriginalPairsKeepTheirCoin() {
    assertThat(
            gaps(false, ALL, Map.of("sampler", "original-pair", "changed_most", "3")).stream()
                    .filter(gap -> changed(gap) <= 1)
                    .count()
                / 900.0)
        .isCloseTo(0.5 + 0.5 * 14 / 90, within(0.05));
  }

  @Test
  void theNearerPartnerComesFirstByEveryDistance() {
    assertThat(shareInOrder(gaps(true, ALL, Map.of()), gap -> gap[0] + gap[1] / 4.0 + gap[2] / 8.0))
        .isEqualTo(1);
    assertThat(
            shareInOrder(
                gaps(true, ALL, Map.of("order", "l2")),
                gap -> Arrays.stream(gap).map(g -> g * g).sum()))
        .isEqualTo(1);
    assertThat(
            shareInOrder(
                gaps(
                    true,
                    ALL,
                    Map.of("sampler", "triplet", "far_rule", "random", "order", "count")),
                SamplerTest::changed))
        .isEqualTo(1);
    assertThat(
            shareInOrder(
                gaps(true, ALL, Map.of("order", "l1", "label_noise", "1")),
                gap -> -Arrays.stream(gap).sum()))
        .isEqualTo(1);
  }

  @Test
  void aBoundedNegativeMovesAtLeastAsFarInEachFactor() {
    List<int[]> gaps =
        gaps(true, ALL, Map.of("sampler", "triplet", "order", "none", "changed_most", "2"));
    IntStream.range(0, 3).forEach(f -> assertThat(shareInOrder(gaps, gap -> gap[f])).isEqualTo(1));
  }

  @Test
  void theFartherWalkGoesOnFromTheNearer() {
    List<Integer> steps =
        gaps(true, ALL, Map.of("sampler", "random-walk", "walk", "1", "far_walk", "1")).stream()
            .map(gap -> Arrays.stream(gap).sum())
            .toList();
    assertThat(steps.subList(0, 900)).containsOnly(1);
    assertThat(steps.subList(900, 1800)).containsOnly(0, 2);
  }

  @Test
  void factorsThatAlwaysChangeTogetherAreRefused() {
    Column column = Factor.columns(GRID, 90).get(2);
    Settings settings = new Settings(SamplerSettings.FOR_PAIRS, Map.of());
    assertThatThrownBy(
            () ->
                new Sampler(
                        SamplerSettings.PAIRS,
                        settings,
                        data(List.of(column, column.renamed("copy"))),
                        new ItemSplit(ALL, new int[0], 0))
                    .requirePartners(settings))
        .hasMessageContaining("no partner");
    assertThatThrownBy(
            () -> Sampler.factors(SamplerSettings.PAIRS, settings, data(List.of(column))))
        .hasMessageContaining("needs two columns");
  }

  @Test
  void distancesNeedNoGridHoweverManyTheFlags() {
    Dataset flags =
        data(
            IntStream.range(0, 70)
                .mapToObj(
                    f ->
                        Column.flags(
                            "f" + f,
                            IntStream.range(0, 90).mapToDouble(item -> item > f ? 1 : 0).toArray()))
                .toList());
    Settings settings = new Settings(SamplerSettings.FOR_TRIPLETS, Map.of());
    int[] partners =
        new Sampler(
                SamplerSettings.TRIPLETS,
                settings,
                flags,
                new ItemSplit(Arrays.copyOf(ALL, 70), new int[0], 0))
            .partners(new int[50], settings, new SplittableRandom(0));
    IntStream.range(0, 50)
        .forEach(row -> assertThat(partners[row]).isLessThanOrEqualTo(partners[50 + row]));
  }
}
