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

/** A {@link FaderNetwork} with weights. Its tensors hold pictures in −1..1. */
public final class FaderModel implements Model, Encoder, Decoder, Conditioned {
  private final FaderNetwork network;
  private final Attributes attributes;
  private final Parameters parameters;
  private final List<Layer> down;
  private final List<Layer> up;
  private final Layer judge;
  private final Lifetime lifetime = new Lifetime();

  FaderModel(
      FaderNetwork network, Parameters parameters, List<Layer> down, List<Layer> up, Layer judge) {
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
    }
    return maps;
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
                        Tensor.of(conditions),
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
