package dev.latentlens.training.srl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.latentlens.analysis.Pca;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.files.Workspace;
import dev.latentlens.model.Model;
import dev.latentlens.model.StateNetwork;
import dev.latentlens.nn.Mode;
import dev.latentlens.nn.Parameters;
import dev.latentlens.nn.ResNet;
import dev.latentlens.nn.Weights;
import dev.latentlens.run.Measurement;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.run.Safetensors;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.Fixtures;
import dev.latentlens.training.Trainer;
import dev.latentlens.training.TrainingConfig;
import dev.latentlens.training.method.ItemSplit;
import dev.latentlens.training.method.Learner;
import dev.latentlens.training.method.Setup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SrlTest {
  @TempDir static Path home;

  private static int runs;

  private static RunFolder create(String method, String... settings) throws IOException {
    return Fixtures.create(home, "run" + runs++, method, settings);
  }

  private static Map<String, Double> terms(Setup setup, Learner learner, int[] frames) {
    return Scope.evaluate(
        () -> {
          Map<String, Double> terms = new TreeMap<>();
          learner
              .objectives()
              .get(0)
              .loss()
              .apply(setup.batch(frames, new SplittableRandom(0), 0, Mode.INFERENCE))
              .terms()
              .forEach((name, term) -> terms.put(name, term.item()));
          return terms;
        });
  }

  private static double score(RunFolder run, String name) {
    return Fixtures.scores(run, name).get(name);
  }

  /**
   * With no weights every state is its bias (1, 2, …), every logit is 0, and the decoder draws
   * black.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "inverse reward:3 | inverse_loss=2.77259 reward_loss=2.07944",
        "forward:4:1 inverse:1:1 | forward_loss=4 inverse_loss=1.38629",
        "autoencoder:2 dae | reconstruction_loss=0.5625 denoising_loss=0.28125",
        "vae:3 | generation_loss=0.84375 kl_loss=0.01953",
        "inverse:0:1 vae:1:1 | inverse_loss=0 generation_loss=0.28125 kl_loss=0.00521",
        "priors:5 | temp_coherence_loss=0 causality_loss=5 proportionality_loss=0 repeatability_loss=0",
        "triplet episode-prior | triplet_loss=0.2 episode_prior=22.18071",
        "reward-prior mutual-information | reward_prior=6.66667 mutual_information_loss=1"
      })
  void eachLossIsTheOneWorkedOutByHand(String losses, String expected) throws IOException {
    Setup setup =
        Fixtures.setup(create("srl", "losses", losses, "latents", "2", "network", "linear"));
    try {
      Learner learner = new Srl().learner(setup);
      Fixtures.zero(setup.weights());
      Map<String, Tensor> weights = setup.weights().byName();
      weights
          .get("encoder.state.bias")
          .assign(Arrays.copyOf(new float[] {1, 2}, weights.get("encoder.state.bias").size(0)));
      Optional.ofNullable(weights.get("forward.bias"))
          .ifPresent(bias -> bias.assign(new float[] {1}));
      Map<String, Double> terms = terms(setup, learner, IntStream.range(0, 32).toArray());
      assertThat(terms).hasSameSizeAs(expected.split(" ", -1));
      for (String pair : expected.split(" ", -1)) {
        // The white square is 36 of 256 pixels, give or take what JPEG does to it.
        assertThat(terms.get(pair.replaceFirst("=.*", "")))
            .as(pair)
            .isCloseTo(
                Double.parseDouble(pair.replaceFirst(".*=", "")),
                withinPercentage(pair.matches("(recon|denoi|gener).*") ? 3 : 0.1));
      }
    } finally {
      setup.free();
    }
  }

  @Test
  void penaltiesLeaveBiasesAloneAndALossReachesOnlyItsOwnDimensions() throws IOException {
    Setup setup =
        Fixtures.setup(
            create(
                "srl",
                "losses",
                "dae:1:1 forward:1:2 inverse:1:1",
                "network",
                "linear",
                "l1",
                "2",
                "l2",
                "3"));
    try {
      Learner learner = new Srl().learner(setup);
      Tensor last = setup.weights().byName().get("encoder.state.weight");
      Map.of(
              "denoising_loss",
              List.of(0),
              "forward_loss",
              List.of(1, 2),
              "inverse_loss",
              List.of(3))
          .forEach(
              (name, own) -> {
                Matrix gradient =
                    new Matrix(
                        4,
                        768,
                        Scope.record(
                            () ->
                                learner
                                    .objectives()
                                    .get(0)
                                    .loss()
                                    .apply(
                                        setup.batch(
                                            new int[] {0, 1, 2},
                                            new SplittableRandom(0),
                                            0,
                                            Mode.INFERENCE))
                                    .terms()
                                    .get(name)
                                    .gradients(List.of(last))
                                    .get(0)
                                    .toArray()));
                assertThat(
                        IntStream.range(0, 4)
                            .filter(d -> !Arrays.equals(gradient.row(d), new float[768])))
                    .as(name)
                    .isEqualTo(own);
              });
      Fixtures.zero(setup.weights());
      setup.weights().byName().get("forward.weight").assign(Arrays.copyOf(new float[] {3, -4}, 12));
      setup.weights().byName().get("forward.bias").assign(new float[] {9, 9});
      assertThat(terms(setup, learner, new int[] {0, 1}))
          .containsEntry("l1_loss", 2 * 7.0)
          .containsEntry("l2_loss", 3 * 5 / 4.0);
    } finally {
      setup.free();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "priors,soft-argmax,first",
    "inverse forward,cnn,both",
    "autoencoder,mlp,first",
    "dae,mlp,first",
    "vae,mlp,both",
    "reward,linear,first",
    "triplet,mlp,first",
    "reward-prior,linear,first",
    "mutual-information,linear,first"
  })
  void eachLossIsLowerOnHeldOutEpisodesAfterTraining(String losses, String network, String cameras)
      throws IOException {
    RunFolder run =
        create(
            "srl",
            "losses",
            losses,
            "network",
            network,
            "cameras",
            cameras,
            "latents",
            "2",
            "steps",
            "60",
            "validate_every",
            "60");
    Setup setup = Fixtures.setup(run);
    Learner learner = new Srl().learner(setup);
    Map<String, Weights> start = setup.weights().save();
    start.putAll(Safetensors.read(run.startingWeights()));
    setup.weights().load(start);
    double untrained = learner.review().orElseThrow().measure().apply(0).get("whole_loss");
    setup.free();
    assertThat(Fixtures.train(run).state()).isEqualTo(RunState.FINISHED);
    List<Measurement> log = run.metrics().read();
    assertThat(log.get(log.size() - 1).value("validation_whole_loss")).isLessThan(0.9 * untrained);
    if (losses.matches("priors|inverse.*")) {
      assertThat(score(run, "position_r2")).isGreaterThan(0.85);
    }
  }

  @Test
  void theSupervisedBaselineLearnsTheTrueStateAndRandomLearnsNothing() throws IOException {
    RunFolder supervised = create("supervised", "steps", "60", "learning_rate", "0.01");
    Fixtures.train(supervised);
    assertThat(supervised.architecture(supervised.manifest()).latents()).isEqualTo(2);
    assertThat(score(supervised, "gt_corr_mean")).isGreaterThan(0.95);
    RunFolder random = create("srl", "losses", "random", "l1", "1");
    assertThat(Fixtures.train(random).step()).isEqualTo(1);
    Parameters seeded = new Parameters(0);
    try (Model untrained = ((StateNetwork) random.architecture(random.manifest())).build(seeded)) {
      assertThat(untrained.latents()).isEqualTo(4);
      assertThat(SavedModel.weights(random, Progress.NONE).get("encoder.conv0.weight").values())
          .isEqualTo(seeded.save().get("encoder.conv0.weight").values());
    }
  }

  @Test
  void pcaFindsTheComponentsThatAWholeDecompositionDoes() throws IOException {
    RunFolder run =
        create("pca", "latents", "3", "validation", "0", "channels", "grey", "batch", "50");
    assertThat(Fixtures.train(run).step()).isEqualTo(5);
    Dataset data = Fixtures.data(run);
    byte[] pixels = data.read(IntStream.range(0, Logs.COUNT).toArray());
    float[] values = new float[pixels.length];
    IntStream.range(0, values.length).forEach(i -> values[i] = (pixels[i] & 255) / 255f);
    Matrix table = new Matrix(Logs.COUNT, 256, values);
    try (SavedModel saved = SavedModel.load(run, Progress.NONE)) {
      assertThat(saved.codes(data, Progress.NONE).values().values())
          .containsExactly(Pca.fit(table).project(table, 3).values(), within(0.05f));
    }
  }

  @Test
  void aPerceptualRunKeepsItsOwnCopyOfTheDenoiser() throws IOException {
    RunFolder dae = create("srl", "losses", "dae", "steps", "20", "network", "mlp");
    assertThatThrownBy(
            () -> create("srl", "losses", "vae perceptual", "dae", dae.path().toString()))
        .hasMessageContaining("has not been trained yet");
    Fixtures.train(dae);
    assertThatThrownBy(
            () ->
                create(
                    "srl", "losses", "vae perceptual", "dae", dae.path().toString(), "size", "20"))
        .hasMessageContaining("sees 16×16 colour pictures");
    RunFolder run =
        create(
            "srl",
            "losses",
            "vae perceptual",
            "dae",
            dae.path().toString(),
            "steps",
            "60",
            "network",
            "mlp",
            "beta",
            "0.01");
    float[] judging = SavedModel.weights(dae, Progress.NONE).get("encoder.state.weight").values();
    dae.delete();
    assertThat(dae.path()).doesNotExist();
    Fixtures.train(run);
    List<Measurement> log = run.metrics().read();
    assertThat(log.get(log.size() - 1).value("perceptual_loss"))
        .isLessThan(log.get(0).value("perceptual_loss") / 2);
    assertThat(Safetensors.read(run.startingWeights()).get("frozen.encoder.state.weight").values())
        .isEqualTo(judging);
  }

  @Test
  void givenResNetWeightsStayAsTheyAre() throws IOException {
    Path file = home.resolve("resnet18.safetensors");
    try (Parameters made = new Parameters(7)) {
      ResNet.EIGHTEEN.build(made, "");
      Safetensors.write(file, made.save());
    }
    RunFolder run =
        create(
            "srl",
            "losses",
            "triplet",
            "network",
            "resnet",
            "weights",
            file.toString(),
            "steps",
            "1",
            "batch",
            "2",
            "frames",
            "8",
            "channels",
            "grey");
    assertThat(Fixtures.train(run).state()).isEqualTo(RunState.FINISHED);
    Map<String, Weights> trained = SavedModel.weights(run, Progress.NONE);
    Safetensors.read(file)
        .forEach(
            (name, given) ->
                assertThat(
                        Arrays.equals(
                            trained.get(StateNetwork.BACKBONE + name).values(), given.values()))
                    .as(name)
                    .isTrue());
  }

  @Test
  void wholeEpisodesAreHeldOutAndNoStepCrossesAnEnd() throws IOException {
    Setup setup = Fixtures.setup(create("srl", "frames", "200"));
    ItemSplit split = setup.split();
    assertThat(Arrays.stream(split.validation()).map(frame -> frame / Logs.LENGTH).distinct())
        .hasSize(1);
    assertThat(split.validation()).hasSize(Logs.LENGTH - 1);
    assertThat(Arrays.stream(split.training()))
        .hasSize(4 * (Logs.LENGTH - 1))
        .allMatch(
            frame ->
                frame < 200
                    && frame % Logs.LENGTH < Logs.LENGTH - 1
                    && frame / Logs.LENGTH != split.validation()[0] / Logs.LENGTH);
    Steps steps = new Steps(setup.dataset(), split);
    int[] dull = {split.training()[0], split.training()[0], split.training()[0]};
    assertThat(steps.pairs(dull, true).first()).isEmpty();
    assertThat(steps.pairs(steps.withContrast(dull, new SplittableRandom(0)), true).first())
        .isNotEmpty();
    assertThat(
            Fixtures.setup(create("srl", "frames", "30", "losses", "inverse")).split().validation())
        .containsExactlyInAnyOrder(24, 25, 26, 27, 28);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "autoencoder:1:197 inverse:1:3 | the splits do not add up: 197 + 3 makes 200 dimensions, and latents is 4",
        "inverse:1:-1 forward:1:4 | inverse comes first",
        "inverse:1:4 forward | forward has no dimensions",
        "inverce | did you mean \"inverse\"",
        "inverse:much | the weight of inverse must be a number",
        "inverse:1,5 | the weight of inverse must be a number",
        "inverse inverse | named twice",
        "'' | name at least one",
        "autoencoder vae | choose one",
        "dae:1:2 vae:1:2 | there is one decoder",
        "perceptual | add vae",
        "vae perceptual | perceptual needs a denoising run",
        "triplet:1:4 | cannot be divided"
      })
  void lossesThatDoNotGoTogetherAreRefusedBeforeARunIsMade(String losses, String reason) {
    assertThatThrownBy(() -> create("srl", "losses", losses))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
    assertThat(home.resolve("run" + (runs - 1))).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({
    "priors,frames=9,has no usable pairs",
    "reward,frames=9,every reward in the training episodes is the same",
    "inverse,actions=continuous,needs discrete actions",
    "triplet,cameras=1,needs a recording with two cameras",
    "episode-prior,frames=251,needs at least two episodes",
    "inverse,frames=2,frames can be learned from"
  })
  void aRecordingThatLacksWhatALossNeedsIsRefused(String losses, String option, String reason) {
    String[] parts = option.split("=", -1);
    TrainingConfig config =
        new TrainingConfig(
            new DataSpec("builtin:mobile-robot", Map.of(parts[0], parts[1])),
            "srl",
            Map.of("losses", losses));
    assertThatThrownBy(
            () ->
                new Trainer(new Workspace(home))
                    .create(config, home.resolve("refused"), Progress.NONE))
        .hasMessageContaining(reason);
  }

  @Test
  void shapedRewardsAreRegressed() throws IOException {
    Path shaped = Logs.folder(home.resolve("shaped"), (x, bumped) -> -x / 3.0);
    RunFolder run =
        new Trainer(new Workspace(home))
            .create(
                new TrainingConfig(
                    shaped.toString(),
                    "srl",
                    Map.of(
                        "losses",
                        "reward",
                        "network",
                        "linear",
                        "steps",
                        "60",
                        "learning_rate",
                        "0.002")),
                home.resolve("regressed"),
                Progress.NONE);
    Fixtures.train(run);
    List<Measurement> log = run.metrics().read();
    // Always guessing the mean would give 1.
    assertThat(log.get(log.size() - 1).value("reward_loss")).isLessThan(0.3);
  }
}
