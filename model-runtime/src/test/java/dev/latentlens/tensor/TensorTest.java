package dev.latentlens.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ai.djl.pytorch.jni.JniUtils;
import dev.latentlens.data.PictureShape;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TensorTest {
  private static float[] random(long seed, int... shape) {
    return Scope.evaluate(() -> Tensor.normal(new SplittableRandom(seed), shape).toArray());
  }

  private static Arguments operation(
      String name, Function<List<Tensor>, Tensor> function, int[]... shapes) {
    return Arguments.of(name, function, shapes);
  }

  private static int[] of(int... shape) {
    return shape;
  }

  static Stream<Arguments> operations() {
    return Stream.of(
        operation(
            "arithmetic",
            in -> in.get(0).times(in.get(1)).minus(in.get(1)).plus(2).times(3),
            of(2, 3),
            of(2, 3)),
        operation(
            "exp and square", in -> in.get(0).times(0.5).exp().plus(in.get(0).square()), of(5)),
        operation("tanh and flip", in -> in.get(0).tanh().flip(1), of(2, 3)),
        operation("leaky relu", in -> Operators.leakyReluInPlace(in.get(0).times(1)), of(8)),
        operation(
            "joined maps",
            in -> Operators.joinChannels(Operators.joinChannels(in.get(0), in.get(1)), in.get(0)),
            of(2, 2, 2, 3),
            of(2, 3)),
        operation(
            "upsampling",
            in -> Operators.repeatPixels(Operators.shufflePixels(in.get(0))),
            of(1, 4, 2, 2)),
        operation(
            "pooling",
            in -> Operators.averagePool(Operators.maxPool(in.get(0), 3, 1)),
            of(1, 2, 4, 4)),
        operation(
            "instance norm",
            in -> Operators.instanceNorm(in.get(0), in.get(1), in.get(2)),
            of(2, 2, 3, 3),
            of(2),
            of(2)),
        operation(
            "cross-entropy",
            in -> Operators.crossEntropy(in.get(0), in.get(1)),
            of(2, 3),
            of(2, 3)),
        operation("sigmoid", in -> in.get(0).sigmoid(), of(5)),
        operation("mean", in -> in.get(0).mean(0), of(3, 4)),
        operation("narrow and reshape", in -> in.get(0).narrow(1, 1, 2).reshape(-1), of(3, 4)),
        operation("relu", in -> Operators.reluInPlace(in.get(0).times(1)), of(8)),
        operation(
            "dense",
            in -> Operators.dense(in.get(0), in.get(1), in.get(2)),
            of(2, 3),
            of(4, 3),
            of(4)),
        operation(
            "convolution",
            in -> Operators.convolve(in.get(0), in.get(1), in.get(2), 2, 1),
            of(2, 2, 4, 6),
            of(3, 2, 4, 4),
            of(3)),
        operation(
            "transposed convolution",
            in -> Operators.convolveTransposed(in.get(0), in.get(1), in.get(2), 2, 1),
            of(2, 2, 2, 3),
            of(2, 3, 4, 4),
            of(3)),
        operation("pad and crop", in -> Operators.reframe(in.get(0), 6, 2), of(1, 2, 3, 5)),
        operation(
            "Bernoulli loss",
            in -> Operators.bernoulliLoss(in.get(0), in.get(1).sigmoid()),
            of(6),
            of(6)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("operations")
  void gradientsMatchFiniteDifferences(
      String name, Function<List<Tensor>, Tensor> function, int[][] shapes) {
    float[][] values =
        IntStream.range(0, shapes.length)
            .mapToObj(i -> random(i + 1, shapes[i]))
            .toArray(float[][]::new);
    Supplier<List<Tensor>> inputs =
        () ->
            IntStream.range(0, shapes.length)
                .mapToObj(i -> Tensor.of(values[i], shapes[i]).trainable())
                .toList();
    Function<List<Tensor>, Tensor> loss =
        in -> {
          Tensor out = function.apply(in);
          return out.times(Tensor.normal(new SplittableRandom(9), out.shape())).sum();
        };
    List<float[]> gradients =
        Scope.record(
            () -> {
              List<Tensor> in = inputs.get();
              return loss.apply(in).gradients(in).stream().map(Tensor::toArray).toList();
            });
    float step = 0.01f;
    for (int input = 0; input < values.length; input++) {
      for (int i = 0; i < values[input].length; i++) {
        float centre = values[input][i];
        values[input][i] = centre + step;
        double above = Scope.evaluate(() -> loss.apply(inputs.get()).item());
        values[input][i] = centre - step;
        double below = Scope.evaluate(() -> loss.apply(inputs.get()).item());
        values[input][i] = centre;
        assertThat((double) gradients.get(input)[i])
            .as("%s, input %d, element %d", name, input, i)
            .isCloseTo((above - below) / (2 * step), within(0.005));
      }
    }
  }

  @Test
  void gradientsSurviveACollectionBetweenThePasses() {
    for (int trial = 0; trial < 5; trial++) {
      float[] gradient =
          Scope.record(
              () -> {
                Tensor x = Tensor.of(new float[] {1, 1}, 2).trainable();
                Tensor y = x.times(3).times(Tensor.of(new float[] {5, 7}, 2)).sum();
                System.gc();
                for (int i = 0; i < 5000; i++) {
                  Scope.evaluate(() -> Tensor.of(new float[] {77, 77}, 2).times(77));
                  ByteBuffer.allocateDirect(4).putInt(-1);
                }
                return y.gradients(List.of(x)).get(0).toArray();
              });
      assertThat(gradient).containsExactly(15, 21);
    }
  }

  @Test
  void aScopeFreesProductsOfLongLivedTensorsEvenOnFailure() {
    Tensor weight = Scope.evaluate(() -> Tensor.scalar(2).keep());
    int live = Engine.liveTensors();
    Scope.record(() -> weight.times(weight).sigmoid().item());
    assertThatThrownBy(() -> Scope.evaluate(() -> weight.times(3).reshape(7)))
        .isInstanceOf(RuntimeException.class);
    assertThat(Engine.liveTensors()).isEqualTo(live);
    weight.free();
    assertThat(Engine.liveTensors()).isEqualTo(live - 1);
  }

  @Test
  void pixelsBecomePlanesInTheUnitRangeAndBack() {
    byte[] pixels = {0, 51, (byte) 255, 102, (byte) 153, (byte) 204};
    assertThat(Scope.evaluate(() -> Tensor.ofPixels(pixels, new PictureShape(1, 2, 3)).toArray()))
        .containsExactly(0, 0.4f, 0.2f, 0.6f, 1, 0.8f);
    assertThat(
            Scope.evaluate(
                () -> Tensor.ofPixels(pixels, new PictureShape(1, 2, 3)).toInterleaved()))
        .containsExactly(0, 0.2f, 1, 0.4f, 0.6f, 0.8f);
  }

  @Test
  void croppingUndoesPadding() {
    float[] values = random(3, 1, 1, 3, 3);
    assertThat(
            Scope.evaluate(
                () ->
                    Operators.reframe(Operators.reframe(Tensor.of(values, 1, 1, 3, 3), 6, 8), 3, 3)
                        .toArray()))
        .containsExactly(values);
  }

  /** Initialising the class loads no DJL code, so this is safe to try with the settings wrong. */
  @Test
  void theEngineClassPutsDjlOfflineBeforeAnythingIsLoaded() throws Exception {
    Engine.start(); // So that the real engine has read the settings before they are cleared.
    var location = Engine.class.getProtectionDomain().getCodeSource().getLocation();
    ClassLoader libraries =
        new ClassLoader(Engine.class.getClassLoader()) {
          @Override
          protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.equals(Engine.class.getName())) {
              throw new ClassNotFoundException(name);
            }
            return super.loadClass(name, resolve);
          }
        };
    List<String> keys = List.of("ai.djl.offline", "OPT_OUT_TRACKING");
    try (var loader = new java.net.URLClassLoader(new java.net.URL[] {location}, libraries)) {
      keys.forEach(System::clearProperty);
      Class.forName(Engine.class.getName(), true, loader);
      assertThat(keys).allMatch(Boolean::getBoolean);
    } finally {
      keys.forEach(key -> System.setProperty(key, "true"));
    }
  }

  @Test
  void clippingScalesAllGradientsByTheirJointNormAndOnlyDownwards() {
    DoubleFunction<List<Double>> clipped =
        most ->
            Scope.evaluate(
                () ->
                    Operators.clipNorm(List.of(Tensor.scalar(6), Tensor.scalar(-8)), most).stream()
                        .map(Tensor::item)
                        .toList());
    assertThat(clipped.apply(5)).containsExactly(3.0, -4.0);
    assertThat(clipped.apply(20)).containsExactly(6.0, -8.0);
  }

  @Test
  void theChosenCoresAreRestoredAfterAnotherLibraryChangesThem() {
    int chosen = Scope.evaluate(JniUtils::getNumThreads);
    JniUtils.setNumThreads(chosen + 1);

    assertThat(Scope.evaluate(JniUtils::getNumThreads)).isEqualTo(chosen);
  }

  /** The case of three channels takes a detour, and here goes through it twice. */
  @ParameterizedTest
  @ValueSource(ints = {3, 5})
  void doublingTheSidesHasTheValuesAndGradientsOfLibtorchsTransposedConvolution(int channels) {
    List<List<float[]>> found = new ArrayList<>();
    for (boolean ours : new boolean[] {true, false}) {
      found.add(
          Scope.record(
              () -> {
                SplittableRandom random = new SplittableRandom(0);
                Tensor x = Tensor.normal(random, 2, channels, 3, 5).trainable();
                Tensor weight = Tensor.normal(random, channels, channels, 4, 4).trainable();
                Tensor bias = Tensor.normal(random, channels).trainable();
                UnaryOperator<Tensor> layer =
                    input ->
                        Operators.leakyReluInPlace(
                                ours
                                    ? Operators.doubleSides(input, weight, bias)
                                    : Operators.convolveTransposed(input, weight, bias, 2, 1))
                            .times(0.2)
                            .tanh();
                Tensor first = layer.apply(x);
                Tensor second = layer.apply(first);
                Tensor loss =
                    second
                        .times(Tensor.normal(random, second.shape()))
                        .sum()
                        .plus(first.square().sum())
                        .plus(weight.square().sum());
                return Stream.concat(
                        Stream.of(second), loss.gradients(List.of(x, weight, bias)).stream())
                    .map(Tensor::toArray)
                    .toList();
              }));
    }
    IntStream.range(0, 4)
        .forEach(
            i ->
                assertThat(found.get(0).get(i))
                    .containsExactly(found.get(1).get(i), within(1e-3f)));
  }
}
