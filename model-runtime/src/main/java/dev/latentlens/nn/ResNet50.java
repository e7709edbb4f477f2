package dev.latentlens.nn;

import dev.latentlens.tensor.Operators;
import java.util.regex.Pattern;

/** The network of He et al. (2016) up to its global pooling, under torchvision's names. */
public final class ResNet50 {
  public static final int FEATURES = 2048;

  private static final int[] BLOCKS = {3, 4, 6, 3};
  private static final int EXPANSION = 4;
  private static final Pattern HUGGING_FACE_BLOCK =
      Pattern.compile(
          "encoder\\.stages\\.(\\d)\\.layers\\.(\\d)\\.(?:layer\\.(\\d)|shortcut)\\.(convolution|normalization)");

  private ResNet50() {}

  /** Builds it for standardised colour pictures. {@code prefix} starts its weights' names. */
  public static Layer build(Parameters parameters, String prefix) {
    Layers layers = new Layers(parameters);
    Layer network =
        layers
            .unbiased(prefix + "conv1", 3, 64, 7, 2, 3)
            .then(layers.batchNorm(prefix + "bn1", 64))
            .then(Layer.RELU)
            .then(maps -> Operators.maxPool(maps, 3, 1));
    int channels = 64;
    for (int stage = 0; stage < BLOCKS.length; stage++) {
      for (int block = 0; block < BLOCKS[stage]; block++) {
        String name = prefix + "layer" + (stage + 1) + "." + block + ".";
        int stride = block == 0 && stage > 0 ? 2 : 1;
        network = network.then(bottleneck(layers, name, channels, 64 << stage, stride));
        channels = EXPANSION * (64 << stage);
      }
    }
    return network.then(Operators::averagePool);
  }

  private static Layer bottleneck(Layers layers, String name, int in, int width, int stride) {
    int out = EXPANSION * width;
    Layer branch =
        layers
            .unbiased(name + "conv1", in, width, 1, 1, 0)
            .then(layers.batchNorm(name + "bn1", width))
            .then(Layer.RELU)
            .then(layers.unbiased(name + "conv2", width, width, 3, stride, 1))
            .then(layers.batchNorm(name + "bn2", width))
            .then(Layer.RELU)
            .then(layers.unbiased(name + "conv3", width, out, 1, 1, 0))
            .then(layers.batchNorm(name + "bn3", out));
    Layer bypass =
        in == out
            ? Layer.IDENTITY
            : layers
                .unbiased(name + "downsample.0", in, out, 1, stride, 0)
                .then(layers.batchNorm(name + "downsample.1", out));
    return (maps, mode) ->
        Operators.reluInPlace(branch.apply(maps, mode).plus(bypass.apply(maps, mode)));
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
