package dev.latentlens.shortcuts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.analysis.Distributions;
import dev.latentlens.analysis.LabelledCodes;
import dev.latentlens.data.Column;
import dev.latentlens.data.Matrix;
import dev.latentlens.model.Codes;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RankingTest {
  private static final int COUNT = 900;

  /** Every 30th item's shortcut points to the next class. */
  private static boolean isOdd(int item) {
    return item % 90 < 3;
  }

  private static final Column LABEL =
      Column.numbered("label", List.of("a", "b", "c"), COUNT, item -> item % 3);

  /** Dimension 0 is noise, 1 a weak true cue, and 2 a clean shortcut. */
  private static Codes codes() {
    SplittableRandom random = new SplittableRandom(1);
    return new Codes(
        IntStream.range(0, COUNT).toArray(),
        Matrix.ofRows(
            IntStream.range(0, COUNT)
                .mapToObj(
                    item ->
                        new float[] {
                          (float) random.nextGaussian(),
                          (float) (item % 3 - 1 + random.nextGaussian()),
                          (float)
                              (2 * ((item + (isOdd(item) ? 1 : 0)) % 3 - 1)
                                  + 0.1 * random.nextGaussian())
                        })
                .toList()),
        new float[0]);
  }

  private static Ranking rank(Column label, Column... others) {
    return Ranking.of(
        codes(),
        Stream.concat(Stream.of(label), Stream.of(others)).toList(),
        label.classes(),
        Progress.NONE);
  }

  @Test
  void wassersteinMatchesCasesWorkedOutByHand() {
    assertThat(Distributions.wasserstein(new float[] {0, 1, 3}, new float[] {5, 6, 8}))
        .isCloseTo(5, within(1e-12));
    // Half of the mass goes from 0 to 1, and half from 4 to 1.
    assertThat(Distributions.wasserstein(new float[] {0, 4}, new float[] {1, 1, 1}))
        .isCloseTo(2, within(1e-12));
  }

  @Test
  void wassersteinOfEquallyManyIsTheMeanGapOfTheSortedValues() {
    SplittableRandom random = new SplittableRandom(3);
    for (int trial = 0; trial < 50; trial++) {
      float[][] both = new float[2][1 + random.nextInt(20)];
      for (float[] values : both) {
        IntStream.range(0, values.length).forEach(i -> values[i] = random.nextInt(9) / 4f);
        Arrays.sort(values);
      }
      assertThat(Distributions.wasserstein(both[0], both[1]))
          .isCloseTo(
              IntStream.range(0, both[0].length)
                  .mapToDouble(i -> Math.abs(both[0][i] - both[1][i]))
                  .average()
                  .orElseThrow(),
              within(1e-9));
    }
  }

  @Test
  void aDensityHasScottsBandwidthAndUnitAreaEvenForASpike() {
    double[] points = Distributions.spaced(-10, 10, 201);
    double bandwidth = Math.sqrt(2) * Math.pow(2, -0.2);
    assertThat(Distributions.density(new float[] {-1, 1}, points)[100])
        .isCloseTo(
            Math.exp(-0.5 / (bandwidth * bandwidth)) / bandwidth / Math.sqrt(2 * Math.PI),
            within(1e-9));
    assertThat(Arrays.stream(Distributions.density(new float[] {0.05f}, points)).sum() * 0.1)
        .isCloseTo(1, within(1e-3));
  }

  @Test
  void bothRankingsPutTheShortcutFirstAndItsCardShowsIt() {
    Ranking ranking = rank(LABEL);
    assertThat(ranking.by(Ranking.Score::mpwd))
        .extracting(Ranking.Score::index)
        .containsExactly(2, 1, 0);
    assertThat(ranking.by(Ranking.Score::predictiveness))
        .extracting(Ranking.Score::index)
        .containsExactly(2, 1, 0);
    // Classes a and c lie 4 apart, less the 1/30 of each that has moved by 2 and by 4.
    assertThat(ranking.scores().get(2).mpwd()).isCloseTo(4 - 6 / 30.0, within(0.03));
    assertThat(ranking.scores().get(2).farthest()).containsExactly(0, 2);
    assertThat(ranking.accuracy()).isGreaterThan(0.93);
    Card card = Card.of(ranking, 2);
    assertThat(card.rows())
        .extracting(row -> LABEL.text(row.item()))
        .containsExactly("a", "b", "c");
    assertThat(Arrays.stream(card.highest()).filter(item -> !isOdd(item)).map(item -> item % 3))
        .hasSizeGreaterThan(20)
        .containsOnly(2);
    assertThat(card.stops()[0]).isEqualTo(codes().values().row(card.lowest()[0])[2]);
  }

  @Test
  void removingTheShortcutCostsAccuracyAndFindsExactlyTheItemsThatGoAgainstIt() {
    Removal removal = Removal.of(rank(LABEL), List.of(2), Progress.NONE);
    // The best rule for three unit normals that lie 1 apart is right 58.9% of the time.
    assertThat(removal.accuracy()).isCloseTo(0.589, within(0.1));
    assertThat(removal.disagreements().stream().map(Removal.Disagreement::item))
        .containsExactlyInAnyOrderElementsOf(
            IntStream.range(0, COUNT).filter(RankingTest::isOdd).boxed().toList());
    assertThat(Removal.of(rank(LABEL), List.of(0, 1, 2), Progress.NONE).accuracy())
        .isCloseTo(1 / 3.0, within(1e-9));
  }

  @Test
  void thePartsNeverOverlapFollowThePublishedSplitAndSkipMissingLabels() {
    Column gappy = LABEL.rearranged(COUNT, item -> item % 7 == 0 ? -1 : item);
    LabelledCodes carved = rank(gappy).data();
    assertThat(
            Stream.of(carved.fitted(), carved.validation(), carved.test())
                .flatMapToInt(Arrays::stream)
                .toArray())
        .containsExactlyInAnyOrder(
            IntStream.range(0, COUNT).filter(item -> item % 7 != 0).toArray());
    Column split =
        Column.numbered("split", List.of("train", "test"), COUNT, item -> item < 600 ? 0 : 1);
    LabelledCodes published = rank(LABEL, split).data();
    assertThat(published.training()).containsExactly(IntStream.range(0, 600).toArray());
    assertThat(published.test()).containsExactly(IntStream.range(600, COUNT).toArray());
    assertThatThrownBy(() -> rank(split.renamed("label"), split))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("all have the same");
  }
}
