package dev.latentlens.tensor;

import ai.djl.pytorch.jni.JniUtils;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Owns the tensors that the calling thread makes while it is open, and frees them together. That
 * holds whatever the operands were, so a product with a weight cannot outlive its step.
 */
public final class Scope {
  private static final ThreadLocal<@Nullable Scope> CURRENT = new ThreadLocal<>();

  private final @Nullable Scope outer = CURRENT.get();
  private final boolean recording;
  private final List<Tensor> tensors = new ArrayList<>();
  private final List<Detour> detours = new ArrayList<>();

  /**
   * An operation that libtorch did not record, as its quickest way forward is not the quickest
   * back.
   *
   * @param backward turns the result's gradient into those of the operands
   */
  record Detour(Tensor result, List<Tensor> operands, Function<Tensor, List<Tensor>> backward) {}

  private Scope(boolean recording) {
    this.recording = recording;
    Engine.prepareThread();
    JniUtils.setGradMode(recording);
    CURRENT.set(this);
  }

  /** Runs work that needs no gradients. */
  public static <T> T evaluate(Supplier<T> work) {
    return new Scope(false).run(work);
  }

  /** Runs work whose operations are recorded for {@link Tensor#gradients}. */
  public static <T> T record(Supplier<T> work) {
    return new Scope(true).run(work);
  }

  /** Works a tensor out with no record of how, and leaves it to the scope that is open. */
  public static Tensor constant(Supplier<Tensor> work) {
    Tensor result = evaluate(() -> work.get().keep());
    current().own(result);
    return result;
  }

  private <T> T run(Supplier<T> work) {
    try {
      return work.get();
    } finally {
      close();
    }
  }

  static Scope current() {
    Scope scope = CURRENT.get();
    if (scope == null) {
      throw new IllegalStateException("tensors can only be made inside a Scope");
    }
    return scope;
  }

  /** Works a result out unrecorded, and notes how its gradient is to be passed on. */
  static Tensor detour(
      Supplier<Tensor> forward, List<Tensor> operands, Function<Tensor, List<Tensor>> backward) {
    Tensor result = constant(forward);
    if (!current().recording) {
      return result;
    }
    // The operands are aliased, since one tensor cannot be in two of a call's lists.
    current()
        .detours
        .add(
            new Detour(
                result.trainable(),
                operands.stream().map(operand -> Script.call("alias", operand)).toList(),
                backward));
    // The next layer may work in place, which libtorch refuses for what a gradient starts from.
    return result.plus(0);
  }

  List<Detour> detours() {
    return detours;
  }

  void own(Tensor tensor) {
    tensors.add(tensor);
  }

  void release(Tensor tensor) {
    tensors.remove(tensor);
  }

  private void close() {
    tensors.forEach(Tensor::free);
    CURRENT.set(outer);
    JniUtils.setGradMode(outer != null && outer.recording);
  }
}
