package dev.latentlens.training.families.pretrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.analysis.Moments;
import dev.latentlens.analysis.Pca;
import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Picture;
import dev.latentlens.data.format.PictureFiles;
import dev.latentlens.edit.Subject;
import dev.latentlens.files.Json;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.Workspace;
import dev.latentlens.model.Codes;
import dev.latentlens.model.Decoder;
import dev.latentlens.model.FrozenEncoder;
import dev.latentlens.model.Recipe;
import dev.latentlens.nn.Mode;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.Request;
import dev.latentlens.run.RunData;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.run.SavedModel;
import dev.latentlens.run.SavedSelection;
import dev.latentlens.task.Progress;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.Fixtures;
import dev.latentlens.training.Methods;
import dev.latentlens.training.TinyBackbone;
import dev.latentlens.training.Trainer;
import dev.latentlens.training.TrainingConfig;
import dev.latentlens.training.method.Batch;
import dev.latentlens.training.method.Learner;
import dev.latentlens.training.method.Setup;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PretrainedTest {
  private static final int[] COLOURS = {0xE04020, 0x2060E0, 0x30C040};

  @TempDir Path home;
  private Path data;
  private final List<String> warnings = new ArrayList<>();

  @BeforeEach
  void paint() throws IOException {
    data = home.resolve("pictures");
    for (int number = 0; number < 30; number++) {
      paint(number);
    }
  }

  /** Writes a wide picture: one of three colours, with a pale bar somewhere. */
  private Path paint(int number) throws IOException {
    BufferedImage image = new BufferedImage(60, 40, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < 2400; i++) {
      image.setRGB(
          i % 60, i / 60, Math.abs(i % 60 - 14 - number) < 2 ? 0xD0D0D0 : COLOURS[number % 3]);
    }
    Path file =
        Files.createDirectories(data.resolve("class" + number % 3)).resolve(number + ".png");
    ImageIO.write(image, "png", file.toFile());
    return file;
  }

  private RunFolder create(String name, int steps, String... more) throws IOException {
    Map<String, String> given =
        new HashMap<>(
            Map.of(
                "backbone",
                TinyBackbone.installed(),
                "size",
                "56",
                "width",
                "6",
                "batch",
                "4",
                "steps",
                "" + steps,
                "precision",
                "float32",
                "history",
                "0"));
    for (int i = 0; i < more.length; i += 2) {
      given.put(more[i], more[i + 1]);
    }
    return new Trainer(new Workspace(home))
        .create(
            new TrainingConfig(data.toString(), "pretrained", given),
            home.resolve(name),
            Progress.NONE.warningTo(warnings::add));
  }

  /** Trains, and returns how many items were done at each report of the pass. */
  private List<Long> train(RunFolder run, RunState expected, LongConsumer onEmbedded) {
    List<Long> counts = new ArrayList<>();
    Progress progress =
        (activity, done, total) -> {
          if (activity.equals(FrozenEncoder.ACTIVITY)) {
            counts.add(done);
            onEmbedded.accept(done);
          }
        };
    Manifest.Status status =
        new Trainer(new Workspace(home)).train(run, progress.warningTo(warnings::add), line -> {});
    assertThat(status.state()).as(status.message()).isEqualTo(expected);
    return counts;
  }

  private List<Long> train(RunFolder run) {
    return train(run, RunState.FINISHED, done -> {});
  }

  private static Matrix embeddings(RunFolder run) {
    try (SavedModel saved = SavedModel.load(run, Progress.NONE)) {
      return Codes.exported(saved.model(), saved.codes(Fixtures.data(run), Progress.NONE).values());
    }
  }

  @Test
  void codesArePrincipalComponentsAndTheirExportIsTheBackbonesEmbedding() throws IOException {
    Path waves =
        Path.of("../model-runtime/src/test/resources/dev/latentlens/families/pretrained/waves.png");
    Files.copy(waves, data.resolve("class0/0.png"), StandardCopyOption.REPLACE_EXISTING);
    RunFolder run = create("run", 0, "size", "224");
    train(run);
    float[] expected =
        Json.convert(
            Json.parse(Files.readString(waves.resolveSibling("dinov2/expected.json")))
                .get("embedding"),
            float[].class);
    assertThat(embeddings(run).row(0)).containsExactly(expected, within(2e-3f));
    try (SavedModel saved = SavedModel.load(run, Progress.NONE)) {
      Matrix codes = saved.codes(Fixtures.data(run), Progress.NONE).values();
      double[] variances = Moments.variances(codes);
      assertThat(variances[0] / Arrays.stream(variances).sum())
          .isCloseTo(Pca.fit(embeddings(run)).explained()[0], within(1e-4));
      assertThat(Subject.of(saved, waves).recipe().code())
          .containsExactly(codes.row(0), within(1e-3f));
      assertThat(saved.model().as(Decoder.class)).isEmpty();
    }
    assertThat(run.manifest().versions().get(TinyBackbone.NAME))
        .matches("commit 1{40}, SHA-256 \\p{XDigit}{64}");
  }

  @Test
  void itsDataHasTheFingerprintThatOtherMethodsGiveIt() throws IOException {
    assertThat(create("run", 0).manifest().data().fingerprint())
        .isEqualTo(
            new Datasets(new Workspace(home.resolve("other")))
                .open(data.toString(), DataOptions.forTraining(), Progress.NONE)
                .origin()
                .fingerprint());
  }

  @Test
  void aStoppedPassKeepsWhatItHasAndGoesOnFromThere() throws IOException {
    for (int number = 30; number < 200; number++) {
      Files.write(paint(number), new byte[] {(byte) number}, StandardOpenOption.APPEND);
    }
    RunFolder run = create("run", 0);
    train(
        run,
        RunState.STOPPED,
        done -> {
          if (done > 0) {
            Request.STOP.make(run);
          }
        });
    assertThat(run.manifest().data().embedding().done()).isEqualTo(16);
    try (SavedModel saved = SavedModel.load(run, Progress.NONE)) {
      int[] items =
          saved
              .model()
              .as(FrozenEncoder.class)
              .orElseThrow()
              .embedded(Fixtures.data(run))
              .orElseThrow()
              .items();
      assertThat(Arrays.stream(items).map(item -> item / 67).distinct())
          .as("a shuffled sample has every folder")
          .hasSize(3);
    }
    assertThat(train(run).get(0)).isGreaterThanOrEqualTo(16);
    assertThat(run.manifest().data().isEmbedding()).isFalse();
  }

  @Test
  void addedFilesAreAllThatIsEmbeddedInThisRunOrAnother() throws IOException {
    RunFolder run = create("run", 0);
    train(run);
    float[] first = embeddings(run).row(0);
    paint(30);
    paint(31);
    assertThat(train(run)).containsExactly(30L, 32L);
    assertThat(run.manifest().data().count()).isEqualTo(32);
    assertThat(embeddings(run).row(0)).containsExactly(first, within(1e-5f));
    assertThat(train(create("other", 0, "seed", "5"))).containsExactly(32L);
  }

  @Test
  void aSavedSelectionFollowsItsPicturesWhenOthersComeBeforeThem() throws IOException {
    RunFolder run = create("run", 0);
    train(run);
    run.updateNotes(
        notes ->
            notes.withSelection(
                SavedSelection.of("first blue", BitSet.valueOf(new long[] {1 << 10}))));
    paint(30);
    Files.writeString(data.resolve("class0/31.png"), "no picture");
    train(run);
    Dataset dataset = Fixtures.data(run);
    assertThat(
            run.notes().selections().get(0).among(dataset.count()).stream()
                .mapToObj(dataset::nameOf))
        .containsExactly("class1/1.png");
  }

  @Test
  void namedAxesStayWhenFilesAreAdded() throws IOException {
    RunFolder run = create("run", 0);
    train(run);
    run.updateNotes(notes -> notes.withName(0, "colour"));
    byte[] axes = Files.readAllBytes(run.modelFolder().resolve("components.safetensors"));
    paint(30);
    train(run);
    assertThat(run.modelFolder().resolve("components.safetensors")).hasBinaryContent(axes);
  }

  @Test
  void aBrokenFileIsNamedAndLeftOutWithItsRow() throws IOException {
    Path broken = data.resolve("class0/0.png");
    Files.write(broken, Arrays.copyOf(Files.readAllBytes(broken), 60));
    RunFolder run = create("run", 2);
    train(run);
    Dataset dataset = Fixtures.data(run);
    assertThat(List.of(dataset.count(), run.manifest().data().count(), embeddings(run).rows()))
        .containsOnly(29);
    assertThat(dataset.nameOf(0)).isEqualTo("class0/3.png");
    assertThat(warnings).singleElement().asString().startsWith("skipped class0/0.png");
  }

  @Test
  void patchesKeepToTheirRoomAndTheDecoderLearnsFromThoseThatFit() throws IOException {
    // 74×74 patches of 16 features take 175,232 bytes, so five fit.
    for (int number = 9; number < 30; number++) {
      Files.delete(paint(number));
    }
    RunFolder run = create("run", 1, "size", "1036", "patch_megabytes", "1", "validation", "0");
    train(run);
    assertThat(run.manifest().split()).isEqualTo(new Manifest.Split(5, 0, 4));
    try (Stream<Path> files = Files.walk(new Workspace(home).embeddings())) {
      assertThat(
              files
                  .filter(file -> file.getFileName().toString().startsWith("patches"))
                  .mapToLong(file -> file.toFile().length())
                  .sum())
          .isBetween(5 * 175_232L, 1_000_000L);
    }
  }

  @Test
  void theDecoderResumesExactlyEvenWithItsCacheGone() throws IOException {
    RunFolder whole = create("whole", 24, "cooling", "0.5");
    train(whole);
    RunFolder pieces = create("pieces", 12, "cooling", "1");
    train(pieces);
    SafeFiles.deleteTree(new Workspace(home).embeddings());
    Trainer.extend(pieces, 24);
    train(pieces);
    assertThat(Fixtures.lastCheckpoint(pieces)).isEqualTo(Fixtures.lastCheckpoint(whole));
  }

  @Test
  void theLossIsTheMeanOfEachPicturesRootMeanSquaredError() throws IOException {
    RunFolder run = create("run", 1);
    train(run);
    Setup setup = Fixtures.setup(run);
    try {
      Learner.Objective objective = Methods.named("pretrained").learner(setup).objectives().get(0);
      Fixtures.zero(setup.weights());
      float[] pixels = new float[2 * 64 * 64 * 3];
      Arrays.fill(pixels, 0, pixels.length / 2, 0.7f);
      // With no weights every pixel decodes to a half.
      assertThat(
              Scope.evaluate(
                  () ->
                      objective
                          .loss()
                          .apply(
                              new Batch(
                                  Tensor.of(pixels, 2, 3, 64, 64),
                                  new int[] {0, 1},
                                  new SplittableRandom(0),
                                  0,
                                  Mode.INFERENCE))
                          .total()
                          .item()))
          .isCloseTo((0.2 + 0.5) / 2, within(1e-4));
    } finally {
      setup.free();
    }
  }

  @Test
  void aMapAloneGetsADecoderLaterWhoseEditsChangeTheWholePhotograph() throws IOException {
    RunFolder run = create("run", 0, "learning_rate", "0.01", "validation", "0.2");
    train(run);
    Trainer.extend(run, 400);
    train(run);
    assertThat(Fixtures.scores(run, "psnr").get("psnr")).isGreaterThan(16);
    Dataset dataset = Fixtures.data(run);
    try (SavedModel saved = SavedModel.load(run, Progress.NONE)) {
      Recipe red = Recipe.of(saved.model(), dataset, 0);
      Recipe blue = Recipe.of(saved.model(), dataset, 10);
      List<Picture> edits =
          Recipe.pictures(saved.model(), List.of(red, red.withCode(blue.code())), 1000);
      Picture file = PictureFiles.read(data.resolve(dataset.nameOf(0)));
      assertThat(edits.get(0).pixels()).isEqualTo(file.pixels());
      assertThat(edits.get(1).shape()).isEqualTo(file.shape());
      int corner = edits.get(1).argb()[0];
      assertThat(corner & 255)
          .as("blue, outside the part that was embedded")
          .isGreaterThan(corner >> 16 & 255);
    }
  }

  @Test
  void otherWeightsAreNoticedAndTheMapStillOpens() throws IOException {
    Path backbone = TinyBackbone.copy(home.resolve("backbone"));
    RunFolder run = create("run", 0, "backbone", backbone.toString(), "size", "60");
    assertThat(warnings)
        .containsExactly("the size will be 56, as this backbone takes whole patches of 14 pixels");
    train(run);
    Matrix before = embeddings(run);
    Files.write(backbone.resolve("model.safetensors"), new byte[1], StandardOpenOption.APPEND);
    SafeFiles.deleteTree(new Workspace(home).embeddings());
    new RunData(run, new Datasets(new Workspace(home)))
        .open(Progress.NONE.warningTo(warnings::add));
    assertThat(warnings.get(1)).contains("has other weights than this run was made with");
    assertThat(embeddings(run).values()).isEqualTo(before.values());
  }

  @Test
  void offlineTheMissingModelIsNamedAndNoRunIsMade() {
    assertThatThrownBy(() -> create("run", 0, "backbone", "latentlens-tests/absent"))
        .hasMessageContainingAll("latentlens-tests/absent is not in", "train from scratch");
    assertThat(home.resolve("run")).doesNotExist();
  }

  @Test
  void anotherMethodsWeightsMayBeAName() throws IOException {
    assertThatThrownBy(
            () ->
                Fixtures.create(
                    home,
                    "run",
                    "shortcut-vae",
                    "encoder",
                    "resnet-50",
                    "weights",
                    TinyBackbone.installed()))
        .hasMessageStartingWith(TinyBackbone.NAME + ": not the weights of a ResNet-50");
  }

  @Test
  void picturesInAnArrayGoThroughToo() throws IOException {
    data = Fixtures.squares(home.resolve("squares.idx"), 20);
    RunFolder run = create("run", 1);
    train(run);
    assertThat(Moments.variances(embeddings(run))[0]).isPositive();
    assertThat(embeddings(run).rows()).isEqualTo(20);
  }
}
