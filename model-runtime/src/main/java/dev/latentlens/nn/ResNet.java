package dev.latentlens.nn;

import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Tensor;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The networks of He et al. (2016) up to their global pooling, under torchvision's names. */
public enum ResNet {
  EIGHTEEN,
  FIFTY;

  private static final int EXPANSION = 4;
  private static final Pattern HUGGING_FACE_BLOCK =
      Pattern.compile(
          "encoder\\.stages\\.(\\d)\\.layers\\.(\\d+)\\.(?:layer\\.(\\d)|shortcut)\\.(convolution|normalization)");

  private List<Integer> blocks() {
    return this == FIFTY ? List.of(3, 4, 6, 3) : List.of(2, 2, 2, 2);
  }

  private int expansion() {
    return this == FIFTY ? EXPANSION : 1;
  }

  public int features() {
    return 512 * expansion();
  }

  /** Builds it for standardised colour pictures. {@code prefix} starts its weights' names. */
  public Layer build(Parameters parameters, String prefix) {
    return build(parameters, prefix, 3);
  }

  public Layer build(Parameters parameters, String prefix, int inputs) {
    Layers layers = new Layers(parameters);
    Layer network =
        layers
            .unbiased(prefix + "conv1", inputs, 64, 7, 2, 3)
            .then(layers.batchNorm(prefix + "bn1", 64))
            .then(Layer.RELU)
            .then(maps -> Operators.maxPool(maps, 3, 1));
    int channels = 64;
    for (int stage = 0; stage < blocks().size(); stage++) {
      for (int block = 0; block < blocks().get(stage); block++) {
        String name = prefix + "layer" + (stage + 1) + "." + block + ".";
        int stride = block == 0 && stage > 0 ? 2 : 1;
        network = network.then(block(layers, name, channels, 64 << stage, stride));
        channels = expansion() * (64 << stage);
      }
    }
    return network.then(Operators::averagePool);
  }

  private static Layer bottleneck(Layers layers, String name, int in, int width, int stride) {
    return layers
        .unbiased(name + "conv1", in, width, 1, 1, 0)
        .then(layers.batchNorm(name + "bn1", width))
        .then(Layer.RELU)
        .then(layers.unbiased(name + "conv2", width, width, 3, stride, 1))
        .then(layers.batchNorm(name + "bn2", width))
        .then(Layer.RELU)
        .then(layers.unbiased(name + "conv3", width, EXPANSION * width, 1, 1, 0))
        .then(layers.batchNorm(name + "bn3", EXPANSION * width));
  }

  private static Layer basic(Layers layers, String name, int in, int width, int stride) {
    return layers
        .unbiased(name + "conv1", in, width, 3, stride, 1)
        .then(layers.batchNorm(name + "bn1", width))
        .then(Layer.RELU)
        .then(layers.unbiased(name + "conv2", width, width, 3, 1, 1))
        .then(layers.batchNorm(name + "bn2", width));
  }

  private Layer block(Layers layers, String name, int in, int width, int stride) {
    int out = expansion() * width;
    Layer branch =
        this == FIFTY
            ? bottleneck(layers, name, in, width, stride)
            : basic(layers, name, in, width, stride);
    Layer bypass =
        in == out
            ? Layer.IDENTITY
            : layers
                .unbiased(name + "downsample.0", in, out, 1, stride, 0)
                .then(layers.batchNorm(name + "downsample.1", out));
    return (maps, mode) ->
        Operators.reluInPlace(branch.apply(maps, mode).plus(bypass.apply(maps, mode)));
  }

  /** Picks this network's weights out of a file's tensors, and names them under a prefix. */
  public Map<String, Weights> among(Map<String, Weights> saved, String prefix) throws IOException {
    Map<String, Weights> found = new TreeMap<>();
    saved.forEach((name, weights) -> found.put(prefix + standardName(name), weights));
    try (Parameters backbone = new Parameters(0)) {
      build(backbone, prefix);
      for (Map.Entry<String, Tensor> needed : backbone.byName().entrySet()) {
        Weights weights = found.get(needed.getKey());
        int[] shape = needed.getValue().shape();
        if (weights == null || !Arrays.equals(weights.shape(), shape) || !weights.isFinite()) {
          throw new IOException(
              "not the weights of a ResNet-"
                  + (this == FIFTY ? 50 : 18)
                  + ": it has no sound "
                  + needed.getKey().substring(prefix.length())
                  + " of shape "
                  + Arrays.toString(shape));
        }
      }
      found.keySet().retainAll(backbone.byName().keySet());
    }
    return found;
  }

  /** Returns torchvision's name for a tensor saved by it, timm or Hugging Face's Transformers. */
  public static String standardName(String saved) {
    String name =
        saved
            .replaceFirst("^((module|model|resnet)\\.)+", "")
            .replace("embedder.embedder.convolution", "conv1")
            .replace("embedder.embedder.normalization", "bn1");
    return HUGGING_FACE_BLOCK
        .matcher(name)
        .replaceFirst(
            found -> {
              boolean convolution = found.group(4).equals("convolution");
              String part =
                  found.group(3) == null
                      ? "downsample." + (convolution ? 0 : 1)
                      : (convolution ? "conv" : "bn") + (Integer.parseInt(found.group(3)) + 1);
              return "layer"
                  + (Integer.parseInt(found.group(1)) + 1)
                  + "."
                  + found.group(2)
                  + "."
                  + part;
            });
  }
}
