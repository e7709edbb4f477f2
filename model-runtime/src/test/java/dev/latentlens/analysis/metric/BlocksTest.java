package dev.latentlens.analysis.metric;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latentlens.analysis.fit.Assignment;
import dev.latentlens.data.Column;
import dev.latentlens.data.Matrix;
import dev.latentlens.task.Progress;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BlocksTest {
  @Test
  void aBentCodeOfTheContentIsFoundByTheKernelAndTellsNothingElse() {
    SplittableRandom random = new SplittableRandom(1);
    Function<String, Column> drawn =
        name -> Column.numbers(name, random.doubles(300, -1, 1).toArray());
    Column a = drawn.apply("a");
    List<Column> columns =
        List.of(
            a,
            a.renamed("a_view2"),
            drawn.apply("b"),
            drawn.apply("b_view2"),
            drawn.apply("c"),
            Column.numbers("fixed", new double[300]));
    Matrix spiral =
        Matrix.ofRows(
            IntStream.range(0, 300)
                .mapToObj(
                    row ->
                        new float[] {
                          (float) ((2 + a.value(row)) * Math.cos(7 * a.value(row))),
                          (float) ((2 + a.value(row)) * Math.sin(7 * a.value(row)))
                        })
                .toList());

    Map<String, Double> scores =
        Metrics.named("blocks")
            .score(
                new Trial(Trial.of(spiral), columns, List.of(), Effort.FULL, remark -> {}),
                Progress.NONE)
            .values();

    assertThat(scores.get("r2_content")).isGreaterThan(0.95).isEqualTo(scores.get("r2_a"));
    assertThat(scores.get("r2_linear_content")).isLessThan(0.3);
    assertThat(scores.get("r2_style")).isLessThan(0.05).isEqualTo(scores.get("r2_b"));
    assertThat(scores.get("r2_view_specific")).isLessThan(0.05).isEqualTo(scores.get("r2_c"));
    assertThat(scores).doesNotContainKey("r2_fixed");
  }

  @Test
  void theAssignmentIsTheBestAsAWholeAndNotTheGreedyOne() {
    assertThat(Assignment.best(new double[][] {{9, 8, 0}, {8, 0, 1}, {0, 3, 2}}))
        .containsExactly(1, 0, 2);
  }
}
