package dev.latentlens.training.autoencoder;

import dev.latentlens.data.PictureShape;
import dev.latentlens.model.ConvolutionalAutoencoder;
import dev.latentlens.model.Scale;
import dev.latentlens.nn.Parameters;
import dev.latentlens.nn.Weights;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.Safetensors;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.Setup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Convolutions that never learn: VGG-19 with batch norm, or those of another run's encoder. */
final class FeatureNetwork {
  private static final String VGG = Setup.FROZEN + "features.";
  private static final String CONVOLUTION = "encoder.conv";
  private static final String ENCODER = Setup.FROZEN + CONVOLUTION;

  // These number the layers as torchvision does. A convolution is followed by batch norm and ReLU.
  private static final List<Integer> CONVOLUTIONS =
      List.of(0, 3, 7, 10, 14, 17, 20, 23, 27, 30, 33, 36, 40, 43);
  private static final Set<Integer> POOLED_BEFORE = Set.of(7, 14, 27, 40);
  private static final Set<Integer> TAPPED_BEFORE_NORM = Set.of(14, 43);
  private static final Set<Integer> TAPPED_AFTER_RELU = Set.of(23, 33);
  private static final int LAST = 43;
  private static final List<String> NORM =
      List.of(".weight", ".bias", ".running_mean", ".running_var");

  private final Map<String, Tensor> tensors;

  FeatureNetwork(Map<String, Tensor> tensors) {
    if (!tensors.containsKey(VGG + "0.weight") && !tensors.containsKey(ENCODER + "0.weight")) {
      throw new BadInputException(
          "the run is damaged: model/"
              + RunFolder.STARTING_WEIGHTS
              + " no longer holds the features");
    }
    this.tensors = tensors;
  }

  /** Reads a file or a run, for a new run to keep. An empty source gives an untrained encoder. */
  static Map<String, Weights> read(String source, PictureShape shape) {
    Path path = Path.of(source);
    try {
      if (source.isEmpty()) {
        try (Parameters untrained = new Parameters(0)) {
          ConvolutionalAutoencoder.forPictures(shape, 1, false, false).build(untrained);
          return convolutionsOf(untrained.save());
        }
      }
      return Files.isDirectory(path)
          ? ofRun(new RunFolder(path), shape)
          : ofVgg(Safetensors.read(path));
    } catch (IOException e) {
      throw BadInputException.at(path, e);
    }
  }

  private static Map<String, Weights> ofRun(RunFolder run, PictureShape shape) throws IOException {
    if (!(run.architecture(run.manifest()) instanceof ConvolutionalAutoencoder network)) {
      throw new IOException(
          "features come only from the run of a convolutional auto-encoder or VAE");
    } else if (network.shape().channels() != shape.channels()
        || (shape.width() >> network.widths().size()) == 0) {
      throw new IOException(
          "its encoder is for "
              + network.shape()
              + " pictures, and cannot take "
              + shape
              + " ones");
    }
    return convolutionsOf(
        run.checkpoints()
            .newest(Progress.NONE)
            .orElseThrow(() -> new IOException("it has no checkpoint yet"))
            .tensors());
  }

  private static Map<String, Weights> convolutionsOf(Map<String, Weights> all) {
    Map<String, Weights> kept = new TreeMap<>();
    all.forEach(
        (name, weights) -> {
          if (name.startsWith(CONVOLUTION)) {
            kept.put(Setup.FROZEN + name, weights);
          }
        });
    return kept;
  }

  private static Map<String, Weights> ofVgg(Map<String, Weights> file) throws IOException {
    Map<String, Weights> found = new HashMap<>();
    file.forEach(
        (name, weights) -> found.put(name.replaceFirst("^(.*\\.)?features\\.", ""), weights));
    Map<String, int[]> needed = new LinkedHashMap<>();
    int channels = 3;
    for (int layer : CONVOLUTIONS) {
      int out =
          Optional.ofNullable(found.get(layer + ".bias"))
              .map(bias -> bias.values().length)
              .orElse(channels);
      needed.put(layer + ".weight", new int[] {out, channels, 3, 3});
      needed.put(layer + ".bias", new int[] {out});
      NORM.stream()
          .filter(part -> layer != LAST)
          .forEach(part -> needed.put((layer + 1) + part, new int[] {out}));
      channels = out;
    }
    Map<String, Weights> kept = new TreeMap<>();
    for (Map.Entry<String, int[]> need : needed.entrySet()) {
      Weights weights = found.get(need.getKey());
      if (weights == null
          || !Arrays.equals(weights.shape(), need.getValue())
          || !weights.isFinite()) {
        throw new IOException(
            "not the weights of torchvision's vgg19_bn: it has no sound features." + need.getKey());
      }
      kept.put(VGG + need.getKey(), weights);
    }
    return kept;
  }

  /**
   * Returns the mean squared difference of the features, summed over the layers that are tapped.
   */
  Tensor error(Tensor decoded, Tensor images) {
    List<Tensor> wanted = features(images);
    List<Tensor> got = features(decoded);
    return IntStream.range(0, got.size())
        .mapToObj(tap -> got.get(tap).minus(wanted.get(tap)).square().mean())
        .reduce(Tensor::plus)
        .orElseThrow();
  }

  private Tensor named(String name) {
    return Objects.requireNonNull(tensors.get(name), name);
  }

  private List<Tensor> features(Tensor images) {
    return tensors.containsKey(VGG + "0.weight") ? vggFeatures(images) : encoderFeatures(images);
  }

  private List<Tensor> encoderFeatures(Tensor images) {
    List<Tensor> taps = new ArrayList<>();
    Tensor maps = images;
    for (int level = 0; tensors.containsKey(ENCODER + level + ".weight"); level++) {
      maps =
          Operators.reluInPlace(
              Operators.convolve(
                  maps,
                  named(ENCODER + level + ".weight"),
                  named(ENCODER + level + ".bias"),
                  2,
                  1));
      taps.add(maps);
    }
    return taps;
  }

  private List<Tensor> vggFeatures(Tensor images) {
    List<Tensor> taps = new ArrayList<>();
    // Standardising by channel also repeats a grey picture three times.
    Tensor maps = Scale.IMAGENET.fromUnit(images);
    for (int layer : CONVOLUTIONS) {
      maps =
          Operators.convolve(
              POOLED_BEFORE.contains(layer) ? Operators.maxPool(maps, 2, 0) : maps,
              named(VGG + layer + ".weight"),
              named(VGG + layer + ".bias"),
              1,
              1);
      if (TAPPED_BEFORE_NORM.contains(layer)) {
        taps.add(maps);
      }
      if (layer != LAST) {
        List<Tensor> norm = NORM.stream().map(part -> named(VGG + (layer + 1) + part)).toList();
        maps =
            Operators.reluInPlace(
                Operators.batchNorm(
                    maps, norm.get(0), norm.get(1), norm.get(2), norm.get(3), false));
      }
      if (TAPPED_AFTER_RELU.contains(layer)) {
        taps.add(maps);
      }
    }
    return taps;
  }
}
