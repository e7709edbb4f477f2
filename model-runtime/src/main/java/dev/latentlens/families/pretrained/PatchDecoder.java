package dev.latentlens.families.pretrained;

import dev.latentlens.analysis.Moments;
import dev.latentlens.analysis.Pca;
import dev.latentlens.data.Matrix;
import dev.latentlens.nn.Layer;
import dev.latentlens.nn.Layers;
import dev.latentlens.nn.Parameters;
import dev.latentlens.nn.Weights;
import dev.latentlens.task.Progress;
import dev.latentlens.task.Seeds;
import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;

/**
 * Turns maps of patch features into pictures, with convolutions alone, so that it takes a picture
 * of any shape. The features are whitened first.
 */
public final class PatchDecoder {
  /** Starts the names of the weights that are learned. */
  public static final String PREFIX = "decoder.";

  private static final String WHITENING = "whitening.weight";
  private static final String CENTRE = "whitening.bias";
  private static final String LIFT = "lift";
  private static final String FITTED = "fitted";
  private static final int MAX_WHITENED = 384;
  private static final int BLOCKS = 2;
  private static final int MAGNIFICATION = 4;
  private static final int MAX_PICTURES = 1500;
  private static final int MAX_TOKEN_VALUES = 16_000_000;

  /** Of the mean variance. It keeps rounding noise in unused directions from being magnified. */
  private static final double FLOOR = 1e-3;

  private static final double RIDGE = 0.01;

  /** A shift by the plain difference between two groups' mean patches is hard to see. */
  private static final double EDIT_GAIN = 2;

  private final double scale;
  private final Tensor whitening;
  private final Tensor centre;
  private final Tensor lift;
  private final Tensor fitted;
  private final Layer stem;
  private final Layer body;

  public PatchDecoder(PretrainedNetwork network, Parameters parameters) {
    int whitened = whitenedWidth(network);
    int width = network.decoderWidth();
    whitening = parameters.zeros(WHITENING, whitened, network.latents(), 1, 1);
    centre = parameters.zeros(CENTRE, whitened);
    lift = parameters.zeros(LIFT, network.latents(), whitened);
    fitted = parameters.zeros(FITTED, 1);
    scale = (double) network.shape().width() / MAGNIFICATION / network.grid();
    Layers layers = new Layers(parameters);
    // A large patch is first spread over four places, which can then differ.
    stem =
        scale > 1.5
            ? layers
                .convolution(PREFIX + "stem", whitened, 4 * width, 1, 1, 0)
                .then(Operators::shufflePixels)
            : layers.convolution(PREFIX + "stem", whitened, width, 1, 1, 0);
    Layer blocks = Layer.IDENTITY;
    for (int block = 0; block < BLOCKS; block++) {
      Layer branch =
          layers
              .convolution(PREFIX + "block" + block + ".first", width, width, 3, 1, 1)
              .then(Layer.RELU)
              .then(
                  layers.convolution(PREFIX + "block" + block + ".second", width, width, 3, 1, 1));
      blocks = blocks.then((Tensor maps) -> branch.apply(maps).plus(maps));
    }
    int narrow = Math.max(1, width / 3);
    body =
        blocks
            .then(layers.convolution(PREFIX + "double", width, 4 * narrow, 3, 1, 1))
            .then(Layer.RELU)
            .then(Operators::shufflePixels)
            .then(layers.convolution(PREFIX + "pixels", narrow, 4 * 3, 3, 1, 1))
            .then(Operators::shufflePixels)
            .then((Tensor images) -> images.plus(0.5));
  }

  private static int whitenedWidth(PretrainedNetwork network) {
    return Math.min(MAX_WHITENED, network.latents());
  }

  /** Tells whether {@link #start} has been loaded. A run of the map alone never has it. */
  boolean isFitted() {
    return fitted.item() > 0;
  }

  public Tensor whitened(Tensor patchMaps) {
    return Operators.convolve(patchMaps, whitening, centre, 1, 0);
  }

  /** Returns the shift of every whitened patch that goes with each row's shift of the embedding. */
  Tensor shift(Tensor embeddings) {
    return Operators.product(embeddings, lift)
        .reshape(embeddings.size(0), -1, 1, 1)
        .times(EDIT_GAIN);
  }

  /** Returns pictures in about 0..1. */
  public Tensor pictures(Tensor whitenedMaps) {
    IntUnaryOperator side = axis -> (int) Math.max(1, Math.round(whitenedMaps.size(axis) * scale));
    return body.apply(
        Operators.resize(stem.apply(whitenedMaps), side.applyAsInt(2), side.applyAsInt(3)));
  }

  /**
   * Fits what is not learned to some items: the whitening, and the least-squares map from an
   * embedding to the mean whitened patch.
   */
  public static Map<String, Weights> start(
      EmbeddedPictures pictures, int[] items, Progress progress) {
    int width = pictures.network.latents();
    int[] sample = Arrays.copyOf(items, Math.min(items.length, MAX_PICTURES));
    int places = pictures.network.grid() * pictures.network.grid();
    int taken = Math.max(1, Math.min(places, MAX_TOKEN_VALUES / width / sample.length));
    SplittableRandom random = Seeds.stream(0, "patches", 0);
    List<float[]> tokens = new ArrayList<>();
    List<float[]> means = new ArrayList<>();
    for (int item : sample) {
      progress.report("Preparing the decoder", 0, 0);
      Matrix patches = new Matrix(places, width, pictures.patches(item));
      Arrays.stream(Seeds.permutation(places, random), 0, taken)
          .mapToObj(patches::row)
          .forEach(tokens::add);
      means.add(
          Matrix.ofRow(Moments.byColumn(patches).stream().mapToDouble(Moments::mean).toArray())
              .values());
    }
    Matrix table = Matrix.ofRows(tokens);
    Pca pca = Pca.fit(table);
    double variance = Arrays.stream(Moments.variances(table)).sum();
    int kept = whitenedWidth(pictures.network);
    double[] scales =
        Arrays.stream(pca.explained(), 0, kept)
            .map(share -> 1 / Math.sqrt(variance * (share + FLOOR / width) + 1e-12))
            .toArray();
    Matrix embeddings = pictures.embeddings(sample);
    return Scope.evaluate(
        () -> {
          Tensor whitening =
              Tensor.of(Components.axesOf(pca).slice(0, kept))
                  .times(Tensor.of(Matrix.ofRow(scales)).transposed());
          Tensor centre =
              Operators.product(Tensor.of(Matrix.ofRow(table.mean())), whitening.transposed())
                  .times(-1);
          Tensor lift =
              regression(
                  Tensor.of(embeddings),
                  Operators.product(Tensor.of(Matrix.ofRows(means)), whitening.transposed()));
          return new TreeMap<>(
              Map.of(
                  WHITENING,
                      new Weights(new int[] {kept, width, 1, 1}, whitening.toMatrix().values()),
                  CENTRE, new Weights(new int[] {kept}, centre.toArray()),
                  LIFT, Weights.of(lift.toMatrix()),
                  FITTED, new Weights(new int[] {1}, new float[] {1})));
        });
  }

  private static Tensor regression(Tensor inputs, Tensor targets) {
    Tensor centred = inputs.minus(inputs.mean(0));
    double ridge = RIDGE * centred.square().sum().item() / inputs.size(1) + 1e-6;
    return Operators.solve(
        Operators.product(centred.transposed(), centred)
            .plus(Tensor.identity(inputs.size(1)).times(ridge)),
        Operators.product(centred.transposed(), targets.minus(targets.mean(0))));
  }
}
