package dev.latentlens.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.Column;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.PictureShape;
import dev.latentlens.files.Workspace;
import dev.latentlens.task.Progress;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RoomsTest {
  private final Dataset rooms =
      new Datasets(Workspace.standard())
          .open("builtin:rooms", DataOptions.forTraining(), Progress.NONE);

  private static int item(int floor, int wall, int object, int scale, int shape, int orientation) {
    return ((((floor * 10 + wall) * 10 + object) * 8 + scale) * 4 + shape) * 15 + orientation;
  }

  private float[] hsb(int item, int x, int y) {
    int argb = rooms.picture(item).argb()[y * 64 + x];
    return java.awt.Color.RGBtoHSB((argb >> 16) & 255, (argb >> 8) & 255, argb & 255, null);
  }

  @Test
  void hasTheGridOfShapes3d() {
    assertThat(rooms.count()).isEqualTo(480_000);
    assertThat(rooms.shape()).isEqualTo(new PictureShape(64, 64, 3));
    assertThat(rooms.columns())
        .extracting(Column::name)
        .containsExactly("floor_hue", "wall_hue", "object_hue", "scale", "shape", "orientation");
    assertThat(rooms.columns())
        .extracting(column -> column.text(item(1, 5, 9, 7, 2, 0)))
        .containsExactly("0.1", "0.5", "0.9", "1.25", "sphere", "-30");
  }

  @Test
  void eachSurfaceHasItsHue() {
    int item = item(1, 5, 8, 3, 0, 7);
    assertThat(hsb(item, 10, 60)[0]).isCloseTo(0.1f, within(0.01f));
    assertThat(hsb(item, 56, 20)[0]).isCloseTo(0.5f, within(0.01f));
    assertThat(hsb(item, 32, 40)[0]).isCloseTo(0.8f, within(0.01f));
  }

  @Test
  void theObjectCastsAShadowAwayFromTheSun() {
    int sphere = item(3, 5, 8, 7, 2, 7);
    double darkest =
        IntStream.range(30, 55)
            .mapToObj(y -> hsb(sphere, 48, y))
            .filter(pixel -> Math.abs(pixel[0] - 0.3) < 0.01)
            .mapToDouble(pixel -> pixel[2])
            .min()
            .orElseThrow();
    assertThat(darkest).isLessThan(0.65 * hsb(sphere, 10, 58)[2]);
  }

  @Test
  void noTwoGeometriesLookTheSame() {
    assertThat(
            IntStream.range(0, 480)
                .mapToObj(i -> Arrays.hashCode(rooms.picture(item(0, 3, 6, 0, 0, 0) + i).pixels()))
                .distinct())
        .hasSize(480);
  }

  @Test
  void aMistypedNameGetsAHint() {
    assertThatThrownBy(() -> Builtins.named("builtin:room"))
        .hasMessageContaining("did you mean \"builtin:rooms\"");
  }
}
