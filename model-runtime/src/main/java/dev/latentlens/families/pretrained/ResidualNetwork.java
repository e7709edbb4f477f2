package dev.latentlens.families.pretrained;

import dev.latentlens.nn.ResNet;
import dev.latentlens.nn.Weights;
import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Tensor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A ResNet of any depth, for inference alone: each batch norm is folded into its convolution. The
 * one that trains is {@link ResNet}.
 */
final class ResidualNetwork implements Backbone {
  private static final double EPSILON = 1e-5;
  private static final List<String> NORM =
      List.of(".weight", ".bias", ".running_mean", ".running_var");

  /** A convolution and the norm after it, under torchvision's names. */
  private record Convolution(String name, String norm, int in, int out, int kernel, int stride) {}

  private record Block(List<Convolution> branch, Optional<Convolution> bypass) {}

  /**
   * The sizes.
   *
   * @param widths the channels that each stage gives
   * @param firstStrided whether the first stage halves the sides too
   * @param earlyStride whether a bottleneck halves them in its first convolution, and not its
   *     second
   */
  record Config(
      int stem,
      List<Integer> depths,
      List<Integer> widths,
      boolean bottleneck,
      boolean firstStrided,
      boolean earlyStride)
      implements Backbone.Config {
    @Override
    public int width() {
      return widths.get(widths.size() - 1);
    }

    @Override
    public int patch() {
      return (firstStrided ? 4 : 2) << depths.size();
    }

    @Override
    public String standardName(String saved) {
      return ResNet.standardName(saved);
    }

    @Override
    public boolean isOfLayer(String name) {
      return name.startsWith("layer") && !name.endsWith("num_batches_tracked");
    }

    private Convolution first() {
      return new Convolution("conv1", "bn1", 3, stem, 7, 2);
    }

    private List<Block> blocks() {
      List<Block> blocks = new ArrayList<>();
      int channels = stem;
      for (int stage = 0; stage < depths.size(); stage++) {
        for (int index = 0; index < depths.get(stage); index++) {
          int stride = index == 0 && (stage > 0 || firstStrided) ? 2 : 1;
          blocks.add(
              block(
                  "layer" + (stage + 1) + "." + index + ".", channels, widths.get(stage), stride));
          channels = widths.get(stage);
        }
      }
      return blocks;
    }

    private Block block(String name, int in, int out, int stride) {
      int[] channels =
          bottleneck ? new int[] {in, out / 4, out / 4, out} : new int[] {in, out, out};
      int strided = bottleneck && !earlyStride ? 1 : 0;
      return new Block(
          IntStream.range(0, channels.length - 1)
              .mapToObj(
                  i ->
                      new Convolution(
                          name + "conv" + (i + 1),
                          name + "bn" + (i + 1),
                          channels[i],
                          channels[i + 1],
                          bottleneck && i != 1 ? 1 : 3,
                          i == strided ? stride : 1))
              .toList(),
          Optional.of(
                  new Convolution(name + "downsample.0", name + "downsample.1", in, out, 1, stride))
              .filter(bypass -> in != out || stride > 1));
    }

    private List<Convolution> convolutions() {
      return Stream.concat(
              Stream.of(first()),
              blocks().stream()
                  .flatMap(block -> Stream.concat(block.branch.stream(), block.bypass.stream())))
          .toList();
    }

    @Override
    public Map<String, int[]> shapes() {
      Map<String, int[]> shapes = new LinkedHashMap<>();
      for (Convolution layer : convolutions()) {
        shapes.put(
            layer.name + ".weight", new int[] {layer.out, layer.in, layer.kernel, layer.kernel});
        NORM.forEach(part -> shapes.put(layer.norm + part, new int[] {layer.out}));
      }
      return shapes;
    }

    @Override
    public Backbone build(Map<String, Weights> weights, Kernels kernels) {
      return new ResidualNetwork(this, weights, kernels);
    }
  }

  private final Kernels kernels;
  private final Convolution first;
  private final List<Block> blocks;
  private final Map<Convolution, List<Tensor>> folded = new HashMap<>();

  private ResidualNetwork(Config config, Map<String, Weights> weights, Kernels kernels) {
    this.kernels = kernels;
    first = config.first();
    blocks = config.blocks();
    for (Convolution layer : config.convolutions()) {
      Function<String, Tensor> norm = part -> Kernels.tensor(weights, layer.norm + part);
      Supplier<Tensor> scale =
          () -> norm.apply(".weight").over(norm.apply(".running_var").plus(EPSILON).sqrt());
      folded.put(
          layer,
          List.of(
              kernels.prepare(
                  "kernel",
                  () ->
                      Kernels.tensor(weights, layer.name + ".weight")
                          .times(scale.get().reshape(-1, 1, 1, 1))),
              kernels.prepare(
                  "cast",
                  () ->
                      norm.apply(".bias").minus(norm.apply(".running_mean").times(scale.get())))));
    }
  }

  private Tensor apply(Convolution layer, Tensor maps) {
    List<Tensor> weights = Objects.requireNonNull(folded.get(layer));
    return kernels.call(
        "convolve", List.of(maps, weights.get(0), weights.get(1)), layer.stride, layer.kernel / 2);
  }

  @Override
  public Tensor features(Tensor images) {
    Tensor maps =
        Scope.constant(() -> Operators.maxPool(Operators.reluInPlace(apply(first, images)), 3, 1));
    for (Block block : blocks) {
      Tensor input = maps;
      maps = Scope.constant(() -> apply(block, input));
    }
    return kernels.call("with_mean", List.of(maps));
  }

  private Tensor apply(Block block, Tensor input) {
    Tensor maps = apply(block.branch.get(0), input);
    for (Convolution layer : block.branch.subList(1, block.branch.size())) {
      maps = apply(layer, Operators.reluInPlace(maps));
    }
    return kernels.call(
        "add_relu", List.of(maps, block.bypass.map(layer -> apply(layer, input)).orElse(input)));
  }
}
