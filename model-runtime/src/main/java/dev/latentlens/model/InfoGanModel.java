package dev.latentlens.model;

import dev.latentlens.data.Matrix;
import dev.latentlens.data.PictureShape;
import dev.latentlens.nn.GanLayers;
import dev.latentlens.nn.Layer;
import dev.latentlens.nn.Mode;
import dev.latentlens.nn.Parameters;
import dev.latentlens.tensor.Tensor;

/** An {@link InfoGanNetwork} with weights. Its encoder is Q, which has seen only made pictures. */
public final class InfoGanModel implements Model, Encoder, Decoder, Generator {
  private final InfoGanNetwork network;
  private final Parameters parameters;
  private final GanLayers layers;
  private final Layer generator;
  private final Layer trunk;
  private final Layer realHead;
  private final Layer codeHead;
  private final Lifetime lifetime = new Lifetime();

  InfoGanModel(
      InfoGanNetwork network,
      Parameters parameters,
      GanLayers layers,
      Layer generator,
      Layer trunk,
      Layer realHead,
      Layer codeHead) {
    this.network = network;
    this.parameters = parameters;
    this.layers = layers;
    this.generator = generator;
    this.trunk = trunk;
    this.realHead = realHead;
    this.codeHead = codeHead;
  }

  @Override
  public int latents() {
    return network.latents();
  }

  @Override
  public int noise() {
    return network.noise();
  }

  @Override
  public PictureShape shape() {
    return network.shape();
  }

  /** Returns what the layers were made by, which keeps their spectral norms. */
  public GanLayers layers() {
    return layers;
  }

  /** Returns images in 0..1. */
  public Tensor images(Matrix codes, Matrix noise, Mode mode) {
    int width = latents() + noise();
    float[] inputs = new float[codes.rows() * width];
    for (int row = 0; row < codes.rows(); row++) {
      System.arraycopy(codes.values(), row * latents(), inputs, row * width, latents());
      System.arraycopy(noise.values(), row * noise(), inputs, row * width + latents(), noise());
    }
    return generator.apply(Tensor.of(inputs, codes.rows(), width), mode);
  }

  public Tensor features(Tensor images) {
    return trunk.apply(images);
  }

  /** Returns the logit of each picture's being real. */
  public Tensor realness(Tensor features) {
    return realHead.apply(features);
  }

  public Tensor code(Tensor features) {
    return codeHead.apply(features);
  }

  @Override
  public Encoding encode(byte[] pixels) {
    return lifetime.evaluate(() -> Encoding.of(code(features(Tensor.ofPixels(pixels, shape())))));
  }

  @Override
  public float[] decode(Matrix codes) {
    return decode(codes, new Matrix(codes.rows(), noise(), new float[codes.rows() * noise()]));
  }

  @Override
  public float[] decode(Matrix codes, Matrix noise) {
    return lifetime.evaluate(() -> images(codes, noise, Mode.INFERENCE).toInterleaved());
  }

  @Override
  public void close() {
    lifetime.end(parameters::close);
  }
}
