package dev.latentlens.viz.scatter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latentlens.viz.style.Palette;
import dev.latentlens.viz.style.Tick;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.geometry.Point2D;
import javafx.geometry.Point3D;
import javafx.geometry.Rectangle2D;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ScatterPartsTest {
  private static final Rectangle2D AREA = new Rectangle2D(0, 0, 200, 100);
  private static final int RED = 0xFFFF0000;
  private static final int BLUE = 0xFF0000FF;

  private static PointRaster draw(Camera camera, int[] colours, float[]... coordinates) {
    PointRaster raster = new PointRaster(200, 100);
    raster.draw(List.of(coordinates), colours, camera.onto(AREA, coordinates.length == 3), 1);
    return raster;
  }

  @Test
  void pointsAreDrawnAndPickedWhereTheyLieWithYUp() {
    PointRaster raster =
        draw(
            Camera.HOME,
            new int[] {RED, BLUE, RED},
            new float[] {-0.5f, 0.5f, Float.NaN},
            new float[] {0.5f, -0.5f, 0});
    assertThat(raster.pixels()[25 * 200 + 50] & 0xFFFFFF).isGreaterThan(0xD00000);
    assertThat(raster.pixels()[75 * 200 + 150] & 0xFFFFFF).isBetween(0xD0, 0xFF);
    assertThat(raster.pick(55, 28, 8)).isZero();
    assertThat(raster.pick(150, 75, 8)).isEqualTo(1);
    assertThat(raster.pick(100, 50, 8)).isEqualTo(PointRaster.NONE);
    assertThat(raster.pick(0, 50, 8)).isEqualTo(PointRaster.NONE);
  }

  @Test
  void theNearerPointHidesTheFartherUntilTheViewIsTurned() {
    Camera front = new Camera(1, 0, 0, 0, 0);
    float[][] points = {{0, 0}, {0, 0}, {0.05f, -0.05f}};
    assertThat(draw(front, new int[] {RED, BLUE}, points).pick(100, 50, 3)).isZero();
    assertThat(draw(front.orbit(Math.PI, 0), new int[] {RED, BLUE}, points).pick(100, 50, 3))
        .isEqualTo(1);
  }

  @Test
  void theLastClassInTheFileDoesNotCoverTheFirst() {
    int count = 400_000;
    Random random = new Random(0);
    float[][] points = new float[2][count];
    for (int i = 0; i < 2 * count; i++) {
      points[i % 2][i / 2] = random.nextFloat(-1, 1);
    }
    int[] pixels =
        draw(
                Camera.HOME,
                IntStream.range(0, count).map(i -> i < count / 2 ? RED : BLUE).toArray(),
                points)
            .pixels();
    assertThat(Arrays.stream(pixels).filter(pixel -> (pixel & 255) == 0).count())
        .isBetween(9000L, 11_000L);
  }

  @Property(seed = "6")
  void zoomingKeepsWhatIsUnderThePointerThere(
      @ForAll @IntRange(max = 200) int x,
      @ForAll @IntRange(max = 100) int y,
      @ForAll @IntRange(min = 1, max = 50) int tenths) {
    Camera before = Camera.HOME.pan(0.3, -0.2);
    Point2D under = before.onto(AREA, false).invert(x, y);
    Point2D after =
        before
            .zoomAt(tenths / 10.0, x / 100.0 - 1, y / 50.0 - 1)
            .onto(AREA, false)
            .apply(new Point3D(under.getX(), under.getY(), 0));
    assertThat(after.distance(x, y)).isLessThan(1e-9);
  }

  @Test
  void ticksAreRoundNumbersOrClasses() {
    assertThat(Tick.between(-0.25, 0.45, 4))
        .extracting(Tick::label)
        .containsExactly("−0.2", "0", "0.2", "0.4");
    assertThat(Tick.between(1, 1, 4)).isEmpty();
    assertThat(PlotAxis.of("", new float[] {0, 1}, List.of("cat", "dog")).ticks(-1, 1, 5))
        .extracting(Tick::label)
        .containsExactly("cat", "dog");
  }

  @Test
  void constantAndMissingValuesStillGiveAPlot() {
    assertThat(PlotAxis.of("", new float[] {3, 3}, List.of()).unit()).containsExactly(0, 0);
    Colouring colouring = Colouring.of(new float[] {1, Float.NaN, 5}, List.of());
    assertThat(colouring.colours())
        .containsExactly(Palette.sequential(0), Palette.MISSING, Palette.sequential(1));
    assertThat(colouring.hasMissing()).isTrue();
  }

  @Test
  void halvesDrawnApartGiveOnePictureWithChosenPointsInFrontAndHiddenOnesGone() {
    int count = 300_000;
    float[] xs = new float[count];
    float[] ys = new float[count];
    xs[count - 1] = 0.5f;
    xs[1] = -0.5f;
    BitSet chosen = new BitSet();
    chosen.set(7);
    chosen.set(count - 1);
    Projection projection = Camera.HOME.onto(new Rectangle2D(0, 0, 100, 100), false);
    PointRaster raster = new PointRaster(100, 100);
    raster.draw(List.of(xs, ys), Colouring.plain(count).highlighting(chosen, false), projection, 1);
    assertThat(IntStream.of(25, 50, 75).map(x -> raster.pick(x, 50, 2)))
        .containsExactly(1, 7, count - 1);
    raster.draw(List.of(xs, ys), Colouring.plain(count).highlighting(chosen, true), projection, 1);
    assertThat(raster.visible()).isEqualTo(2);
    assertThat(raster.pick(25, 50, 2)).isEqualTo(PointRaster.NONE);
  }

  @Test
  void aLassoThatCurvesInLeavesItsHollowOut() {
    List<Point2D> letterU =
        Stream.of(
                new int[][] {
                  {10, 10}, {30, 10}, {30, 70}, {70, 70}, {70, 10}, {140, 10}, {140, 90}, {10, 90}
                })
            .map(at -> new Point2D(at[0], at[1]))
            .toList();
    PlotAxis axis = PlotAxis.spanning(0, 100);
    assertThat(
            new Enclosure(letterU, Camera.HOME.onto(new Rectangle2D(0, 0, 100, 100), false))
                .points(
                    List.of(
                        axis.holding(new float[] {20, 50, 50, 95, 5, Float.NaN}),
                        axis.holding(new float[] {50, 50, 20, 50, 50, 50}))))
        .hasToString("{0, 2, 3}");
  }
}
