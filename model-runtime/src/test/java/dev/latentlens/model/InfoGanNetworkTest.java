package dev.latentlens.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.data.Matrix;
import dev.latentlens.data.PictureShape;
import dev.latentlens.nn.GanLayers;
import dev.latentlens.nn.Layer;
import dev.latentlens.nn.Parameters;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Tensor;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InfoGanNetworkTest {
  @ParameterizedTest
  @CsvSource({"64,3,false", "28,1,false", "32,3,true", "21,1,true"})
  void picturesOfAnySizeFollowTheirNoiseAndCanBeEncoded(int side, int channels, boolean faces) {
    PictureShape shape = new PictureShape(side, side, channels);
    try (InfoGanModel model =
        new InfoGanNetwork(shape, 3, 2, faces, 0.25).build(new Parameters(0))) {
      Recipe plain = Recipe.neutral(model).with(0, 1);
      float[] picture = Recipe.decode(model, List.of(plain));
      assertThat(picture)
          .hasSize(shape.length())
          .isEqualTo(model.decode(new Matrix(1, 3, plain.code())));
      assertThat(Recipe.decode(model, List.of(plain.withNoise(model, new SplittableRandom(0)))))
          .isNotEqualTo(picture);
      assertThat(model.encode(new byte[2 * shape.length()]).codes().values()).hasSize(6);
    }
  }

  @Test
  void theSpriteNetworksHaveThePublishedShapes() {
    try (Parameters parameters = new Parameters(0)) {
      new InfoGanNetwork(new PictureShape(64, 64, 1), 5, 5, false, 1).build(parameters);
      assertThat(
              Stream.of(
                      "generator.maps",
                      "generator.conv3",
                      "generator.conv1",
                      "discriminator.conv2",
                      "discriminator.hidden")
                  .map(name -> parameters.byName().get(name + ".weight").shape()))
          .containsExactly(
              new int[] {1024, 128},
              new int[] {64, 64, 4, 4},
              new int[] {32, 32, 4, 4},
              new int[] {64, 32, 4, 4},
              new int[] {128, 1024});
    }
  }

  @Test
  void aSpectralLayerComesToDivideByItsLargestSingularValue() {
    try (Parameters parameters = new Parameters(0)) {
      GanLayers layers = new GanLayers(parameters);
      Layer layer = layers.dense("layer", 2, 2, true);
      parameters.byName().get("layer.weight").assign(new float[] {0, 4, 2, 0});
      Supplier<float[]> output =
          () -> Scope.evaluate(() -> layer.apply(Tensor.of(new float[] {1, 1}, 1, 2)).toArray());
      assertThat(output.get()).isEqualTo(output.get());
      IntStream.range(0, 12).forEach(step -> layers.advance());
      assertThat(output.get()).containsExactly(new float[] {1, 0.5f}, within(1e-5f));
    }
  }
}
