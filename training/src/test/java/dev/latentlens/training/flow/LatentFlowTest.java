package dev.latentlens.training.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latentlens.data.Matrix;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.training.Fixtures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LatentFlowTest {
  @TempDir Path home;

  @ParameterizedTest
  @CsvSource({"full,factors,x,y,0.4", "weak,transformations,scale,hue,1"})
  @Tag("long")
  void eachFlowChangesTheSquareItsOwnWay(
      String supervision, String sequences, String first, String second, double share)
      throws IOException {
    RunFolder run =
        Fixtures.create(
            home,
            "run",
            "latent-flow",
            "supervision",
            supervision,
            "sequences",
            sequences,
            "flows",
            first + "," + second,
            "sequence_steps",
            "4",
            "potential_width",
            "16",
            "steps",
            supervision.equals("weak") ? "250" : "150",
            "latents",
            "6",
            "history",
            "0");
    Fixtures.train(run);
    Map<String, Double> scores = Fixtures.scores(run, "flows");

    for (String flow : List.of(first, second)) {
      assertThat(scores.get("equivariance_error_" + flow))
          .isLessThan(share * scores.get("no_flow_error_" + flow));
    }
    if (supervision.equals("weak")) {
      assertThat(scores.get("flow_identification")).isGreaterThan(0.9);
    }
  }

  @Test
  void thePapersChoicesTrainToo() throws IOException {
    RunFolder run =
        Fixtures.create(
            home,
            "run",
            "latent-flow",
            "supervision",
            "weak",
            "inference",
            "gumbel",
            "potential",
            "tanh",
            "log_det",
            "row-sums",
            "decoded_steps",
            "0",
            "sequences",
            "transformations",
            "network",
            "convolutional",
            "steps",
            "2");

    assertThat(Fixtures.train(run).state()).isEqualTo(RunState.FINISHED);
    assertThat(run.manifest().settings().get("flows").getAsString())
        .isEqualTo("scale,rotation,hue");
    assertThat(Fixtures.data(run).picture(0).pixels()).startsWith((byte) 255, (byte) 0, (byte) 0);
  }

  @ParameterizedTest
  @CsvSource({
    "flows,shear,channels,colour,'\"shear\" is not scale, rotation or hue'",
    "flows,hue,channels,grey,grey pictures have no hue",
    "flows,x,supervision,weak,at least two flows",
    "supervision,weak,batch,7,raise batch to 8",
    "potential_width,5,flows,x,must be even"
  })
  void whatCannotBeDoneIsSaidBeforeTraining(
      String name, String value, String other, String otherValue, String message) {
    assertThatThrownBy(
            () ->
                Fixtures.create(
                    home,
                    "run",
                    "latent-flow",
                    name,
                    value,
                    other,
                    otherValue,
                    "sequences",
                    value.equals("shear") ? "transformations" : "auto"))
        .hasMessageContaining(message);
    assertThat(home.resolve("run")).doesNotExist();
  }

  @Test
  void aFlowThatIsBetterAtEverythingStillGetsOnlyItsShare() {
    assertThat(Guess.balanced(new Matrix(4, 2, new float[] {1, 9, 5, 6, 2, 11, 4, 6})))
        .containsExactly(0, 1, 0, 1);
  }
}
