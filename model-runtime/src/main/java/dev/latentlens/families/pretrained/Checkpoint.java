package dev.latentlens.families.pretrained;

import dev.latentlens.download.HubModel;
import dev.latentlens.nn.Weights;
import dev.latentlens.run.Safetensors;
import dev.latentlens.task.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A model's folder as Transformers or timm saves it. Defaults are those of their classes.
 *
 * @param preprocessing at the size that the checkpoint was made for
 * @param assumed whether no file says how pictures are prepared
 */
record Checkpoint(
    Path folder, Backbone.Config config, Preprocessing preprocessing, boolean assumed) {
  private static final Map<String, List<Integer>> TIMM_DEPTHS =
      Map.of(
          "resnet18", List.of(2, 2, 2, 2),
          "resnet26", List.of(2, 2, 2, 2),
          "resnet34", List.of(3, 4, 6, 3),
          "resnet50", List.of(3, 4, 6, 3),
          "resnet101", List.of(3, 4, 23, 3),
          "resnet152", List.of(3, 8, 36, 3),
          "resnet200", List.of(3, 24, 36, 3));

  /** Reads the small files. */
  static Checkpoint read(Path folder) throws IOException {
    ConfigFile file = ConfigFile.read(folder.resolve(HubModel.CONFIG));
    if (file.has("architecture")) {
      return new Checkpoint(
          folder,
          timm(file),
          PreprocessingFiles.ofTimm(file.section("pretrained_cfg").orElse(file)),
          false);
    }
    String type = file.text("model_type", "");
    Backbone.Config config =
        switch (type) {
          case "dinov2", "vit" -> transformer(file, type.equals("dinov2"));
          case "resnet" -> residual(file);
          case "" -> throw new IOException(file.name() + " names no architecture");
          default -> throw unsupported(type);
        };
    file.require("num_channels", "3");
    Path processor = folder.resolve(HubModel.PREPROCESSOR);
    boolean assumed = !Files.exists(processor);
    return new Checkpoint(
        folder,
        config,
        assumed
            ? PreprocessingFiles.usual(type)
            : PreprocessingFiles.ofTransformers(ConfigFile.read(processor), type),
        assumed);
  }

  private static IOException unsupported(String architecture) {
    return new IOException(
        "its architecture, "
            + architecture
            + ", is not supported; DINOv2, ViT and ResNet from Transformers are, and timm's plain ResNets");
  }

  private static Backbone.Config transformer(ConfigFile file, boolean dino) throws IOException {
    if (file.flag("use_swiglu_ffn", false)) {
      throw unsupported("dinov2 with SwiGLU");
    }
    file.require("hidden_act", "gelu");
    int width = file.size("hidden_size", 768);
    int heads = file.size("num_attention_heads", 12);
    int patch = file.size("patch_size", dino ? 14 : 16);
    if (width % heads != 0) {
      throw file.wrong("num_attention_heads");
    }
    return new VisionTransformer.Config(
        width,
        patch,
        file.size("num_hidden_layers", 12),
        heads,
        dino ? (int) (width * file.positive("mlp_ratio", 4)) : file.size("intermediate_size", 3072),
        file.size("image_size", 224) / patch,
        file.positive("layer_norm_eps", dino ? 1e-6 : 1e-12),
        dino,
        file.flag("qkv_bias", true));
  }

  private static Backbone.Config residual(ConfigFile file) throws IOException {
    file.require("hidden_act", "relu");
    List<Integer> depths = file.sizes("depths", 3, 4, 6, 3);
    List<Integer> widths = file.sizes("hidden_sizes", 256, 512, 1024, 2048);
    if (depths.size() != widths.size()) {
      throw file.wrong("hidden_sizes");
    }
    return new ResidualNetwork.Config(
        file.size("embedding_size", 64),
        depths,
        widths,
        file.text("layer_type", "bottleneck").equals("bottleneck"),
        file.flag("downsample_in_first_stage", false),
        file.flag("downsample_in_bottleneck", false));
  }

  private static Backbone.Config timm(ConfigFile file) throws IOException {
    String name = file.text("architecture", "");
    List<Integer> depths = TIMM_DEPTHS.get(name);
    if (depths == null) {
      throw unsupported(name);
    }
    file.require("global_pool", "avg");
    boolean bottleneck = !name.matches("resnet(18|34)");
    return new ResidualNetwork.Config(
        64,
        depths,
        Stream.of(64, 128, 256, 512).map(width -> bottleneck ? 4 * width : width).toList(),
        bottleneck,
        false,
        false);
  }

  Path weightsFile() throws IOException {
    Path file = folder.resolve(HubModel.WEIGHTS);
    if (!Files.isRegularFile(file)) {
      throw new IOException(
          "has no " + HubModel.WEIGHTS + "; pickled and sharded weights are not read");
    }
    return file;
  }

  /** Reads the weights, and checks that they are those of the network that was described. */
  Map<String, Weights> weights() throws IOException {
    Map<String, Weights> weights = new HashMap<>();
    Path file = weightsFile();
    try {
      Safetensors.read(file)
          .forEach((name, values) -> weights.put(config.standardName(name), values));
    } catch (IOException e) {
      throw new IOException(HubModel.WEIGHTS + " is damaged: " + BadInputException.reason(e), e);
    }
    String mismatch = HubModel.WEIGHTS + " does not match " + HubModel.CONFIG + ": it has ";
    Map<String, int[]> shapes = config.shapes();
    for (Map.Entry<String, int[]> needed : shapes.entrySet()) {
      Weights found = weights.get(needed.getKey());
      if (found == null || !Arrays.equals(found.shape(), needed.getValue())) {
        throw new IOException(
            mismatch + "no " + needed.getKey() + " of shape " + Arrays.toString(needed.getValue()));
      } else if (!found.isFinite()) {
        throw new IOException(
            HubModel.WEIGHTS
                + " is damaged: "
                + needed.getKey()
                + " holds values that are not numbers");
      }
    }
    Optional<String> spare =
        weights.keySet().stream()
            .filter(name -> config.isOfLayer(name) && !shapes.containsKey(name))
            .sorted()
            .findFirst();
    if (spare.isPresent()) {
      throw new IOException(mismatch + spare.get() + ", for which there is no layer");
    }
    return weights;
  }
}
