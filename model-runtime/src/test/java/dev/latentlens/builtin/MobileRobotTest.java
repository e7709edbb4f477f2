package dev.latentlens.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.builtin.render.Renderer;
import dev.latentlens.builtin.render.Scene;
import dev.latentlens.builtin.render.Solid;
import dev.latentlens.builtin.render.Vector;
import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Recording;
import dev.latentlens.data.format.RecordedFolder;
import dev.latentlens.data.format.RecordingWriter;
import dev.latentlens.files.Workspace;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MobileRobotTest {
  @TempDir Path home;

  private Dataset open(String source, int size, String options) {
    return new Datasets(new Workspace(home))
        .open(
            new DataSpec(
                source,
                Stream.of(options.split(" ", -1))
                    .filter(text -> !text.isEmpty())
                    .collect(
                        Collectors.toMap(
                            text -> text.replaceFirst("=.*", ""),
                            text -> text.replaceFirst(".*=", "")))),
            new DataOptions(size, 3, DataOptions.Fit.CROP),
            Progress.NONE);
  }

  @ParameterizedTest
  @CsvSource({"standard,sparse", "standard,shaped", "1d,sparse", "line-target,sparse"})
  void everyStepFollowsTheEnvironmentsRules(String variant, String reward) {
    Recording log =
        Recording.of(
                open(
                        "builtin:mobile-robot",
                        16,
                        "targets=random variant=" + variant + " reward=" + reward)
                    .columns())
            .orElseThrow();
    Matrix places = log.table(log.position());
    Matrix targets = log.table(log.coordinates(Recording.Coordinates.TARGET));
    double[] rewards = log.rewards();
    assertThat(log.episodes()).hasSize(20).allMatch(episode -> episode.length() == 251);
    assertThat(log.actions().orElseThrow().levels()).hasSize(2 * places.width());
    for (int frame : IntStream.range(0, log.count()).filter(log::hasNext).toArray()) {
      int action = (int) log.actions().orElseThrow().value(frame);
      float[] tried = places.row(frame);
      tried[action / 2] += action % 2 == 0 ? -0.1f : 0.1f;
      boolean bump = Math.abs(tried[action / 2] - 2) > (action < 2 ? 1.575 : 1.8);
      float[] next = places.row(frame + 1);
      assertThat(next).containsExactly(bump ? places.row(frame) : tried, within(1e-5f));
      float[] target = targets.row(frame);
      boolean line = variant.equals("line-target");
      double distance =
          Math.hypot(next[0] - target[0], line || next.length == 1 ? 0 : next[1] - target[1]);
      assertThat(rewards[frame])
          .isCloseTo(
              reward.equals("shaped")
                  ? -distance
                  : bump ? -1 : distance <= (line ? 0.1 : 0.4) ? 1 : 0,
              within(1e-5));
    }
    assertThat(Arrays.stream(rewards).distinct().count()).isGreaterThanOrEqualTo(3);
  }

  @Test
  void theSecondTargetPaysOnlyAfterTheFirst() {
    RobotWalk.Episode walk =
        RobotWalk.episode(
            new RobotWalk.Rules(RobotWalk.Task.TWO_TARGETS, false, false, false),
            50_000,
            new SplittableRandom(1));
    List<Double> paidAt =
        walk.steps().stream()
            .filter(step -> step.reward() > 0)
            .map(step -> step.position()[0])
            .toList();
    assertThat(paidAt.get(0)).isGreaterThan(3);
    assertThat(paidAt.subList(1, paidAt.size())).isNotEmpty().allMatch(x -> x < 1);
  }

  @Test
  void fromAboveXGrowsDownwardsAndYToTheRightAndNothingOfTheCarIsCutOff() {
    Arena arena = new Arena(RobotWalk.Task.STANDARD, List.of(new double[] {3.6, 3}), 112);
    int[] picture = arena.fromAbove(new double[] {0.425, 3.8}).argb();
    int[] other = arena.fromAbove(new double[] {2, 2}).argb();
    double scale = 56 / (4.4 * Math.tan(Math.toRadians(30)));
    assertThat(picture[(int) (56 + 1.6 * scale) * 112 + (int) (56 + scale)]).isEqualTo(0xFFFFE020);
    IntSummaryStatistics rows =
        IntStream.range(0, picture.length)
            .filter(i -> i % 112 > 80 && picture[i] != other[i])
            .map(i -> i / 112)
            .summaryStatistics();
    assertThat((rows.getMin() + rows.getMax()) / 2.0).isCloseTo(56 - 1.575 * scale, within(1.5));
    assertThat(rows.getMax() - rows.getMin() + 1.0).isCloseTo(0.65 * scale, within(3.0));
  }

  @ParameterizedTest
  @ValueSource(ints = {15, 64})
  void tracingAroundAChangeGivesTheWholePicture(int size) {
    Scene.Body floor =
        new Scene.Body(new Solid.Box(new Vector(0, -1, 0), new Vector(9, 1, 9)), 0, 0);
    Function<List<Scene.Body>, Scene> scene =
        bodies -> new Scene(bodies, new Vector(0.1, 6, 2), new Vector(0, 0, 0), 60, Vector.UP, 2);
    for (Vector place : List.of(new Vector(0.3, 0.3, -0.4), new Vector(-3.4, 0.3, 0))) {
      Scene whole =
          scene.apply(List.of(floor, new Scene.Body(new Solid.Sphere(place, 0.3), 1, 0.3)));
      int[] colours = {0xFFFFFF, 0xFF0000, 0};
      assertThat(
              Renderer.renderAround(
                      whole, size, Renderer.render(scene.apply(List.of(floor)), size), place, 0.5)
                  .paint(colours))
          .isEqualTo(Renderer.render(whole, size).paint(colours));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cameras=2 targets=random",
        "actions=continuous reward=shaped positions=absolute variant=1d"
      })
  void whatIsWrittenReadsBack(String options) throws IOException {
    Dataset made = open("builtin:mobile-robot", 32, "frames=7 episode_length=3 " + options);
    RecordingWriter.write(made, home.resolve("robot"), Progress.NONE);
    Dataset read = open(home.resolve("robot").toString(), 32, "");
    assertThat(RecordedFolder.storedPaths(home.resolve("robot")))
        .hasSize(7)
        .contains("robot/record_002/frame000000");
    assertThat(read.columns()).hasSize(made.columns().size() + 1);
    made.columns()
        .forEach(
            column ->
                assertThat(Recording.numbers(read.column(column.name()).orElseThrow()))
                    .as(column.name())
                    .isEqualTo(Recording.numbers(column)));
    byte[] drawn = made.secondView().orElse(made).picture(6).pixels();
    byte[] decoded = read.secondView().orElse(read).picture(6).pixels();
    assertThat(
            IntStream.range(0, drawn.length)
                .map(i -> Math.abs((drawn[i] & 255) - (decoded[i] & 255)))
                .average()
                .orElseThrow())
        .isLessThan(12);
  }
}
