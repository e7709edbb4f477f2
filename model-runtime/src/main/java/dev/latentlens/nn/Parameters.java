package dev.latentlens.nn;

import dev.latentlens.task.Seeds;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Tensor;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** Named tensors that outlive a step: a network's weights, or an optimiser's moments. */
public final class Parameters implements AutoCloseable {
  private final Map<String, Tensor> tensors = new LinkedHashMap<>();
  private final Set<String> trainable = new HashSet<>();
  private final Map<String, Supplier<float[]>> starts = new HashMap<>();
  private final long seed;

  public Parameters(long seed) {
    this.seed = seed;
  }

  /** Adds a trainable tensor, uniform in ±bound. Its values depend on the seed and name alone. */
  public Tensor uniform(String name, double bound, int... shape) {
    trainable.add(name);
    return drawn(name, random -> (2 * random.nextDouble() - 1) * bound, shape).trainable();
  }

  /** Adds a trainable tensor of normal values, none more than {@code cut} deviations from zero. */
  Tensor normal(String name, double deviation, double cut, int... shape) {
    trainable.add(name);
    return fixedNormal(name, deviation, cut, shape).trainable();
  }

  /** Adds such a tensor that gradients do not reach. */
  Tensor fixedNormal(String name, double deviation, double cut, int... shape) {
    return drawn(
        name,
        random -> {
          double value = random.nextGaussian();
          while (Math.abs(value) > cut) {
            value = random.nextGaussian();
          }
          return value * deviation;
        },
        shape);
  }

  private Tensor drawn(String name, ToDoubleFunction<SplittableRandom> draw, int... shape) {
    return add(
        name,
        () -> {
          SplittableRandom random = Seeds.stream(seed, name, 0);
          float[] values = new float[length(shape)];
          for (int i = 0; i < values.length; i++) {
            values[i] = (float) draw.applyAsDouble(random);
          }
          return values;
        },
        shape);
  }

  /** Adds a tensor with known values that gradients do not reach. */
  public Tensor given(String name, Weights weights) {
    return add(name, weights::values, weights.shape());
  }

  /** Adds a trainable vector that starts at one value. */
  Tensor filled(String name, float value, int length) {
    trainable.add(name);
    return add(name, () -> repeated(value, length), length).trainable();
  }

  /** Adds a tensor of ones that gradients do not reach. */
  public Tensor ones(String name, int... shape) {
    return add(name, () -> repeated(1, length(shape)), shape);
  }

  private static float[] repeated(float value, int length) {
    float[] values = new float[length];
    Arrays.fill(values, value);
    return values;
  }

  /** Adds a tensor of zeros that gradients do not reach. */
  public Tensor zeros(String name, int... shape) {
    return add(name, () -> new float[length(shape)], shape);
  }

  static int length(int... shape) {
    return Arrays.stream(shape).reduce(1, Math::multiplyExact);
  }

  private Tensor add(String name, Supplier<float[]> start, int... shape) {
    if (tensors.containsKey(name)) {
      throw new IllegalArgumentException("two tensors are named " + name);
    }
    Tensor tensor = Scope.evaluate(() -> Tensor.of(start.get(), shape).keep());
    starts.put(name, start);
    tensors.put(name, tensor);
    return tensor;
  }

  public Map<String, Tensor> byName() {
    return Collections.unmodifiableMap(tensors);
  }

  /** Returns, in a new map, the trainable tensors whose names start so. */
  public Map<String, Tensor> trainable(String prefix) {
    Map<String, Tensor> found = new LinkedHashMap<>(tensors);
    found.keySet().removeIf(name -> !name.startsWith(prefix) || !trainable.contains(name));
    return found;
  }

  /** Gives the tensors under a prefix the values of their namesakes under another. */
  public void copy(String prefix, Parameters source, String sourcePrefix) {
    tensors.forEach(
        (name, tensor) -> {
          if (name.startsWith(prefix)) {
            tensor.assign(
                Objects.requireNonNull(
                        source.tensors.get(sourcePrefix + name.substring(prefix.length())))
                    .toArray());
          }
        });
  }

  /** Gives the tensors under a prefix the values that they started with. */
  public void restart(String prefix) {
    tensors.forEach(
        (name, tensor) -> {
          if (name.startsWith(prefix)) {
            tensor.assign(Objects.requireNonNull(starts.get(name)).get());
          }
        });
  }

  public Map<String, Weights> save() {
    Map<String, Weights> saved = new LinkedHashMap<>();
    tensors.forEach(
        (name, tensor) -> saved.put(name, new Weights(tensor.shape(), tensor.toArray())));
    return saved;
  }

  /** Takes the values of every tensor from a checkpoint, which may hold others too. */
  public void load(Map<String, Weights> saved) throws IOException {
    for (Map.Entry<String, Tensor> entry : tensors.entrySet()) {
      Weights weights = saved.get(entry.getKey());
      if (weights == null || !Arrays.equals(weights.shape(), entry.getValue().shape())) {
        throw new IOException(
            "the checkpoint has no "
                + entry.getKey()
                + " of shape "
                + Arrays.toString(entry.getValue().shape()));
      }
      entry.getValue().assign(weights.values());
    }
  }

  /** Takes the values of those tensors that are given. */
  public void loadSome(Map<String, Weights> some) throws IOException {
    Map<String, Weights> all = save();
    all.putAll(some);
    load(all);
  }

  @Override
  public void close() {
    tensors.values().forEach(Tensor::free);
    tensors.clear();
  }
}
