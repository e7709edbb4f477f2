package dev.latentlens.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.FactorGrid;
import dev.latentlens.data.Picture;
import dev.latentlens.files.Workspace;
import dev.latentlens.task.Progress;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PosedSetsTest {
  private static Dataset open(String name) {
    return new Datasets(Workspace.standard())
        .open("builtin:" + name, DataOptions.forTraining(), Progress.NONE);
  }

  @Test
  void eachFactorOfATeapotChangesItsPicture() {
    Dataset teapots = open("teapots");
    FactorGrid grid = new FactorGrid(teapots.columns());
    assertThat(grid.names()).containsExactly("azimuth", "elevation", "light", "hue", "saturation");
    assertThat(grid.filled()).isEqualTo(38_400);
    int[] levels = {0, 2, 2, 0, 3};
    Picture red = teapots.picture(grid.pick(levels, new SplittableRandom(0)));
    assertThat(red.argb()[32 * 64 + 32] & 0xFF0000).isGreaterThan(0xA00000);
    for (int f = 0; f < levels.length; f++) {
      int[] other = levels.clone();
      other[f] = 1;
      assertThat(teapots.picture(grid.pick(other, new SplittableRandom(0))).pixels())
          .isNotEqualTo(red.pixels());
    }
  }

  @Test
  void aDiscLiesAtItsRadiusAndAngle() {
    Dataset sprites = open("circular-sprites");
    assertThat(sprites.count()).isEqualTo(27 * 40);
    byte[] up = sprites.picture(20 * 40 + 10).pixels();
    double area = IntStream.range(0, up.length).map(i -> up[i] & 255).sum();
    assertThat(area / 255).isCloseTo(25 * Math.PI, within(1.0));
    assertThat(IntStream.range(0, up.length).map(i -> i / 64 * (up[i] & 255)).sum() / area)
        .isCloseTo(11.5, within(0.01));
  }
}
