package dev.latentlens.training.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.DataOptions;
import dev.latentlens.files.Workspace;
import dev.latentlens.nn.Layer;
import dev.latentlens.nn.Parameters;
import dev.latentlens.run.Manifest;
import dev.latentlens.task.Progress;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.Fixtures;
import dev.latentlens.training.Methods;
import dev.latentlens.training.method.ItemSplit;
import dev.latentlens.training.method.Learner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoopPartsTest {
  /** A convolution's gradient is laid out channels-last, unlike its weight. */
  @Test
  void adamFollowsThePublishedUpdateForAConvolution() {
    try (Parameters weights = new Parameters(0);
        Parameters state = new Parameters(0)) {
      Layer layer = Layer.halving(weights, "conv", 3, 2);
      Tensor weight = weights.byName().get("conv.weight");
      Supplier<Tensor> loss =
          () -> layer.apply(Tensor.normal(new SplittableRandom(1), 2, 3, 6, 6)).square().sum();
      Adam adam =
          new Adam(
              new Learner.Objective(
                  "x",
                  weights.byName(),
                  new Learner.Optimiser(step -> 0.01 / step, 0.5, step -> 3, step -> 0),
                  batch -> null),
              state);
      float[] expected = weight.toArray();
      double[] mean = new double[expected.length];
      double[] square = new double[expected.length];
      for (int t = 1; t <= 3; t++) {
        int step = t;
        float[] gradient =
            Scope.record(() -> loss.get().gradients(List.of(weight)).get(0).toArray());
        for (int i = 0; i < expected.length; i++) {
          gradient[i] += 3 * expected[i];
          mean[i] = 0.5 * mean[i] + 0.5 * gradient[i];
          square[i] = 0.999 * square[i] + 0.001 * gradient[i] * gradient[i];
          expected[i] -=
              (float)
                  (0.01
                      / t
                      * mean[i]
                      / (1 - Math.pow(0.5, t))
                      / (Math.sqrt(square[i] / (1 - Math.pow(0.999, t))) + 1e-8));
        }
        assertThat(
                Scope.record(
                    () -> {
                      adam.minimise(loss.get(), step);
                      return weight.toArray();
                    }))
            .containsExactly(expected, within(1e-6f));
      }
    }
  }

  @Test
  void eachPassVisitsEveryItemOnceInANewOrder() {
    int[] items = IntStream.range(100, 130).toArray();
    BatchOrder order = new BatchOrder(items, 4, 1);
    int[] seen = IntStream.range(0, 15).flatMap(step -> Arrays.stream(order.batch(step))).toArray();
    assertThat(Arrays.copyOf(seen, 30)).containsExactlyInAnyOrder(items);
    assertThat(Arrays.copyOfRange(seen, 30, 60))
        .containsExactlyInAnyOrder(items)
        .isNotEqualTo(Arrays.copyOf(seen, 30));
    assertThat(new BatchOrder(items, 4, 1).batch(7))
        .containsExactly(Arrays.copyOfRange(seen, 28, 32));
  }

  @Test
  void testItemsAreNeitherTrainedNorValidatedOn(@TempDir Path folder) throws IOException {
    Path data = Files.createDirectory(folder.resolve("data"));
    Fixtures.squares(data.resolve("train-images-idx3-ubyte"), 100);
    Fixtures.squares(data.resolve("t10k-images-idx3-ubyte"), 30);
    ItemSplit split =
        Methods.named("vae")
            .split(
                Methods.named("vae").resolve(Map.of()),
                new Datasets(new Workspace(folder))
                    .open(data.toString(), DataOptions.forTraining(), Progress.NONE));
    assertThat(split.sizes()).isEqualTo(new Manifest.Split(95, 5, 30));
    assertThat(
            IntStream.concat(Arrays.stream(split.training()), Arrays.stream(split.validation()))
                .toArray())
        .containsExactlyInAnyOrder(IntStream.range(0, 100).toArray());
  }
}
