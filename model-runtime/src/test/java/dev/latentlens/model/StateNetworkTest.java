package dev.latentlens.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.data.Matrix;
import dev.latentlens.data.PictureShape;
import dev.latentlens.nn.Parameters;
import dev.latentlens.nn.ResNet;
import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Tensor;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StateNetworkTest {
  private static StateNetwork network(
      StateNetwork.Body body, PictureShape shape, int width, int cameras, StatePart... parts) {
    return new StateNetwork(
        shape, body, width, cameras, false, false, 0, List.of(parts), List.of("0", "1"), null);
  }

  private static long weights(Parameters parameters, String prefix) {
    return parameters.trainable(prefix).values().stream()
        .mapToLong(tensor -> tensor.toArray().length)
        .sum();
  }

  @Test
  void atThePublishedSizeTheLayersAreThePublishedOnes() {
    Parameters parameters = new Parameters(0);
    try (Model model =
        network(
                StateNetwork.Body.CNN,
                new PictureShape(224, 224, 3),
                64,
                1,
                new StatePart("", 0, 2, true, false))
            .build(parameters)) {
      assertThat(parameters.byName().get("encoder.state.weight").shape())
          .containsExactly(model.latents(), 2304);
      assertThat(weights(parameters, "encoder."))
          .isEqualTo(3 * 64 * 49 + 2 * 64 * 64 * 9 + 3 * 128 + 2 * 2305);
      assertThat(weights(parameters, "decoder."))
          .isEqualTo(3 * 2304 + 4 * (64 * 64 * 9 + 128) + 64 * 3 * 16 + 3);
    }
    try (Parameters resnet = new Parameters(0)) {
      ResNet.EIGHTEEN.build(resnet, "");
      // Torchvision's 11,689,512, less its classifier.
      assertThat(weights(resnet, "")).isEqualTo(11_689_512 - 513_000);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "SOFT_ARGMAX,16,1,1",
    "SOFT_ARGMAX,37,3,2",
    "CNN,16,3,2",
    "CNN,50,1,1",
    "CNN,101,3,1",
    "MLP,17,3,2",
    "LINEAR,16,1,1",
    "RESNET,19,1,2"
  })
  void anySizeEncodesAndDecodesFromTheDecodersPartAlone(
      StateNetwork.Body body, int side, int channels, int cameras) {
    try (StateModel model =
        network(
                body,
                new PictureShape(side, side, channels),
                4,
                cameras,
                new StatePart("", 0, 1, false, true),
                new StatePart("", 1, 2, true, false))
            .build(new Parameters(0))) {
      int length = side * side * channels * cameras;
      byte[] pixels = new byte[2 * length];
      Arrays.fill(pixels, 2 * length - side * channels, 2 * length, (byte) 200);
      Matrix codes = model.encode(pixels).codes();
      assertThat(codes.row(0)).hasSize(3).isNotEqualTo(codes.row(1));
      float[] drawn = model.decode(new Matrix(1, 3, new float[] {0, 9, 9}));
      assertThat(drawn)
          .hasSize(length)
          .isEqualTo(model.decode(new Matrix(1, 3, new float[] {5, 9, 9})))
          .isNotEqualTo(model.decode(new Matrix(1, 3, new float[] {0, -9, 9})));
      float[] after = model.after(new float[] {1, 2, 3}, 1);
      assertThat(after).endsWith(2, 3).isNotEqualTo(model.after(new float[] {1, 2, 3}, 0));
    }
  }

  @Test
  void theSoftArgmaxIsTheExpectedPlaceInEachMap() {
    float[] maps = new float[2 * 3 * 5];
    maps[4] = 50;
    maps[15 + 10] = 50;
    maps[15 + 12] = 50;
    assertThat(Scope.evaluate(() -> Operators.softArgmax(Tensor.of(maps, 1, 2, 3, 5)).toArray()))
        .containsExactly(new float[] {1, -0.5f, -1, 1}, within(1e-5f));
  }

  @Test
  void aModelOffersOnlyWhatItWasTrainedFor() {
    try (Model model =
        network(
                StateNetwork.Body.LINEAR,
                new PictureShape(16, 16, 1),
                1,
                1,
                new StatePart("", 0, 2, false, false))
            .build(new Parameters(0))) {
      assertThat(model.as(Encoder.class)).isPresent();
      assertThat(model.as(Decoder.class)).isEmpty();
      assertThat(model.as(Dynamics.class)).isEmpty();
    }
  }
}
