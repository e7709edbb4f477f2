package dev.latentlens.model;

import dev.latentlens.data.Matrix;
import dev.latentlens.data.PictureShape;
import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.ScriptModule;
import dev.latentlens.tensor.Tensor;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a {@link ScriptPair}. With no encoder, a picture's code is found by gradient descent. */
final class ScriptModel implements Model, Encoder, Decoder {
  private static final int SEARCH_STEPS = 120;
  private static final double SEARCH_RATE = 0.15;

  /** Keeps a code near the prior along directions that the picture does not decide. */
  private static final double PRIOR_WEIGHT = 0.005;

  private final ScriptPair pair;
  private final @Nullable ScriptModule encoder;
  private final @Nullable ScriptModule decoder;
  private final Lifetime lifetime = new Lifetime();

  ScriptModel(ScriptPair pair, @Nullable ScriptModule encoder, @Nullable ScriptModule decoder) {
    this.pair = pair;
    this.encoder = encoder;
    this.decoder = decoder;
  }

  @Override
  public int latents() {
    return pair.latents();
  }

  @Override
  public PictureShape shape() {
    return pair.shape();
  }

  @Override
  public <C> Optional<C> as(Class<C> capability) {
    return capability.equals(Decoder.class) && decoder == null
        ? Optional.empty()
        : Model.super.as(capability);
  }

  @Override
  public boolean searches() {
    return encoder == null;
  }

  @Override
  public Encoding encode(byte[] pixels) {
    return lifetime.evaluate(
        () -> {
          Tensor images = Tensor.ofPixels(pixels, shape());
          int count = images.size(0);
          // Some encoders give the log-variances after the means.
          Tensor codes =
              encoder == null
                  ? search(images)
                  : encoder
                      .apply(pair.input().fromUnit(images))
                      .reshape(count, -1)
                      .narrow(1, 0, latents());
          return Encoding.of(codes);
        });
  }

  private Tensor search(Tensor images) {
    Supplier<Tensor> zeros =
        () -> Tensor.of(new float[images.size(0) * latents()], images.size(0), latents());
    List<Tensor> codes = List.of(zeros.get().trainable());
    List<Tensor> mean = List.of(zeros.get());
    List<Tensor> square = List.of(zeros.get());
    for (int step = 1; step <= SEARCH_STEPS; step++) {
      int number = step;
      Scope.record(
          () -> {
            Tensor loss =
                pictures(codes.get(0))
                    .minus(images)
                    .square()
                    .sum()
                    .plus(codes.get(0).square().sum().times(PRIOR_WEIGHT));
            Operators.adam(
                codes,
                loss.gradients(codes),
                mean,
                square,
                number,
                SEARCH_RATE * (1 - (number - 1.0) / SEARCH_STEPS),
                0.8,
                0.99,
                0);
            return true;
          });
    }
    return codes.get(0);
  }

  private Tensor pictures(Tensor codes) {
    return pair.output()
        .toUnit(
            ScriptPair.asImages(
                Objects.requireNonNull(decoder).apply(ScriptPair.shaped(codes, pair.codeShape())),
                shape()));
  }

  @Override
  public float[] decode(Matrix codes) {
    float[] values = lifetime.evaluate(() -> pictures(Tensor.of(codes)).toInterleaved());
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.max(0, Math.min(1, values[i]));
    }
    return values;
  }

  @Override
  public void close() {
    lifetime.end(
        () ->
            Stream.concat(Stream.ofNullable(encoder), Stream.ofNullable(decoder))
                .forEach(ScriptModule::close));
  }
}
