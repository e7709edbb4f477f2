package dev.latentlens.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ResamplerTest {
  private static byte[] fit(
      int height, int width, int[] values, int toHeight, int toWidth, DataOptions.Fit fit) {
    byte[] pixels = new byte[values.length];
    IntStream.range(0, values.length).forEach(i -> pixels[i] = (byte) values[i]);
    return Resampler.fit(
            new Picture(new PictureShape(height, width, 1), pixels),
            new PictureShape(toHeight, toWidth, 1),
            fit)
        .pixels();
  }

  @Test
  void cropKeepsTheCentreAndPadAddsBlack() {
    int[] wide = {1, 2, 3, 4, 5, 6, 7, 8};
    assertThat(fit(2, 4, wide, 2, 2, DataOptions.Fit.CROP)).containsExactly(2, 3, 6, 7);
    assertThat(fit(2, 4, wide, 4, 4, DataOptions.Fit.PAD))
        .containsExactly(0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 0, 0, 0, 0);
  }

  @Test
  void enlargingIsBilinear() {
    assertThat(fit(1, 2, new int[] {0, 100}, 1, 4, DataOptions.Fit.SQUASH))
        .containsExactly(0, 25, 75, 100);
  }

  @Test
  void fineStripesBecomeGreyAndDoNotAlias() {
    for (byte value :
        fit(
            1,
            63,
            IntStream.range(0, 63).map(x -> x % 2 * 100).toArray(),
            1,
            9,
            DataOptions.Fit.SQUASH)) {
      assertThat((int) value).isBetween(47, 53);
    }
  }

  @Property(seed = "1")
  void aFlatPictureStaysFlat(
      @ForAll @IntRange(min = 1, max = 40) int height,
      @ForAll @IntRange(min = 1, max = 40) int width,
      @ForAll @IntRange(min = 1, max = 40) int size) {
    assertThat(
            fit(
                height,
                width,
                IntStream.range(0, height * width).map(i -> 255).toArray(),
                size,
                size,
                DataOptions.Fit.CROP))
        .containsOnly(255);
  }

  @Property(seed = "2")
  void namesSortByTheirNumbers(
      @ForAll @IntRange(max = 100_000) int a, @ForAll @IntRange(max = 100_000) int b) {
    assertThat(NaturalOrder.compare("IMG" + a + ".png", "img00" + (a + b + 1) + ".png"))
        .isNegative();
    assertThat(NaturalOrder.compare("a" + (a + b + 1) + "/x", "A" + a + "/y")).isPositive();
  }
}
