package dev.latentlens.analysis.metric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.data.Column;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.DrawnDataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.task.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BasicMetricsTest {
  private static final int COUNT = 200;
  private static final PictureShape SHAPE = new PictureShape(8, 8, 1);
  private static final List<Column> LABEL =
      List.of(
          Column.ofStrings(
              Column.LABEL,
              Column.Kind.CATEGORY,
              IntStream.range(0, COUNT)
                  .mapToObj(item -> item % 4 == 0 ? "rare" : "common")
                  .toList()));

  /**
   * A rare picture is black, and a common one a chessboard of 0 and 102, which shrinks to about 51.
   */
  private static final Dataset PICTURES =
      new DrawnDataset(
          Dataset.Origin.drawn(new DataSpec("boards"), "boards", SHAPE),
          DataOptions.exactly(SHAPE, DataOptions.Fit.CROP),
          COUNT,
          LABEL,
          item -> {
            byte[] pixels = new byte[64];
            IntStream.range(0, 64)
                .forEach(i -> pixels[i] = (byte) (item % 4 != 0 && (i + i / 8) % 2 == 0 ? 102 : 0));
            return new Picture(SHAPE, pixels);
          });

  private static Matrix codes(IntFunction<float[]> code) {
    return Matrix.ofRows(IntStream.range(0, COUNT).mapToObj(code).toList());
  }

  private static Outcome score(String metric, Trial.Source source) {
    return Metrics.named(metric)
        .score(new Trial(source, LABEL, List.of(), Effort.FULL, remark -> {}), Progress.NONE);
  }

  private static Trial.Source model(Matrix codes, float error) {
    return new Trial.Source() {
      @Override
      public int[] items() {
        return IntStream.range(0, COUNT).toArray();
      }

      @Override
      public Matrix codes() {
        return codes;
      }

      @Override
      public Optional<Dataset> pictures() {
        return Optional.of(PICTURES);
      }

      @Override
      public int[] heldOut() {
        return new int[] {1, 2, 3};
      }

      @Override
      public Matrix reconstructions(int[] wanted) {
        assertThat(wanted).containsExactly(1, 2, 3);
        Matrix pictures =
            Matrix.ofRows(
                Arrays.stream(wanted).mapToObj(item -> PICTURES.picture(item).unit()).toList());
        IntStream.range(0, pictures.values().length).forEach(i -> pictures.values()[i] += error);
        return pictures;
      }
    };
  }

  @Test
  void aRingAroundAClassIsReadByNeighboursAndNotByALine() {
    Matrix ring =
        codes(
            item ->
                item % 4 == 0
                    ? new float[] {0, item / 1000f}
                    : new float[] {(float) Math.cos(item), (float) Math.sin(item)});
    Outcome knn = score("knn", Trial.of(ring));
    assertThat(knn.values()).containsEntry("knn_accuracy", 1.0).containsEntry("knn_baseline", 0.75);
    assertThat(knn.advice()).isNull();
    Outcome linear = score("linear", Trial.of(ring));
    assertThat(linear.values()).containsEntry("linear_accuracy", 0.75);
    assertThat(linear.advice()).contains("does not beat guessing the commonest class");
  }

  @Test
  void aLinearProbeDoesNotMindTheScale() {
    assertThat(
            score("linear", Trial.of(codes(item -> new float[] {item % 4 == 0 ? 1e-4f : 0, 5})))
                .values())
        .containsEntry("linear_accuracy", 1.0);
  }

  @Test
  void codesThatThumbnailsBeatAreToldWhatToTry() {
    Outcome knn = score("knn", model(codes(item -> new float[] {item}), 0));
    assertThat(knn.values().get("knn_accuracy")).isLessThan(0.8);
    assertThat(knn.values()).containsEntry("knn_baseline", 1.0);
    assertThat(knn.advice()).contains("does not beat 4×4 thumbnails", "try the method pretrained");
  }

  @Test
  void psnrIsThatOfTheHeldOutItems() {
    Matrix codes = codes(item -> new float[] {item});
    Outcome good = score("psnr", model(codes, 0.1f));
    assertThat(good.values().get("psnr")).isCloseTo(20, within(1e-4));
    assertThat(good.values().get("psnr_baseline")).isCloseTo(-20 * Math.log10(0.2), within(0.1));
    assertThat(good.advice()).isNull();
    assertThat(score("psnr", model(codes, 0.3f)).advice()).contains("psnr does not beat");
    assertThat(score("psnr", Trial.of(codes)).reasons()).containsKey("psnr");
  }
}
