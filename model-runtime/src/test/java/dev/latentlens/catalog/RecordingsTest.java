package dev.latentlens.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import dev.latentlens.data.Column;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.Recording;
import dev.latentlens.data.Views;
import dev.latentlens.data.array.NpzWriter;
import dev.latentlens.data.codes.CodeFiles;
import dev.latentlens.data.format.PictureWriter;
import dev.latentlens.files.Json;
import dev.latentlens.files.Workspace;
import dev.latentlens.model.ConvolutionalAutoencoder;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.RunData;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.io.function.IOConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingsTest {
  private static final DataOptions OWN =
      new DataOptions(DataOptions.OWN_SIZE, DataOptions.OWN_CHANNELS, DataOptions.Fit.CROP);

  @TempDir Path home;

  private final Map<String, double[]> steps =
      new LinkedHashMap<>(
          Map.of(
              "episode_starts",
              new double[] {1, 0, 0, 1, 0},
              "actions",
              new double[] {0, 3, 1, 1, 0},
              "rewards",
              new double[] {0, -1, 1, 0, 0.0}));
  private double[] targets = {10, 20};
  private List<String> keys = List.of("ground_truth_states", "target_positions");
  private String stored = "was_called_this/%s";
  private List<String> endings = List.of(".jpg");

  /** Frame i is grey 40 i, and 20 lighter from a second camera. The robot is at (i, −i). */
  private Path folder(String config) throws IOException {
    Path folder = home.resolve("renamed");
    List<String> stems =
        List.of(
            "record_000/frame000000",
            "record_000/frame000001",
            "record_000/frame000002",
            "record_001/frame000000",
            "record_001/frame000001");
    for (int i = 0; i < stems.size(); i++) {
      for (String ending : endings) {
        byte[] grey = new byte[16 * 16 * 3];
        Arrays.fill(grey, (byte) (40 * i + 20 * endings.indexOf(ending)));
        PictureWriter.writePng(
            folder.resolve(stems.get(i) + ending), new Picture(new PictureShape(16, 16, 3), grey));
      }
    }
    writeSteps(folder.resolve("preprocessed_data.npz"), archive -> {});
    NpzWriter.write(
        folder.resolve("ground_truth.npz"),
        archive -> {
          archive.table(
              keys.get(0),
              List.of(
                  Column.numbers("", new double[] {0, 1, 2, 3, 4}),
                  Column.numbers("", new double[] {0, -1, -2, -3, -4})));
          archive.table(
              keys.get(1),
              List.of(Column.numbers("", targets), Column.numbers("", new double[targets.length])));
          archive.column(
              Column.ofStrings(
                  "images_path",
                  Column.Kind.TEXT,
                  stems.stream().map(stem -> stored.replace("%s", stem)).toList()));
        });
    Files.writeString(folder.resolve("dataset_config.json"), config);
    return folder;
  }

  private void writeSteps(Path file, IOConsumer<NpzWriter> more) throws IOException {
    NpzWriter.write(
        file,
        archive -> {
          for (Map.Entry<String, double[]> array : steps.entrySet()) {
            archive.numbers(array.getKey(), array.getValue());
          }
          more.accept(archive);
        });
  }

  private Dataset open(Path path, String... option) {
    return new Datasets(new Workspace(home.resolve("workspace")))
        .open(
            new DataSpec(
                path.toString(), option.length == 0 ? Map.of() : Map.of(option[0], option[1])),
            OWN,
            Progress.NONE);
  }

  private static double[] values(Dataset dataset, String column) {
    return Recording.numbers(dataset.column(column).orElseThrow());
  }

  @ParameterizedTest
  @CsvSource({
    "ground_truth_states,target_positions,old/%s",
    "arm_states,button_positions,data/old/%s.jpg",
    "arm_states,target_positions,C:\\old\\%s"
  })
  void aRenamedFolderOpensUnderOldAndNewKeys(String states, String goals, String path)
      throws IOException {
    keys = List.of(states, goals);
    stored = path;
    Dataset data = open(folder("{\"max_dist\": \"0.28\"}"));
    assertThat(values(data, "action")).containsExactly(0, 3, 1, 1, 0);
    assertThat(data.column("action").orElseThrow().levels()).hasSize(4);
    assertThat(values(data, "reward")).containsExactly(0, -1, 1, 0, 0);
    assertThat(values(data, "episode")).containsExactly(0, 0, 0, 1, 1);
    assertThat(values(data, "frame")).containsExactly(0, 1, 2, 0, 1);
    assertThat(values(data, "true_x")).containsExactly(0, 1, 2, 3, 4);
    assertThat(values(data, "target_x")).containsExactly(10, 10, 10, 20, 20);
    assertThat(data.nameOf(3)).isEqualTo("record_001/frame000000.jpg");
    assertThat(data.picture(3).pixels()).containsOnly(120);
    assertThat(data.secondView()).isEmpty();
  }

  @Test
  void aRelativeStateIsMeasuredFromEachEpisodesTarget() throws IOException {
    Path folder = folder("\uFEFF{\"relative_pos\": true}");
    assertThat(values(open(folder), "true_x")).containsExactly(-10, -9, -8, -17, -16);
    assertThat(values(open(folder), "position_x")).containsExactly(0, 1, 2, 3, 4);
    assertThat(values(open(folder, "positions", "absolute"), "true_x"))
        .containsExactly(0, 1, 2, 3, 4);
  }

  @Test
  void twoCamerasAreTwoViewsAlsoFromTheCacheAndSideBySide() throws IOException {
    endings = List.of("_1.jpg", "_2.jpg");
    Path folder = folder("{}");
    open(folder);
    Dataset data = open(folder);
    assertThat(data.count()).isEqualTo(5);
    assertThat(data.picture(2).pixels()).containsOnly(80);
    assertThat(data.secondView().orElseThrow().picture(2).pixels()).containsOnly(100);
    byte[] both = Views.sideBySide(data).picture(1).pixels();
    assertThat(new byte[] {both[47], both[48], both[96]}).containsExactly(40, 60, 40);
  }

  @ParameterizedTest
  @ValueSource(strings = {"episode_starts", "actions", "rewards"})
  void anArrayOfAnotherLengthIsNamed(String name) throws IOException {
    steps.put(name, new double[] {1, 0, 0, 1});
    Path folder = folder("{}");
    assertThatThrownBy(() -> open(folder))
        .hasMessageEndingWith("unequal length: " + name + " has 4 rows, and images_path has 5");
  }

  @Test
  void tooFewTargetsAndMissingOrBrokenFramesAreNamed() throws IOException {
    targets = new double[] {10};
    Path folder = folder("{}");
    assertThatThrownBy(() -> open(folder))
        .hasMessageEndingWith("target_positions has 1 rows, and episode_starts marks 2 episodes");
    targets = new double[] {10, 20};
    folder("{}");
    Files.writeString(folder.resolve("record_000/frame000002.jpg"), "no picture");
    assertThatThrownBy(() -> open(folder))
        .hasMessageContaining("record_000/frame000002.jpg: not a picture");
    Files.delete(folder.resolve("record_001/frame000001.jpg"));
    assertThatThrownBy(() -> open(folder))
        .hasMessageEndingWith(
            "1 of the 5 frames that ground_truth.npz lists is missing: record_001/frame000001.jpg");
  }

  @Test
  void aStoredPathCannotLeaveTheFolder() throws IOException {
    stored = "%s/../secret";
    Path folder = folder("{}");
    assertThatThrownBy(() -> open(folder)).hasMessageContaining("no frame of this folder");
  }

  @Test
  void aRunMadeWhenTheFolderWasPlainPicturesStillOpensItSo() throws IOException {
    endings = List.of("_1.jpg", "_2.jpg");
    Path folder = folder("{}");
    Dataset plain = open(folder, "read_as", "pictures");
    Manifest made =
        Manifest.of(
            "ae",
            Json.parse("{\"steps\": 1, \"seed\": 0, \"batch\": 1}"),
            ConvolutionalAutoencoder.forPictures(plain.shape(), 2, false, false),
            plain,
            DataOptions.Fit.CROP,
            new Manifest.Split(10, 0, 0),
            RunState.FINISHED);
    JsonObject json = Json.tree(made).getAsJsonObject();
    json.getAsJsonObject("data").remove("options");
    RunFolder run = RunFolder.create(home.resolve("run"), Json.convert(json, Manifest.class));
    RunData data = new RunData(run, new Datasets(new Workspace(home.resolve("workspace"))));
    Dataset reopened = data.open(Progress.NONE);
    assertThat(data.isOriginal(reopened)).isTrue();
    assertThat(reopened.count()).isEqualTo(10);
    assertThat(reopened.column("label").orElseThrow().levels())
        .containsExactly("record_000", "record_001");
  }

  @Test
  void jonschkowskisRowsArePicturesWhoseRewardsComeAStepLater() throws IOException {
    Path file = home.resolve("slot_car_task_train.npz");
    steps.remove("actions");
    writeSteps(
        file,
        archive -> {
          archive.table(
              "actions",
              List.of(
                  Column.numbers("", new double[] {3, 3, -3, 3, 0}),
                  Column.numbers("", new double[] {0, 6, 0, 0, 0})));
          float[] rows = new float[5 * 768];
          rows[768 + 3 * 17 + 2] = 1;
          archive.beginFloats("observations", 5, 768);
          archive.append(rows);
        });
    assertThat(CodeFiles.holdsCodes(file)).isFalse();
    Dataset data = open(file);
    assertThat(data.picture(1).argb()[17]).isEqualTo(0xFF0000FF);
    assertThat(IntStream.range(0, 5).mapToObj(data.column("action").orElseThrow()::text))
        .containsExactly("3 0", "3 6", "-3 0", "3 0", "0 0");
    Recording recording = Recording.of(data.columns()).orElseThrow();
    assertThat(recording.earnings()).containsExactly(-1, 1, Double.NaN, 0, Double.NaN);
    assertThat(recording.trueState()).isEmpty();
  }
}
