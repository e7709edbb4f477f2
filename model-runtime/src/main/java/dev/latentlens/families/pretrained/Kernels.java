package dev.latentlens.families.pretrained;

import dev.latentlens.nn.Weights;
import dev.latentlens.tensor.Devices;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Script;
import dev.latentlens.tensor.Tensor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** A backbone's operators at one precision, and the weights that have been prepared for them. */
final class Kernels implements AutoCloseable {
  /** libtorch's number for the type. */
  static final int FLOAT32 = 6;

  private static final int BFLOAT16 = 15;
  private static final Map<Boolean, Script> SCRIPTS = new ConcurrentHashMap<>();

  /** The type that products are taken in. */
  final int type;

  private final Script script;
  private final List<Tensor> kept = Collections.synchronizedList(new ArrayList<>());

  Kernels(boolean oneDnn, boolean bfloat16) {
    script =
        SCRIPTS.computeIfAbsent(
            oneDnn,
            unused ->
                Script.of(
                    Kernels.class,
                    "backbone.torchscript",
                    oneDnn ? "dense-onednn.torchscript" : "dense-plain.torchscript"));
    type = bfloat16 ? BFLOAT16 : FLOAT32;
  }

  /** Where the processor has no bfloat16 of its own, float32 is the quicker as well. */
  static Kernels quickest(boolean bfloat16) {
    return new Kernels(Devices.isX86(), bfloat16 && Devices.hasBfloat16());
  }

  Tensor call(String function, List<Tensor> tensors, int... numbers) {
    return script.apply(function, tensors, numbers);
  }

  /** Works out a tensor that lasts until this is closed. */
  Tensor keep(Supplier<Tensor> work) {
    Tensor tensor = Scope.evaluate(() -> work.get().keep());
    kept.add(tensor);
    return tensor;
  }

  /** Keeps what a function that takes a tensor and a type makes of one. */
  Tensor prepare(String function, Supplier<Tensor> weight) {
    return keep(() -> call(function, List.of(weight.get()), type));
  }

  static Tensor tensor(Map<String, Weights> weights, String name) {
    Weights found = Objects.requireNonNull(weights.get(name), name);
    return Tensor.of(found.values(), found.shape());
  }

  @Override
  public void close() {
    kept.forEach(Tensor::free);
  }
}
