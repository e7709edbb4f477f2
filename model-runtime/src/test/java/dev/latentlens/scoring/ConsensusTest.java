package dev.latentlens.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.data.Matrix;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConsensusTest {
  private static Matrix corners(Function<int[], float[]> code) {
    return Matrix.ofRows(
        Stream.of(new int[] {1, 1}, new int[] {1, -1}, new int[] {-1, 1}, new int[] {-1, -1})
            .map(code)
            .toList());
  }

  @Test
  void udrIgnoresOrderAndSignButNotRotation() {
    Matrix plain = corners(c -> new float[] {c[0], c[1]});
    Matrix swapped = corners(c -> new float[] {-c[1], c[0]});
    float half = (float) Math.sqrt(0.5);
    Matrix turned = corners(c -> new float[] {half * (c[0] + c[1]), half * (c[0] - c[1])});
    assertThat(Udr.between(plain, swapped, false)).isCloseTo(1, within(1e-6));
    assertThat(Udr.between(plain, turned, false)).isCloseTo(half / 2, within(1e-6));
    // The lasso shrinks each weight by its penalty of 0.1.
    assertThat(Udr.between(plain, swapped, true)).isCloseTo(0.9, within(1e-6));
    assertThat(Udr.between(plain, new Matrix(4, 0, new float[0]), true)).isZero();
  }

  @Test
  void centralityIsTheShareOfGroupsWhoseStillDimensionNamesTheCode() {
    Matrix firstStill = corners(c -> new float[] {1, c[1]});
    Matrix secondStill = corners(c -> new float[] {c[0], 1});
    assertThat(Centrality.score(List.of(secondStill, firstStill, secondStill, firstStill), 2))
        .isEqualTo(1);
    assertThat(Centrality.score(List.of(secondStill, firstStill, firstStill, firstStill), 2))
        .isEqualTo(0.75);
  }
}
