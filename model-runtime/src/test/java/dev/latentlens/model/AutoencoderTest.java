package dev.latentlens.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.PictureShape;
import dev.latentlens.files.Workspace;
import dev.latentlens.nn.Parameters;
import dev.latentlens.nn.Posterior;
import dev.latentlens.task.Progress;
import dev.latentlens.tensor.Engine;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Tensor;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AutoencoderTest {
  @ParameterizedTest
  @CsvSource({"16,1", "17,3", "28,1", "45,3", "64,3", "100,1", "255,1", "256,3"})
  void everySizeGoesInAndComesBack(int size, int channels) {
    PictureShape shape = new PictureShape(size, size, channels);
    try (Autoencoder model =
        ConvolutionalAutoencoder.forPictures(shape, 3, true, false).build(new Parameters(0))) {
      Encoder.Encoding encoding = model.encode(new byte[2 * shape.length()]);
      assertThat(encoding.codes().values()).hasSize(6);
      assertThat(model.decode(encoding.codes())).hasSize(2 * shape.length());
    }
  }

  @Test
  void theDecoderAt64HasThePublishedNumberOfWeights() {
    Parameters parameters = new Parameters(0);
    ConvolutionalAutoencoder.forPictures(new PictureShape(64, 64, 3), 10, true, false)
        .build(parameters);
    assertThat(
            parameters.save().entrySet().stream()
                .filter(entry -> entry.getKey().startsWith("decoder"))
                .mapToInt(entry -> entry.getValue().values().length)
                .sum())
        .isEqualTo(382_339);
    parameters.close();
  }

  @Test
  void klFollowsItsFormula() {
    float[] kl =
        Scope.evaluate(
            () ->
                new Posterior(
                        Tensor.of(new float[] {0, 1, 0, 3}, 2, 2),
                        Tensor.of(new float[] {0, 0, 0, 1}, 2, 2))
                    .klByDimension()
                    .toArray());
    assertThat(kl)
        .containsExactly(
            new float[] {0, (float) (0.5 + 0.5 * (9 + Math.E - 2)) / 2}, within(1e-6f));
  }

  @Test
  void samplesHaveThePosteriorsMeanAndVariance() {
    float[] samples =
        Scope.evaluate(
            () -> {
              Tensor zeros = Tensor.of(new float[20_000], 20_000, 1);
              return new Posterior(zeros.plus(5), zeros.plus(Math.log(9)))
                  .sample(new SplittableRandom(1))
                  .toArray();
            });
    assertThat(
            IntStream.range(0, samples.length).mapToDouble(i -> samples[i]).average().orElseThrow())
        .isCloseTo(5, within(0.1));
    assertThat(
            IntStream.range(0, samples.length)
                .mapToDouble(i -> Math.pow(samples[i] - 5, 2))
                .average()
                .orElseThrow())
        .isCloseTo(9, within(0.3));
  }

  @Test
  void aClosedModelHoldsNoTensorsAndCancelsLateCalls() {
    int live = Engine.liveTensors();
    Autoencoder model =
        ConvolutionalAutoencoder.forPictures(new PictureShape(16, 16, 1), 2, false, false)
            .build(new Parameters(0));
    model.close();
    assertThat(Engine.liveTensors()).isEqualTo(live);
    assertThatThrownBy(() -> model.decode(new Matrix(1, 2, new float[2])))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void aSampleHasTheSameCodesAsTheWholeAndTheWholeIsInOrder() {
    Dataset rooms =
        new Datasets(Workspace.standard())
            .open(
                "builtin:rooms",
                new DataOptions(16, 3, DataOptions.Fit.CROP).withLimit(300),
                Progress.NONE);
    try (Autoencoder model =
        ConvolutionalAutoencoder.forPictures(rooms.shape(), 2, true, false)
            .build(new Parameters(0))) {
      DatasetEncoder encoder = new DatasetEncoder(model, rooms);
      Codes sample = encoder.encode(100, Progress.NONE);
      Codes all = encoder.encode(300, Progress.NONE);
      assertThat(sample.items()).isSorted().hasSizeBetween(100, 299);
      assertThat(sample.values().row(7)).containsExactly(all.values().row(sample.items()[7]));
      assertThat(all.values().values())
          .containsExactly(
              model.encode(rooms.read(IntStream.range(0, 300).toArray())).codes().values(),
              within(1e-5f));
    }
  }
}
