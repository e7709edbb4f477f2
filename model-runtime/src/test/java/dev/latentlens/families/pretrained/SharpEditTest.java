package dev.latentlens.families.pretrained;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latentlens.data.DataOptions;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.Resampler;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SharpEditTest {
  private static final PictureShape LARGE = new PictureShape(60, 80, 3);
  private static final PictureShape SMALL = new PictureShape(6, 8, 3);

  @Test
  void noChangeLeavesEveryPixelAndAnEvenOneMovesEachAlike() {
    byte[] pixels = new byte[LARGE.length()];
    new Random(0).nextBytes(pixels);
    Picture photograph = new Picture(LARGE, pixels);
    Picture guide = Resampler.fit(photograph, SMALL, DataOptions.Fit.SQUASH);
    float[] change = new float[SMALL.length()];
    assertThat(SharpEdit.apply(photograph, guide, change).pixels()).isEqualTo(pixels);
    Arrays.fill(change, 20 / 255f);
    byte[] brighter = SharpEdit.apply(photograph, guide, change).pixels();
    assertThat(IntStream.range(0, pixels.length))
        .allMatch(i -> (brighter[i] & 255) == Math.min(255, (pixels[i] & 255) + 20));
  }

  @Test
  void aChangeToOneSideOfAnEdgeStaysOnThatSide() {
    byte[] pixels = new byte[LARGE.length()];
    IntStream.range(0, pixels.length).forEach(i -> pixels[i] = (byte) (i / 3 % 80 < 40 ? 20 : 200));
    float[] change = new float[SMALL.length()];
    IntStream.range(0, change.length).forEach(i -> change[i] = i / 3 % 8 < 4 ? 0 : 40 / 255f);
    Picture photograph = new Picture(LARGE, pixels);
    byte[] edited =
        SharpEdit.apply(
                photograph, Resampler.fit(photograph, SMALL, DataOptions.Fit.SQUASH), change)
            .pixels();
    // Plain enlarging would give both of the edge's pixels about 20.
    assertThat((edited[3 * 39] & 255) - 20).isLessThan(5);
    assertThat((edited[3 * 40] & 255) - 200).isGreaterThan(35);
  }
}
