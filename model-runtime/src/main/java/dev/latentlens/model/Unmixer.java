package dev.latentlens.model;

import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.SpectrumPicture;
import dev.latentlens.data.cube.Bundles;
import dev.latentlens.nn.Parameters;
import dev.latentlens.task.BadInputException;
import dev.latentlens.tensor.Tensor;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The capability of saying what pixels are made of. As a decoder it draws graphs of spectra. */
public abstract class Unmixer implements Model, Encoder, Decoder {
  /**
   * The codes of some pixels.
   *
   * @param nonlinearity the share of each pixel's abundances that the linear solver did not give
   */
  public record Unmixing(Matrix codes, float[] nonlinearity) {}

  /**
   * What some codes stand for.
   *
   * @param endmembers for each code in turn, a row a material
   * @param spectra their mixtures, a row a code
   */
  public record Mixture(Matrix endmembers, Matrix spectra) {}

  final UnmixingNetwork network;
  final Lifetime lifetime = new Lifetime();
  private final Parameters parameters;
  private final List<Tensor> bundles;

  Unmixer(UnmixingNetwork network, Parameters parameters) {
    this.network = network;
    this.parameters = parameters;
    bundles =
        IntStream.range(0, network.materials().size())
            .mapToObj(
                k ->
                    parameters.zeros(
                        UnmixingNetwork.bundle(k), network.bundleSizes().get(k), network.bands()))
            .toList();
  }

  public abstract Unmixing unmix(Matrix spectra);

  /** Mixes with abundances that are given apart from the codes, and sum to one. */
  abstract Mixture mix(Matrix abundances, Matrix codes);

  public final Mixture mix(Matrix codes) {
    Matrix shares = abundances(codes);
    float[] values = shares.values();
    for (int first = 0; first < values.length; first += count()) {
      double sum = 0;
      for (int i = first; i < first + count(); i++) {
        values[i] = Math.max(0, values[i]);
        sum += values[i];
      }
      for (int i = first; i < first + count(); i++) {
        values[i] = (float) (sum > 0 ? values[i] / sum : 1.0 / count());
      }
    }
    return mix(shares, codes);
  }

  public final Matrix abundances(Matrix codes) {
    return codes.columns(IntStream.range(0, count()).toArray());
  }

  public final List<String> materials() {
    return network.materials();
  }

  final int count() {
    return materials().size();
  }

  /** Returns the spectra at the middle of the prior. */
  public final Matrix endmembers() {
    return mix(new Matrix(1, latents(), new float[latents()])).endmembers();
  }

  /** Returns the example spectra that it was given. */
  public final Bundles bundles() {
    return lifetime.evaluate(
        () -> new Bundles(materials(), bundles.stream().map(Tensor::toMatrix).toList()));
  }

  /** Keeps the abundances that were changed, and lets the others make up the rest in proportion. */
  @Override
  public final float[] mended(float[] before, float[] next) {
    float[] code = next.clone();
    IntPredicate moved = k -> before[k] != next[k];
    if (IntStream.range(0, count()).noneMatch(moved)) {
      return code;
    }
    IntStream.range(0, count()).forEach(k -> code[k] = Math.max(0, Math.min(1, code[k])));
    double set = IntStream.range(0, count()).filter(moved).mapToDouble(k -> code[k]).sum();
    double rest =
        IntStream.range(0, count()).filter(moved.negate()).mapToDouble(k -> code[k]).sum();
    long others = IntStream.range(0, count()).filter(moved.negate()).count();
    if (Math.abs(set + rest - 1) < 1e-6) {
      return code;
    }
    for (int k = 0; k < count(); k++) {
      if (!moved.test(k)) {
        code[k] = (float) (Math.max(0, 1 - set) * (rest > 1e-9 ? code[k] / rest : 1.0 / others));
      } else if (set > 1 || others == 0) {
        code[k] = (float) (set > 0 ? code[k] / set : 1.0 / count());
      }
    }
    return code;
  }

  @Override
  public final int latents() {
    return network.latents();
  }

  @Override
  public final PictureShape shape() {
    return network.shape();
  }

  @Override
  public final List<StatePart> parts() {
    return Stream.concat(
            Stream.of(new StatePart("Abundances", 0, count(), true, false)),
            IntStream.range(0, network.variability() == 0 ? 0 : count())
                .mapToObj(
                    k ->
                        new StatePart(
                            "Spectrum of " + materials().get(k),
                            count() + k * network.variability(),
                            network.variability(),
                            true,
                            false)))
        .toList();
  }

  @Override
  public final Encoding encode(Dataset dataset, int[] items) {
    return new Encoding(
        unmix(network.seen(dataset).cube().orElseThrow().spectra(items)).codes(), new float[0]);
  }

  @Override
  public final Encoding encode(byte[] pixels) {
    throw new BadInputException("this model takes the pixels of a spectral image, not pictures");
  }

  @Override
  public final float[] decode(Matrix codes) {
    Matrix spectra = mix(codes).spectra();
    int length = shape().length();
    float[] graphs = new float[codes.rows() * length];
    for (int row = 0; row < codes.rows(); row++) {
      byte[] pixels = SpectrumPicture.of(spectra.row(row), network.peak()).pixels();
      for (int i = 0; i < length; i++) {
        graphs[row * length + i] = (pixels[i] & 255) / 255f;
      }
    }
    return graphs;
  }

  @Override
  public final void close() {
    lifetime.end(parameters::close);
  }
}
