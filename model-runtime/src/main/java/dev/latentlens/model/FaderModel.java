package dev.latentlens.model;

import dev.latentlens.data.Matrix;
import dev.latentlens.data.PictureShape;
import dev.latentlens.nn.Layer;
import dev.latentlens.nn.Mode;
import dev.latentlens.nn.Parameters;
import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Tensor;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** A {@link FaderNetwork} with weights. Its tensors hold pictures in −1..1. */
public final class FaderModel implements Model, Encoder, Decoder, Conditioned {
  private static final double EMPHASIS_PER_ERROR = 5;

  private final FaderNetwork network;
  private final Attributes attributes;
  private final Parameters parameters;
  private final List<Layer> down;
  private final List<Layer> up;
  private final Layer pattern;
  private final Optional<Tensor> judgeErrors;
  private final Layer judge;
  private final Lifetime lifetime = new Lifetime();

  FaderModel(
      FaderNetwork network,
      Parameters parameters,
      List<Layer> down,
      List<Layer> up,
      Layer pattern,
      Layer judge,
      Optional<Tensor> judgeErrors) {
    this.judgeErrors = judgeErrors;
    this.pattern = pattern;
    this.network = network;
    this.parameters = parameters;
    this.down = down;
    this.up = up;
    this.judge = judge;
    attributes = new Attributes(network.attributes());
  }

  @Override
  public int latents() {
    return network.latents();
  }

  @Override
  public PictureShape shape() {
    return network.shape();
  }

  @Override
  public Attributes attributes() {
    return attributes;
  }

  /** Returns the codes, as maps. */
  public Tensor code(Tensor images, Mode mode) {
    Tensor maps = images;
    for (Layer block : down.subList(0, network.codeLevel())) {
      maps = block.apply(maps, mode);
    }
    return maps;
  }

  /** Returns codes with the noise that the decoder and the latent critic get in training. */
  public Tensor noisy(Tensor codes, Mode mode) {
    return network.codeNoise() > 0 && mode instanceof Mode.Training training
        ? codes.plus(Tensor.normal(training.random(), codes.shape()).times(network.codeNoise()))
        : codes;
  }

  public Tensor images(Tensor codes, Tensor conditions, Mode mode) {
    Deque<Tensor> skipped = new ArrayDeque<>();
    Tensor maps = codes;
    for (Layer block : down.subList(network.codeLevel(), down.size())) {
      skipped.push(maps);
      maps = block.apply(maps, mode);
    }
    for (int level = up.size(); level > 0; level--) {
      if (network.isSkipped(level)) {
        maps = Operators.joinChannels(maps, skipped.pop());
      }
      maps = up.get(level - 1).apply(Operators.joinChannels(maps, conditions), mode);
      if (network.patterned() && level == up.size()) {
        maps = maps.plus(pattern.apply(conditions));
      }
    }
    return maps;
  }

  /**
   * Moves conditions on, away from the other values. A decoder draws a class's average, and where
   * classes overlap that is a faint case of it. So the more real pictures the judge gets wrong, the
   * more an attribute is overstated; one that is always plain is left as it is.
   */
  public Tensor emphasised(Tensor conditions) {
    if (judgeErrors.isEmpty()) {
      return conditions;
    }
    float[] errors = judgeErrors.get().toArray();
    float[] values = conditions.toMatrix().values();
    for (int index = 0; index < errors.length; index++) {
      int size = attributes.get(index).size();
      double emphasis = Math.min(network.emphasis(), EMPHASIS_PER_ERROR * errors[index]);
      for (int start = attributes.offset(index);
          start < values.length;
          start += attributes.width()) {
        for (int i = start; i < start + size; i++) {
          values[i] += (float) (emphasis * (size * values[i] - 1) / (size - 1));
        }
      }
    }
    return Tensor.of(values, conditions.shape());
  }

  /** Returns the judge's score for each value of each attribute. */
  public Tensor verdicts(Tensor images) {
    return judge.apply(images);
  }

  @Override
  public Encoding encode(byte[] pixels) {
    return lifetime.evaluate(() -> Encoding.of(code(signed(pixels), Mode.INFERENCE)));
  }

  @Override
  public float[] decode(Matrix codes) {
    return decode(codes, attributes.commonest(codes.rows()));
  }

  @Override
  public float[] decode(Matrix codes, Matrix conditions) {
    int level = network.codeLevel();
    int side = network.sideAfter(level);
    return lifetime.evaluate(
        () ->
            Scale.SIGNED
                .toUnit(
                    images(
                        Tensor.of(
                            codes.values(), codes.rows(), network.channelsAfter(level), side, side),
                        emphasised(Tensor.of(conditions)),
                        Mode.INFERENCE))
                .toInterleaved());
  }

  @Override
  public Matrix judge(byte[] pixels) {
    return lifetime.evaluate(() -> verdicts(signed(pixels)).toMatrix());
  }

  private Tensor signed(byte[] pixels) {
    return Scale.SIGNED.fromUnit(Tensor.ofPixels(pixels, shape()));
  }

  @Override
  public void close() {
    lifetime.end(parameters::close);
  }
}
