package dev.latentlens.families.pretrained;

import dev.latentlens.nn.Weights;
import dev.latentlens.tensor.Tensor;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * ViT (Dosovitskiy et al., 2021) and DINOv2 (Oquab et al., 2024), which differ by two scales a
 * layer.
 */
final class VisionTransformer implements Backbone {
  static final Config DINOV2_SMALL = new Config(384, 14, 12, 6, 1536, 37, 1e-6, true, true);

  private static final String PATCHES = "embeddings.patch_embeddings.projection";
  private static final String CLASS_TOKEN = "embeddings.cls_token";
  private static final String POSITIONS = "embeddings.position_embeddings";
  private static final String LAST_NORM = "layernorm";
  private static final String LAYER = "encoder.layer.";
  private static final List<String> PROJECTIONS =
      List.of("attention.attention.query", "attention.attention.key", "attention.attention.value");
  private static final String OUTPUT = "attention.output.dense";

  /**
   * The sizes. Tensors go by DINOv2's names.
   *
   * @param hidden the width inside a layer's perceptron
   * @param grid the side of the table of positions
   * @param scaled whether each half of a layer ends in a learned scale
   * @param biased whether queries, keys and values have biases
   */
  record Config(
      int width,
      int patch,
      int layers,
      int heads,
      int hidden,
      int grid,
      double epsilon,
      boolean scaled,
      boolean biased)
      implements Backbone.Config {
    @Override
    public String standardName(String saved) {
      return saved
          .replaceFirst("^(vit|dinov2)\\.", "")
          .replace("layernorm_before", "norm1")
          .replace("layernorm_after", "norm2")
          .replace("intermediate.dense", "mlp.fc1")
          .replaceFirst("(\\d)\\.output\\.dense", "$1.mlp.fc2");
    }

    @Override
    public boolean isOfLayer(String name) {
      return name.startsWith(LAYER);
    }

    @Override
    public Map<String, int[]> shapes() {
      Map<String, int[]> shapes = new LinkedHashMap<>();
      BiConsumer<String, int[]> pair =
          (name, shape) -> {
            shapes.put(name + ".weight", shape);
            shapes.put(name + ".bias", new int[] {shape[0]});
          };
      shapes.put(CLASS_TOKEN, new int[] {1, 1, width});
      shapes.put(POSITIONS, new int[] {1, 1 + grid * grid, width});
      pair.accept(PATCHES, new int[] {width, 3, patch, patch});
      pair.accept(LAST_NORM, new int[] {width});
      for (int index = 0; index < layers; index++) {
        String layer = LAYER + index + ".";
        for (String projection : PROJECTIONS) {
          pair.accept(layer + projection, new int[] {width, width});
          if (!biased) {
            shapes.remove(layer + projection + ".bias");
          }
        }
        pair.accept(layer + OUTPUT, new int[] {width, width});
        pair.accept(layer + "mlp.fc1", new int[] {hidden, width});
        pair.accept(layer + "mlp.fc2", new int[] {width, hidden});
        for (int half = 1; half <= 2; half++) {
          pair.accept(layer + "norm" + half, new int[] {width});
          if (scaled) {
            shapes.put(layer + "layer_scale" + half + ".lambda1", new int[] {width});
          }
        }
      }
      return shapes;
    }

    @Override
    public Backbone build(Map<String, Weights> weights, Kernels kernels) {
      return new VisionTransformer(this, weights, kernels);
    }
  }

  /** The arguments of a layer's two halves. */
  private record Block(List<Tensor> attention, List<Tensor> perceptron) {}

  private final Config config;
  private final Kernels kernels;
  private final List<Block> blocks = new ArrayList<>();
  private final List<Tensor> stem;
  private final List<Tensor> lastNorm;
  private final Tensor positions;
  private final Map<List<Integer>, Tensor> resizedPositions = new ConcurrentHashMap<>();

  private VisionTransformer(Config config, Map<String, Weights> weights, Kernels kernels) {
    this.config = config;
    this.kernels = kernels;
    Function<String, Tensor> read = name -> Kernels.tensor(weights, name);
    Function<String, Tensor> kept = name -> kernels.keep(() -> read.apply(name));
    Tensor epsilon = kernels.keep(() -> Tensor.scalar(config.epsilon));
    stem =
        List.of(
            // Pixels arrive with their channels last. This one product stays in float32.
            kernels.keep(
                () ->
                    kernels.call(
                        "pack",
                        List.of(
                            read.apply(PATCHES + ".weight")
                                .reshape(config.width, 3, -1)
                                .transposed()
                                .reshape(config.width, -1)),
                        Kernels.FLOAT32)),
            kept.apply(PATCHES + ".bias"),
            kept.apply(CLASS_TOKEN));
    positions = kept.apply(POSITIONS);
    lastNorm = List.of(kept.apply(LAST_NORM + ".weight"), kept.apply(LAST_NORM + ".bias"), epsilon);
    for (int index = 0; index < config.layers; index++) {
      String layer = LAYER + index + ".";
      Function<String, Tensor> own = name -> read.apply(layer + name);
      Function<String, Tensor> stacked =
          ending ->
              PROJECTIONS.stream()
                  .map(name -> own.apply(name + ending))
                  .reduce(Tensor::followedBy)
                  .orElseThrow();
      Supplier<Tensor> zeros = () -> Tensor.of(new float[3 * config.width], 3 * config.width);
      blocks.add(
          new Block(
              half(
                  own,
                  1,
                  () -> stacked.apply(".weight"),
                  config.biased ? () -> stacked.apply(".bias") : zeros,
                  OUTPUT,
                  epsilon),
              half(
                  own,
                  2,
                  () -> own.apply("mlp.fc1.weight"),
                  () -> own.apply("mlp.fc1.bias"),
                  "mlp.fc2",
                  epsilon)));
    }
  }

  /** Prepares a norm and two dense layers, with the half's scale folded into the second. */
  private List<Tensor> half(
      Function<String, Tensor> read,
      int half,
      Supplier<Tensor> weight,
      Supplier<Tensor> bias,
      String last,
      Tensor epsilon) {
    Supplier<Tensor> scale =
        () -> config.scaled ? read.apply("layer_scale" + half + ".lambda1") : Tensor.scalar(1);
    return List.of(
        kernels.keep(() -> read.apply("norm" + half + ".weight")),
        kernels.keep(() -> read.apply("norm" + half + ".bias")),
        kernels.prepare("pack", weight),
        kernels.prepare("cast", bias),
        kernels.prepare(
            "pack", () -> read.apply(last + ".weight").times(scale.get().reshape(-1, 1))),
        kernels.prepare("cast", () -> read.apply(last + ".bias").times(scale.get())),
        epsilon);
  }

  @Override
  public Tensor features(Tensor images) {
    Tensor places =
        resizedPositions.computeIfAbsent(
            List.of(images.size(2) / config.patch, images.size(3) / config.patch),
            grid ->
                kernels.keep(
                    () ->
                        kernels.call(
                            "positions",
                            List.of(positions),
                            config.grid,
                            grid.get(0),
                            grid.get(1))));
    Tensor tokens =
        kernels.call(
            "tokens", List.of(images, stem.get(0), stem.get(1), stem.get(2), places), config.patch);
    for (Block block : blocks) {
      tokens = kernels.call("attend", after(tokens, block.attention), config.heads, kernels.type);
      tokens = kernels.call("feed", after(tokens, block.perceptron), kernels.type);
    }
    return kernels.call("norm", after(tokens, lastNorm));
  }

  private static List<Tensor> after(Tensor first, List<Tensor> rest) {
    return Stream.concat(Stream.of(first), rest.stream()).toList();
  }
}
