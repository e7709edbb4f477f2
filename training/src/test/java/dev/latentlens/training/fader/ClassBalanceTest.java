package dev.latentlens.training.fader;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latentlens.data.Classes;
import dev.latentlens.data.Column;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClassBalanceTest {
  private static int[] balanced(int count, int rare) {
    Classes classes =
        Column.flags(
                "rare",
                IntStream.range(0, count).mapToDouble(item -> item < rare ? 1 : 0).toArray())
            .classes();
    return ClassBalance.of(IntStream.range(0, count).toArray(), List.of(classes));
  }

  @Test
  void aRareClassIsRepeatedUntilItIsAsCommon() {
    assertThat(balanced(7, 2)).containsExactly(0, 0, 0, 1, 1, 2, 3, 4, 5, 6);
  }

  @Test
  void aStrayIsRepeatedTenTimesAtMost() {
    assertThat(balanced(101, 1)).hasSize(110);
  }
}
