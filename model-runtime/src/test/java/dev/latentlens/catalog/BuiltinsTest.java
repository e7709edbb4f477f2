package dev.latentlens.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.data.Dataset;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BuiltinsTest extends DataTest {
  /** disent's figures: each picture's mean and deviation in a channel, averaged over the set. */
  @ParameterizedTest
  @CsvSource({
    "xy-object,75000,0.00981876,0.052632",
    "xy-object-shaded,75000,0.00981876,0.052632",
    "xy-squares,262144,0.015625,0.124035"
  })
  void pixelsHaveThePublishedMeanAndDeviation(
      String name, int count, double mean, double deviation) {
    Dataset dataset = open("builtin:" + name);
    assertThat(dataset.count()).isEqualTo(count);
    // Place changes neither figure, and 7 shares no factor with the 120 sizes and colours.
    int[] items = IntStream.range(0, 8400).map(i -> i * 7).toArray();
    for (int channel = 0; channel < 3; channel++) {
      double means = 0;
      double deviations = 0;
      for (int item : items) {
        byte[] pixels = dataset.picture(item).pixels();
        double sum = 0;
        double squares = 0;
        for (int i = channel; i < pixels.length; i += 3) {
          double value = (pixels[i] & 255) / 255.0;
          sum += value;
          squares += value * value;
        }
        means += sum / 4096;
        deviations += Math.sqrt((squares - sum * sum / 4096) / 4095);
      }
      assertThat(means / items.length).isCloseTo(mean, within(1e-8));
      assertThat(deviations / items.length).isCloseTo(deviation, within(1e-6));
    }
  }

  private static int colour(Dataset dataset, int item, int x, int y) {
    return dataset.picture(item).argb()[64 * y + x] & 0xFFFFFF;
  }

  @Test
  void xIsTheColumnAndYTheRow() {
    int item =
        ((20 * 25 + 1) * 5) * 24 + 7; // The smallest square, at (20, 1), in yellow of level 1.
    assertThat(IntStream.of(43, 44, 50, 51).map(x -> colour(open("builtin:xy-object"), item, x, 6)))
        .containsExactly(0, 0x7F7F00, 0x7F7F00, 0);
    assertThat(row(open("builtin:xy-object-shaded"), item))
        .containsExactly("x=20", "y=1", "scale=0", "intensity=1", "color=1");
    Dataset squares = open("builtin:xy-squares");
    assertThat(List.of(colour(squares, 32_768, 8, 0), colour(squares, 32_768, 7, 7)))
        .containsExactly(0xFF0000, 0x00FFFF);
  }

  @Test
  void aBlockOnItsOwnColourCutsAHole() {
    Dataset blocks = open("builtin:xy-blocks");
    assertThat(blocks.count()).isEqualTo(110_592);
    assertThat(IntStream.of(0, 8, 16, 32).map(x -> colour(blocks, 0, x, 0)))
        .containsExactly(0xFF0000, 0, 0xFF0000, 0);
  }

  @Test
  void spritesGoOverOrAreFilledWithAPicture() throws IOException {
    write("p/a.png", png(8, 0x6520C8));
    String pictures = folder.resolve("p").toString();
    Dataset behind =
        open("builtin:sprites-over-pictures", "pictures", pictures, "visibility", "50");
    assertThat(behind.count()).isEqualTo(737_280);
    assertThat(List.of(colour(behind, 0, 16, 16), colour(behind, 0, 60, 60)))
        .containsExactly(0xFFFFFF, 0x321064);
    Path sprites = write("s.npy", npy("|u1", false, of(1, 64, 64), i -> i == 0 ? 1 : 0));
    Dataset inside =
        open(
            "builtin:sprites-over-pictures",
            "pictures",
            pictures,
            "sprites",
            sprites.toString(),
            "mode",
            "foreground",
            "visibility",
            "50");
    assertThat(List.of(colour(inside, 0, 0, 0), colour(inside, 0, 1, 0)))
        .containsExactly(0xB28FE3, 0);
    assertThatThrownBy(() -> open("builtin:sprites-over-pictures"))
        .hasMessageContaining("the data option pictures is needed");
  }

  @Test
  void tintsFollowTheMergedClassAsOftenAsTheBiasSays() throws IOException {
    String base =
        write(
                "digits.npz",
                zip(
                    UTF_8,
                    Map.of(
                        "images.npy",
                        npy("|u1", false, of(4000, 2, 2), i -> 51),
                        "label.npy",
                        npy("|u1", false, of(4000), i -> i % 10))))
            .toString();
    Dataset tinted = open("builtin:tinted", "base", base, "bias", "1");
    assertThat(row(tinted, 7)).containsExactly("label=3", "tint=3", "base_label=7");
    assertThat(tinted.picture(7).argb()).containsOnly(0xFF001733); // A fifth of 0074ff.
    for (double bias : new double[] {0, 0.5}) {
      Dataset mixed = open("builtin:tinted", "base", base, "bias", Double.toString(bias));
      long agreeing =
          IntStream.range(0, 4000)
              .filter(
                  item -> mixed.columns().get(0).value(item) == mixed.columns().get(1).value(item))
              .count();
      assertThat(agreeing / 4000.0).isCloseTo(bias + (1 - bias) / 5, within(0.03));
    }
  }
}
