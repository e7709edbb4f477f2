package dev.latentlens.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.data.Matrix;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.nn.Layer;
import dev.latentlens.nn.Layers;
import dev.latentlens.nn.Mode;
import dev.latentlens.nn.Parameters;
import dev.latentlens.nn.ResNet;
import dev.latentlens.run.Safetensors;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Tensor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublishedNetworksTest {
  private static final List<Attribute> HAT =
      List.of(new Attribute("hat", List.of("no", "yes"), List.of(0.0, 1.0), 0));

  private static long weights(Parameters parameters, String prefix) {
    return parameters.trainable(prefix).values().stream()
        .mapToLong(tensor -> Arrays.stream(tensor.shape()).reduce(1, (a, b) -> a * b))
        .sum();
  }

  @Test
  void theResNetHasTorchvisionsWeightsLessItsLastLayer() {
    Parameters parameters = new Parameters(0);
    PictureShape shape = new PictureShape(20, 20, 1);
    try (Autoencoder model = new ResNetAutoencoder(shape, 3, false).build(parameters)) {
      assertThat(weights(parameters, ResNetAutoencoder.BACKBONE))
          .isEqualTo(25_557_032 - 2049 * 1000);
      assertThat(model.decode(model.encode(new byte[shape.length()]).codes()))
          .hasSize(shape.length());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "module.layer1.0.conv1.weight,layer1.0.conv1.weight",
    "resnet.embedder.embedder.normalization.running_var,bn1.running_var",
    "resnet.encoder.stages.2.layers.5.layer.1.convolution.weight,layer3.5.conv2.weight",
    "encoder.stages.0.layers.0.shortcut.normalization.bias,layer1.0.downsample.1.bias"
  })
  void otherLibrariesNamesAreUnderstood(String saved, String standard) {
    assertThat(ResNet.standardName(saved)).isEqualTo(standard);
  }

  @Test
  void thePublishedFaderHasACodeOf512By4By4() {
    assertThat(
            new FaderNetwork(
                    new PictureShape(256, 256, 3),
                    HAT,
                    6,
                    32,
                    512,
                    512,
                    512,
                    0,
                    FaderNetwork.Upsampling.TRANSPOSED,
                    FaderBlocks.Normalisation.BATCH,
                    0,
                    0,
                    false,
                    0)
                .latents())
        .isEqualTo(512 * 4 * 4);
  }

  @ParameterizedTest
  @CsvSource({
    "16,4,0,TRANSPOSED,INSTANCE",
    "28,3,2,NEAREST,BATCH",
    "45,4,1,SHUFFLE,NONE",
    "17,5,4,TRANSPOSED,BATCH"
  })
  void aFadersFlatCodeDecodesAsItsMapDoesAtAnySize(
      int size,
      int blocks,
      int skips,
      FaderNetwork.Upsampling upsampling,
      FaderBlocks.Normalisation normalisation) {
    PictureShape shape = new PictureShape(size, size, 3);
    byte[] pixels = new byte[2 * shape.length()];
    new Random(0).nextBytes(pixels);
    float[] conditions = {1, 0, 0, 1};
    try (FaderModel model =
        new FaderNetwork(
                shape,
                HAT,
                blocks,
                4,
                8,
                3,
                5,
                skips,
                upsampling,
                normalisation,
                0.5,
                0.3 * skips,
                skips == 0,
                0.35)
            .build(new Parameters(0))) {
      float[] direct =
          Scope.evaluate(
              () -> {
                Tensor codes =
                    model.code(
                        Scale.SIGNED.fromUnit(
                            Tensor.ofPixels(pixels, new PictureShape(size, size, 3))),
                        Mode.INFERENCE);
                return Scale.SIGNED
                    .toUnit(model.images(codes, Tensor.of(conditions, 2, 2), Mode.INFERENCE))
                    .toInterleaved();
              });
      assertThat(model.decode(model.encode(pixels).codes(), new Matrix(2, 2, conditions)))
          .hasSize(pixels.length)
          .containsExactly(direct, within(1e-6f));
    }
  }

  @Test
  void thePublishedCnnEndsInA4By4MapAt128() {
    PictureShape shape = new PictureShape(128, 128, 3);
    try (Classifier model =
        new ConvolutionalClassifier(shape, HAT.get(0), List.of(2, 2, 2, 2, 2), 4, 0)
            .build(new Parameters(0))) {
      Matrix map = model.activation(new Picture(shape, new byte[shape.length()]), 1);
      assertThat(List.of(map.rows(), map.width())).containsOnly(4);
    }
  }

  @Test
  void batchNormTracksItsStatisticsInTrainingOnly() {
    try (Parameters parameters = new Parameters(0)) {
      Layer norm = new Layers(parameters).batchNorm("n", 1);
      Function<Mode, float[]> apply =
          mode ->
              Scope.evaluate(
                  () -> norm.apply(Tensor.of(new float[] {1, 5}, 2, 1, 1, 1), mode).toArray());
      assertThat(apply.apply(new Mode.Training(new SplittableRandom(0))))
          .containsExactly(new float[] {-1, 1}, within(1e-4f));
      // The running mean is now 0.1 × 3, and the variance 0.9 + 0.1 × 8.
      for (int repeat = 0; repeat < 2; repeat++) {
        assertThat((double) apply.apply(Mode.INFERENCE)[1])
            .isCloseTo(4.7 / Math.sqrt(1.7), within(1e-4));
      }
    }
  }

  @Test
  void weightsOfOtherPrecisionsAreReadAndCountersPassedOver(@TempDir Path folder)
      throws IOException {
    byte[] header =
        """
        {"a":{"dtype":"F16","shape":[1],"data_offsets":[0,2]},"b":{"dtype":"BF16","shape":[1],"data_offsets":[2,4]},
         "c":{"dtype":"F64","shape":[1],"data_offsets":[4,12]},"n":{"dtype":"I64","shape":[],"data_offsets":[12,20]}}"""
            .getBytes(UTF_8);
    ByteBuffer file = ByteBuffer.allocate(28 + header.length).order(ByteOrder.LITTLE_ENDIAN);
    file.putLong(header.length)
        .put(header)
        .putShort((short) 0x3E00)
        .putShort((short) 0xC020)
        .putDouble(7)
        .putLong(9);
    assertThat(Safetensors.read(Files.write(folder.resolve("w"), file.array())).values())
        .extracting(weights -> weights.values()[0])
        .containsExactly(1.5f, -2.5f, 7f);
  }
}
