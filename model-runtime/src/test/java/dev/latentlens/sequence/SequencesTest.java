package dev.latentlens.sequence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latentlens.analysis.fit.Fit;
import dev.latentlens.data.Column;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.DrawnDataset;
import dev.latentlens.data.Factor;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SequencesTest {
  private static final PictureShape SHAPE = new PictureShape(21, 21, 3);

  /** A red dot, five pixels to the right of the middle. */
  private static Picture dot() {
    byte[] pixels = new byte[SHAPE.length()];
    pixels[3 * (10 * 21 + 15)] = (byte) 255;
    return new Picture(SHAPE, pixels);
  }

  /** Returns the row, the column and the channel of the brightest value. */
  private static List<Integer> brightest(Picture picture) {
    int at =
        Fit.highest(
            IntStream.range(0, SHAPE.length())
                .mapToDouble(i -> picture.pixels()[i] & 255)
                .toArray());
    return List.of(at / 63, at / 3 % 21, at % 3);
  }

  @Test
  void eachTransformationGoesItsPublishedWay() {
    assertThat(brightest(Transformation.SCALE.apply(dot(), 8))).containsExactly(10, 19, 0);
    assertThat(brightest(Transformation.ROTATION.apply(dot(), 9))).containsExactly(5, 10, 0);
    assertThat(brightest(Transformation.HUE.apply(dot(), 6))).containsExactly(10, 15, 1);
    assertThat(Transformation.ROTATION.apply(dot(), 36).pixels()).isEqualTo(dot().pixels());
  }

  /** Item i is all of grey i. */
  private static Dataset grid(List<Column> columns) {
    return new DrawnDataset(
        Dataset.Origin.drawn(new DataSpec("grid"), "", SHAPE),
        DataOptions.exactly(SHAPE, DataOptions.Fit.CROP),
        columns.get(0).count(),
        columns,
        item -> {
          byte[] pixels = new byte[SHAPE.length()];
          Arrays.fill(pixels, (byte) item);
          return new Picture(SHAPE, pixels);
        });
  }

  @Test
  void aWalkStartsAtItsFactorsLowestValueAndNeverCarriesIntoAnother() {
    Dataset data =
        grid(Factor.columns(List.of(Factor.counted("slow", 3), Factor.counted("fast", 4)), 12));
    Sequences sequences = new SequencePlan(true, List.of("fast", "slow"), 2, false).of(data);

    assertThat(IntStream.range(0, 3).map(step -> sequences.frame(7, 0, step).pixels()[0]))
        .containsExactly(4, 5, 6);
    assertThat(IntStream.range(0, 3).map(step -> sequences.frame(7, 1, step).pixels()[0]))
        .containsExactly(3, 7, 11);
    assertThat(sequences.onwards(data.picture(6), 6, 0))
        .extracting(frame -> (int) frame.pixels()[0])
        .containsExactly(6, 7);
    assertThat(List.of(sequences.startsAt(4, 0), sequences.startsAt(4, 1)))
        .containsExactly(true, false);
  }

  @Test
  void aGridWithARepeatInPlaceOfACombinationIsRefused() {
    Dataset data =
        grid(
            Factor.columns(List.of(Factor.counted("slow", 3), Factor.counted("fast", 4)), 12)
                .stream()
                .map(column -> column.rearranged(12, item -> item == 5 ? 6 : item))
                .toList());

    assertThatThrownBy(() -> new SequencePlan(true, List.of("fast"), 2, false).of(data))
        .hasMessageContaining("some are missing");
  }
}
