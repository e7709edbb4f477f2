package dev.latentlens.training.autoencoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.data.Matrix;
import dev.latentlens.data.PictureShape;
import dev.latentlens.nn.Mode;
import dev.latentlens.nn.Parameters;
import dev.latentlens.nn.Posterior;
import dev.latentlens.nn.Weights;
import dev.latentlens.run.Safetensors;
import dev.latentlens.setting.Settings;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.Augmentation;
import dev.latentlens.training.method.Batch;
import dev.latentlens.training.method.Method;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each loss on numbers that can be followed by hand. */
class LossesTest {
  @TempDir Path home;

  private static Settings of(Method method, String... pairs) {
    return method.resolve(
        IntStream.range(0, pairs.length / 2)
            .boxed()
            .collect(Collectors.toMap(i -> pairs[2 * i], i -> pairs[2 * i + 1])));
  }

  private static Tensor rows(int count, float... values) {
    return Tensor.of(values, count, values.length / count);
  }

  private static Posterior posterior(Tensor means, Tensor variances) {
    return new Posterior(means, variances.log());
  }

  private static void expect(double value, Supplier<Tensor> loss) {
    assertThat(Scope.evaluate(() -> loss.get().item())).isCloseTo(value, within(1e-4));
  }

  private static void expect(Supplier<Tensor> values, float... wanted) {
    assertThat(Scope.evaluate(() -> values.get().toArray())).containsExactly(wanted, within(1e-5f));
  }

  /** Outputs of 2 and 0 meet targets of 1 and ½. The two normalisers are 2 / tanh 1 and 2. */
  @ParameterizedTest
  @CsvSource({
    "mse,1.25",
    "mae,1.5",
    "normal,2.462877",
    "bernoulli,0.820075",
    "continuous-bernoulli,-0.838561"
  })
  void reconstructions(String name, double value) {
    expect(
        value,
        () ->
            Reconstruction.loss(
                Tensor.of(new float[] {2, 0}, 1, 1, 1, 2),
                output -> output,
                Tensor.of(new float[] {1, 0.5f}, 1, 1, 1, 2),
                of(new Vae(), "reconstruction", name)));
  }

  @Test
  void theBlurredLossTellsANearMissFromAFarOne() {
    IntFunction<Tensor> dot =
        at -> {
          float[] pixels = new float[81];
          pixels[36 + at] = 1;
          return Tensor.of(pixels, 1, 1, 9, 9);
        };
    Settings settings =
        of(
            new Vae(),
            "reconstruction",
            "mse",
            "blur_radius",
            "1",
            "blur_weight",
            "81",
            "sharp_weight",
            "0.5");
    // Boxes of nine ninths that are one pixel apart differ in six places.
    expect(
        1 + 6, () -> Reconstruction.loss(dot.apply(2), output -> output, dot.apply(3), settings));
    expect(
        1 + 18, () -> Reconstruction.loss(dot.apply(2), output -> output, dot.apply(6), settings));
    // With a deviation of 1, the middle of a Gaussian is 1 / 2π.
    expect(
        1 / (2 * Math.PI),
        () -> Blur.apply(dot.apply(4), "gaussian", 4).reshape(-1).narrow(0, 40, 1));
    // Even odds blur to 1/18 for a lone pixel, and a white target to 1/9.
    expect(
        -Math.log(1 / 18.0) / 9 - Math.log(17 / 18.0) * 8 / 9,
        () ->
            Reconstruction.loss(
                Tensor.of(new float[1], 1, 1, 1, 1),
                Tensor::sigmoid,
                Tensor.of(new float[] {1}, 1, 1, 1, 1),
                of(new Vae(), "blur_radius", "1", "sharp_weight", "0")));
  }

  @Test
  void twoFarPosteriorsOnADiagonalShareOneBit() {
    expect(
        Math.log(2),
        () ->
            BetaTcVae.totalCorrelation(
                posterior(rows(2, 0, 0, 20, 20), rows(2, 1, 1, 1, 1)), rows(2, 0, 0, 20, 20)));
    expect(
        0,
        () ->
            BetaTcVae.totalCorrelation(
                posterior(rows(2, 0, 0, 20, 0), rows(2, 1, 1, 1, 1)), rows(2, 0, 0, 20, 0)));
  }

  /**
   * The means have a covariance of ((1, 2), (2, 4)), and type ii adds (2, 3) to its diagonal only.
   */
  @ParameterizedTest
  @CsvSource({"i,98", "ii,408"})
  void covariancePenalties(String type, double value) {
    expect(
        value,
        () ->
            DipVae.penalty(
                posterior(rows(2, 1, 2, -1, -2), rows(2, 1, 2, 3, 4)),
                of(new DipVae(), "type", type, "off_diagonal_weight", "1")));
  }

  @Test
  void theDiscrepancyLeavesOutEachCodesPairWithItself() {
    expect(
        Math.exp(-1) + 1 - (1 + Math.exp(-1)),
        () -> InfoVae.discrepancy(rows(2, 0, 2), rows(2, 0, 0)));
    expect(2 - 2 * Math.exp(-1), () -> InfoVae.discrepancy(rows(2, 2, 2), rows(2, 0, 0)));
  }

  @Test
  void shufflingKeepsEachDimensionsValuesButNotTheirPairs() {
    float[] diagonal = new float[40];
    IntStream.range(0, 40).forEach(i -> diagonal[i] = Math.floorDiv(i, 2));
    Matrix shuffled =
        new Matrix(
            20,
            2,
            Scope.evaluate(
                () -> FactorVae.shuffled(rows(20, diagonal), new SplittableRandom(0)).toArray()));
    assertThat(shuffled.column(0))
        .containsExactlyInAnyOrder(new Matrix(20, 2, diagonal).column(0))
        .containsExactlyInAnyOrder(shuffled.column(1))
        .isNotEqualTo(shuffled.column(1));
  }

  @ParameterizedTest
  @CsvSource({"AVERAGE,2,2", "PRODUCT,1,1.5"})
  void mergesAreSymmetricAndTouchOnlyWhatIsShared(
      PairMethod.Merge merge, float mean, float variance) {
    Supplier<Posterior> merged =
        () ->
            merge.where(
                rows(2, 1, 0, 1, 0),
                posterior(rows(2, 0, 5, 4, 6), rows(2, 1, 1, 3, 2)),
                posterior(rows(2, 4, 6, 0, 5), rows(2, 3, 2, 1, 1)));
    expect(() -> merged.get().mean(), mean, 5, mean, 6, mean, 6, mean, 5);
    expect(
        () -> merged.get().logVariance().exp(), variance, 1, variance, 2, variance, 2, variance, 1);
  }

  @Test
  void sharedDimensionsLieStrictlyBelowTheMiddleDifference() {
    Function<String, Supplier<Tensor>> mask =
        measure ->
            () ->
                Sharing.mask(
                    posterior(rows(2, 0, 0, 0, 0, 0, 0), rows(2, 1, 1, 1, 1, 1, 1)),
                    posterior(rows(2, 0, 1, 2, 3, 3, 3), rows(2, 1, 1, 1, 1, 1, 1)),
                    true,
                    of(new AdaGvae(), "difference", measure),
                    new SplittableRandom(0));
    expect(mask.apply("means"), 1, 0, 0, 0, 0, 0);
    expect(mask.apply("symmetric-kl"), 1, 1, 0, 0, 0, 0);
    expect(
        (0.25 + 1 - 1 + Math.log(4)) / 2,
        () -> posterior(rows(1, 0), rows(1, 1)).divergenceFrom(posterior(rows(1, 2), rows(1, 4))));
  }

  @Test
  void aGroupKeepsApartEveryFactorThatChanged() {
    Supplier<Posterior> any = () -> posterior(rows(1, 0, 0, 0, 0), rows(1, 1, 1, 1, 1));
    expect(
        () ->
            new GroupVae()
                .shared(
                    any.get(),
                    any.get(),
                    row -> BitSet.valueOf(new long[] {0b101}),
                    of(new GroupVae()),
                    new SplittableRandom(0)),
        0,
        1,
        0,
        1);
  }

  /** The distances are 7 and 6 in L1, and 5 and 6 in L2. The margins are 2 and 5.5. */
  @ParameterizedTest
  @CsvSource({
    "hinge,1,3",
    "hinge,2,1",
    "soft,1,1.313262",
    "sigmoid,1,0.622459",
    "min-clamped,2,1.5",
    "split-clamped,1,1.5"
  })
  void tripletLosses(String mode, String norm, double value) {
    expect(
        10 * value,
        () ->
            TripletLoss.of(
                rows(1, 3, -4),
                rows(1, 0, 6),
                of(
                    new Tvae(),
                    "triplet_loss",
                    mode,
                    "norm",
                    norm,
                    "margin",
                    "2",
                    "near_margin",
                    "5.5",
                    "triplet_weight",
                    "10")));
  }

  @Test
  void anAdaptiveTripletDiscountsWhatTheFartherPartnerShares() {
    Function<Tensor, Posterior> at = means -> new Posterior(means, means);
    expect(
        6 - (4 + 0.25 * 1) + 1,
        () ->
            new AdaTae()
                .triplets(
                    at.apply(rows(1, 0, 0)),
                    at.apply(rows(1, 3, 3)),
                    at.apply(rows(1, 4, 1)),
                    of(new AdaTae(), "shared_weight", "0.25", "triplet_weight", "1"),
                    new SplittableRandom(0)));
  }

  @Test
  void tripletsFromABatchAreOrderedByTheirPictures() {
    float[] greys = {0, 0.25f, 1};
    assertThat(
            Scope.evaluate(
                () ->
                    Mining.draw(
                        Tensor.of(greys, 3, 1, 1, 1), of(new AdaTvaeD()), new SplittableRandom(0))))
        .hasSize(27)
        .allSatisfy(
            triplet -> {
              assertThat(triplet.toNear())
                  .isEqualTo(Math.pow(greys[triplet.anchor()] - greys[triplet.near()], 2));
              assertThat(triplet.toFar())
                  .isEqualTo(Math.pow(greys[triplet.anchor()] - greys[triplet.far()], 2))
                  .isGreaterThanOrEqualTo(triplet.toNear());
            });
  }

  @ParameterizedTest
  @CsvSource({
    "hard-negative,0.25,0",
    "hard-positive,0.25,1",
    "easy-positive,0.25,2",
    "semi-hard,0.25,3",
    "hard-negative,0.1,0123"
  })
  void miningKeeps(String mode, String share, String anchors) {
    List<Mining.Triplet> all =
        List.of(
            new Mining.Triplet(0, 0, 0, 0.2, 0.2),
            new Mining.Triplet(1, 0, 0, 0.9, 2),
            new Mining.Triplet(2, 0, 0, 0.1, 3),
            new Mining.Triplet(3, 0, 0, 0.3, 0.5));
    assertThat(
            Mining.kept(
                    all,
                    of(new AdaTvaeD(), "mining", mode, "mining_share", share),
                    new SplittableRandom(0))
                .stream()
                .map(triplet -> "" + triplet.anchor())
                .collect(Collectors.joining()))
        .isEqualTo(anchors);
  }

  /** In this VGG, one channel passes on the red, and each batch norm doubles it. */
  @Test
  void vggIsTappedAtItsFourLayers() throws IOException {
    Map<String, Weights> file = new HashMap<>();
    for (int layer : new int[] {0, 3, 7, 10, 14, 17, 20, 23, 27, 30, 33, 36, 40, 43}) {
      float[] kernel = new float[layer == 0 ? 27 : 9];
      kernel[4] = layer == 0 ? 0.229f / 1024 : 1;
      file.put(
          "features." + layer + ".weight",
          new Weights(new int[] {1, kernel.length / 9, 3, 3}, kernel));
      file.put("features." + layer + ".bias", new Weights(new int[] {1}, new float[1]));
      Map.of("weight", 2f, "bias", 0f, "running_mean", 0f, "running_var", 1 - 1e-5f)
          .forEach(
              (part, value) ->
                  file.put(
                      "features." + (layer + 1) + "." + part,
                      new Weights(new int[] {1}, new float[] {value})));
    }
    Path path = home.resolve("vgg.safetensors");
    Safetensors.write(path, file);
    PictureShape shape = new PictureShape(16, 16, 1);
    try (Parameters frozen = new Parameters(0)) {
      FeatureNetwork.read(path.toString(), shape).forEach(frozen::given);
      // The taps come after 4, 8, 11 and 13 doublings of a difference of 0.5 / 1024.
      expect(
          Math.pow(2, -14) + Math.pow(2, -6) + 1 + 16,
          () -> {
            Tensor black = Tensor.of(new float[256], 1, 1, 16, 16);
            return new FeatureNetwork(frozen.byName()).error(black.plus(1), black.plus(0.5));
          });
    }
    file.remove("features.24.running_var");
    Safetensors.write(path, file);
    assertThatThrownBy(() -> FeatureNetwork.read(path.toString(), shape))
        .hasMessageContaining("no sound features.24.running_var");
  }

  @Test
  void partnersAreFlippedAndCroppedAsTheirAnchorsAre() {
    float[] ramps = new float[40 * 4];
    IntStream.range(0, ramps.length).forEach(i -> ramps[i] = i % 4);
    Function<Settings, List<String>> changed =
        settings ->
            Scope.evaluate(
                () -> {
                  SplittableRandom random = new SplittableRandom(0);
                  Tensor images = Tensor.of(ramps, 40, 1, 1, 4);
                  Matrix rows =
                      new Matrix(
                          40,
                          4,
                          Augmentation.apply(
                                  images,
                                  new Batch(
                                      images, new int[20], random, 0, new Mode.Training(random)),
                                  settings)
                              .toArray());
                  return IntStream.range(0, 40)
                      .mapToObj(row -> Arrays.toString(rows.row(row)))
                      .toList();
                });
    assertThat(changed.apply(of(new Vae(), "flips", "horizontal")))
        .containsOnly("[0.0, 1.0, 2.0, 3.0]", "[3.0, 2.0, 1.0, 0.0]");
    List<String> cropped = changed.apply(of(new Vae(), "crop", "0.5"));
    assertThat(cropped.subList(0, 20)).doesNotHaveDuplicates().isEqualTo(cropped.subList(20, 40));
  }
}
