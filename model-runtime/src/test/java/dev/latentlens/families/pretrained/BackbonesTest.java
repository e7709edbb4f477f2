package dev.latentlens.families.pretrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.analysis.Neighbours;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.Region;
import dev.latentlens.data.format.PictureFiles;
import dev.latentlens.files.Json;
import dev.latentlens.task.BadInputException;
import dev.latentlens.tensor.Devices;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The checkpoints, the embeddings and the resized pictures are those of Transformers and Pillow.
 */
class BackbonesTest {
  @TempDir Path home;

  private record Expected(float[] embedding) {}

  private static Path stored(String name) throws URISyntaxException {
    return Path.of(BackbonesTest.class.getResource(name).toURI());
  }

  private Path copy(String kind) throws Exception {
    FileUtils.copyDirectory(stored(kind).toFile(), home.resolve(kind).toFile());
    return home.resolve(kind);
  }

  private static float[] embedding(String kind, boolean oneDnn, boolean bfloat16) throws Exception {
    Checkpoint checkpoint = Checkpoint.read(stored(kind));
    LoadedBackbone backbone =
        new LoadedBackbone(
            checkpoint.config(), checkpoint.weights(), new Kernels(oneDnn, bfloat16));
    try {
      Picture square = checkpoint.preprocessing().square(PictureFiles.read(stored("waves.png")));
      Picture black = new Picture(square.shape(), new byte[square.pixels().length]);
      return backbone
          .features(List.of(black, square), checkpoint.preprocessing())
          .get(1)
          .embedding();
    } finally {
      backbone.free();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"dinov2", "vit", "basic", "bottleneck"})
  void theEmbeddingIsThatOfTransformersWithEitherSetOfKernels(String kind) throws Exception {
    float[] expected = Json.read(stored(kind).resolve("expected.json"), Expected.class).embedding();
    assertThat(embedding(kind, false, false)).containsExactly(expected, within(2e-3f));
    assertThat(embedding(kind, Devices.isX86(), false)).containsExactly(expected, within(2e-3f));
    float[] quickest =
        embedding(
            kind,
            Devices.isX86(),
            Devices.hasBfloat16() && Backbones.bearsBfloat16(stored(kind).toString()));
    assertThat(
            Neighbours.of(Matrix.ofRows(List.of(quickest)), expected, 1, Neighbours.Metric.COSINE)
                .distances()[0])
        .isLessThan(0.001);
  }

  @ParameterizedTest
  @CsvSource({"bicubic,40,30", "bilinear,130,97"})
  void resizingIsPillows(String filter, int width, int height) throws Exception {
    Picture resized =
        PillowResize.apply(
            PictureFiles.read(stored("waves.png")),
            new PillowResize.Span(width, 0, width),
            new PillowResize.Span(height, 0, height),
            filter.equals("bicubic"));
    assertThat(resized.pixels())
        .isEqualTo(PictureFiles.read(stored("waves-" + filter + ".png")).pixels());
  }

  @Test
  void thePartThatIsSeenIsTheCentralSquareOfTheResizedPicture() {
    PictureShape wide = new PictureShape(300, 600, 3);
    assertThat(PreprocessingFiles.usual("dinov2").regionOf(wide))
        .isEqualTo(new Region(144 / 512.0, 16 / 256.0, 224 / 512.0, 224 / 256.0));
    assertThat(PreprocessingFiles.usual("dinov2").at(112).regionOf(wide))
        .isEqualTo(PreprocessingFiles.usual("dinov2").regionOf(wide));
    assertThat(PreprocessingFiles.usual("vit").regionOf(wide)).isEqualTo(Region.WHOLE);
  }

  @ParameterizedTest
  @CsvSource({"1,1", "1,5000", "700,3"})
  void picturesOfAnyShapeGoThroughInBoundedRoom(int height, int width) {
    PictureShape shape = new PictureShape(height, width, 1);
    Picture picture = new Picture(shape, new byte[shape.length()]);
    assertThat(PreprocessingFiles.usual("dinov2").square(picture).shape())
        .isEqualTo(new PictureShape(224, 224, 3));
    assertThat(PreprocessingFiles.usual("dinov2").whole(picture, 14).shape().length())
        .isBetween(3 * 14 * 14, 4 * 3 * 224 * 224);
  }

  @Test
  void timmsConfigurationGivesItsNetworkAndItsCrop() throws IOException {
    Files.writeString(
        home.resolve("config.json"),
        "{\"architecture\": \"resnet18\", \"pretrained_cfg\": {\"input_size\": [3, 224, 224], \"crop_pct\": 0.95}}");
    Checkpoint checkpoint = Checkpoint.read(home);
    // torchvision's 11,689,512, less the head, and with the 4,800 channels' running moments.
    assertThat(
            checkpoint.config().shapes().values().stream()
                .mapToInt(shape -> Arrays.stream(shape).reduce(1, Math::multiplyExact))
                .sum())
        .isEqualTo(11_689_512 - 513_000 + 2 * 4800);
    assertThat(checkpoint.preprocessing().regionOf(new PictureShape(500, 500, 3)).left())
        .isEqualTo(6 / 235.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"model_type\": \"dinov2\"|\"model_type\": \"dinov2_with_registers\"|its architecture, dinov2_with_registers, is not",
        "\"model_type\": \"dinov2\"|\"architecture\": \"convnext_tiny\"|its architecture, convnext_tiny, is not",
        "\"use_swiglu_ffn\": false|\"use_swiglu_ffn\": true|SwiGLU",
        "\"gelu\"|\"relu\"|\"hidden_act\" is \"relu\"",
        "\"hidden_size\": 16|\"hidden_size\": 32|does not match config.json: it has no embeddings.cls_token of shape [1, 1, 32]",
        "\"num_hidden_layers\": 2|\"num_hidden_layers\": 1|for which there is no layer",
        "\"patch_size\": 14|\"patch_size\": 0|\"patch_size\" is 0",
        "\"patch_size\": 14|\"patch_size\": |config.json: not valid JSON"
      })
  void anotherArchitectureOrAMismatchIsRefusedByName(String right, String wrong, String reason)
      throws Exception {
    Path config = copy("dinov2").resolve("config.json");
    Files.writeString(config, Files.readString(config).replace(right, wrong));
    assertThatThrownBy(() -> Backbones.network(config.getParent().toString(), 224, false, 8))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void aConfigurationThatWindowsSavedIsRead() throws Exception {
    Path config = copy("vit").resolve("config.json");
    Files.writeString(
        config, Files.readString(config).replace("\n", "\r\n"), StandardCharsets.UTF_16);
    assertThat(Checkpoint.read(config.getParent()).config())
        .isEqualTo(Checkpoint.read(stored("vit")).config());
  }

  @Test
  void weightsThatAreCutOffOrAreOthersAreNoticed() throws Exception {
    Path weights = copy("vit").resolve("model.safetensors");
    BackboneSource source = Backbones.network(weights.toString(), 224, false, 8).backbone();
    byte[] content = Files.readAllBytes(weights);
    content[content.length - 2] ^= 1;
    Files.write(weights, content);
    assertThatThrownBy(source::checkpoint)
        .hasMessageContaining("has other weights than this run was made with");
    Files.write(weights, Arrays.copyOf(content, content.length / 2));
    assertThatThrownBy(() -> Backbones.network(weights.toString(), 224, false, 8))
        .hasMessageContaining("model.safetensors is damaged: the file ends too early");
  }
}
