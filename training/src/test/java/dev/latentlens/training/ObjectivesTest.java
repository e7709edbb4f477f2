package dev.latentlens.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.latentlens.data.PictureShape;
import dev.latentlens.nn.Mode;
import dev.latentlens.nn.Parameters;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.Batch;
import dev.latentlens.training.method.Learner;
import dev.latentlens.training.method.Setup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each method's whole loss and its gradients. */
class ObjectivesTest {
  @TempDir Path home;

  private Setup setup(String method, String... settings) throws IOException {
    return Fixtures.setup(
        Fixtures.create(
            home,
            "run",
            method,
            Stream.concat(Stream.of("latents", "2"), Stream.of(settings)).toArray(String[]::new)));
  }

  static Stream<String> byGradients() {
    return MethodsTest.methods().filter(method -> !method.equals("pca"));
  }

  private static Tensor loss(Learner.Objective objective, byte[] pixels) {
    return objective
        .loss()
        .apply(
            new Batch(
                Tensor.ofPixels(pixels, new PictureShape(16, 16, 1)),
                new int[] {0, 1},
                new SplittableRandom(0),
                1_000_000,
                Mode.INFERENCE))
        .total();
  }

  /**
   * With only a few biases not zero, each pixel's logit is 1, the posterior is N((1, 2), I), whose
   * KL divergence is 2.5, and a critic's logit is ½. Triplets miss their margin of 1 by all of it.
   */
  @ParameterizedTest
  @CsvSource({
    "ae,0,0,",
    "vae,0,2.5,",
    "beta-vae,0,10,",
    "shortcut-vae,0,10,",
    "beta-tcvae,0,2.5,",
    "factor-vae,0,7.5,gamma 10",
    "dip-vae,0,22.5,type i",
    "info-vae,0,3.75,lambda 1.5",
    "annealed-vae,0,45,gamma 2",
    "ada-gvae,1,5,beta 2",
    "ada-mlvae,1,5,beta 2",
    "ada-ae,1,0,",
    "group-vae,1,5,beta 2",
    "ml-vae,1,5,beta 2",
    "tvae,2,12,beta 2 triplet_weight 7",
    "tae,2,7,triplet_weight 7",
    "ada-tvae,2,12,beta 2 triplet_weight 7",
    "ada-tae,2,7,triplet_weight 7",
    "ada-tvae-d,0,12,beta 2 triplet_weight 7",
    "ada-tae-d,0,7,triplet_weight 7"
  })
  void theLossIsTheOneWorkedOutByHand(String method, int partners, double rest, String settings)
      throws IOException {
    Setup setup = setup(method, settings == null ? new String[0] : settings.split(" ", -1));
    try (Parameters parameters = setup.weights()) {
      Learner.Objective objective = Methods.named(method).learner(setup).objectives().get(0);
      Fixtures.zero(parameters);
      parameters
          .byName()
          .forEach(
              (name, bias) -> {
                float[] values = bias.toArray();
                if (name.matches("decoder.(conv0|pixels).bias|critic.logit.bias")) {
                  Arrays.fill(values, name.startsWith("critic") ? 0.5f : 1);
                }
                bias.assign(
                    name.equals("encoder.code.bias")
                        ? Arrays.copyOf(new float[] {1, 2}, values.length)
                        : values);
              });
      byte[] blackAndWhite = new byte[512];
      Arrays.fill(blackAndWhite, 256, 512, (byte) 255);
      double white = (128 + 36.0 * partners) / (1 + partners);
      double reconstruction = (256 - white) * Math.log1p(Math.E) + white * Math.log1p(1 / Math.E);
      assertThat(Scope.evaluate(() -> loss(objective, blackAndWhite).item()))
          .isCloseTo(reconstruction + rest, within(1e-3));
    }
  }

  @ParameterizedTest
  @MethodSource("byGradients")
  void theGradientOfEveryWeightMatchesAFiniteDifference(String method) throws IOException {
    byte[] pixels = new byte[512];
    new Random(1).nextBytes(pixels);
    Setup setup =
        switch (method) {
          // The episode prior negates its gradient on purpose.
          case "srl" ->
              setup(
                  method,
                  "losses",
                  "priors inverse forward reward vae mutual-information",
                  "channels",
                  "grey");
          // Distances do not depend on the last bias, which would leave it no gradient to compare.
          case "contrastive" ->
              setup(method, "similarity", "cosine", "temperature", "0.1", "channels", "grey");
          default -> setup(method, "channels", "grey");
        };
    try {
      Learner.Objective objective = Methods.named(method).learner(setup).objectives().get(0);
      // Biases of zero would put many units exactly on ReLU's corner, and the first layer's
      // gradient at the starting weights is too small to measure on a float32 loss.
      objective
          .weights()
          .forEach(
              (name, weight) -> {
                if (name.endsWith("bias")) {
                  weight.assign(
                      Scope.evaluate(
                          () ->
                              Tensor.normal(new SplittableRandom(2), weight.shape())
                                  .times(0.5)
                                  .toArray()));
                } else {
                  weight.assign(
                      Scope.evaluate(
                          () ->
                              weight
                                  .times(
                                      !method.startsWith("infogan")
                                          ? 2
                                          : name.contains("norm") ? 1 : 8)
                                  .toArray()));
                }
              });
      objective
          .weights()
          .forEach((name, weight) -> checkGradient(name, weight, () -> loss(objective, pixels)));
    } finally {
      setup.free();
    }
  }

  @Test
  void theCheckTakesARightGradientBesideAKinkAndRefusesOneThatIsFivePerCentOff() {
    try (Parameters parameters = new Parameters(0)) {
      Tensor weight = parameters.uniform("weight", 0, 1);
      weight.assign(new float[] {0.0005f});
      Supplier<Tensor> kinked = () -> weight.abs().plus(weight.times(2)).plus(1).sum();
      checkGradient("right", weight, kinked);
      assertThatThrownBy(
              () ->
                  checkGradient(
                      "wrong",
                      weight,
                      () -> kinked.get().plus(weight.detached().sum().times(0.15))))
          .isInstanceOf(AssertionError.class);
    }
  }

  /**
   * Compares the loss's mean slope over a short line along the gradient with the gradients on that
   * line. The gradient at its centre alone would not do: a ReLU's kink may lie on the line. Nor
   * would a line so short that the loss changes only in its last bits.
   */
  private static void checkGradient(String name, Tensor weight, Supplier<Tensor> loss) {
    float[] centre = weight.toArray();
    Supplier<float[]> gradient =
        () -> Scope.record(() -> loss.get().gradients(List.of(weight)).get(0).toArray());
    float[] direction = gradient.get();
    double norm = Math.sqrt(dot(direction, direction));
    DoubleConsumer move =
        distance -> {
          float[] moved = centre.clone();
          for (int i = 0; i < moved.length; i++) {
            moved[i] += (float) (distance * direction[i] / norm);
          }
          weight.assign(moved);
        };
    double atCentre = Scope.evaluate(() -> loss.get().item());
    double step =
        Math.max(
            0.01 * Math.cbrt(atCentre / 200),
            Math.min(0.05, 1000 * Math.ulp((float) atCentre) / norm));
    double difference = 0;
    for (int side : new int[] {-1, 1}) {
      move.accept(side * step);
      difference += side * Scope.evaluate(() -> loss.get().item()) / (2 * step);
    }
    // The midpoint rule, refined only where the line turns out not to be straight.
    double slope = norm;

    for (int parts = 8; parts <= 64 && Math.abs(slope / difference - 1) > 0.01; parts *= 8) {
      slope = 0;
      for (int part = 0; part < parts; part++) {
        move.accept(step * ((2.0 * part + 1) / parts - 1));
        slope += dot(gradient.get(), direction) / norm / parts;
      }
    }
    weight.assign(centre);
    assertThat(difference).as(name).isCloseTo(slope, withinPercentage(3));
  }

  private static double dot(float[] a, float[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> (double) a[i] * b[i]).sum();
  }
}
