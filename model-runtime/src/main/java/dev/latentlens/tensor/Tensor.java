package dev.latentlens.tensor;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.PictureShape;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A float32 tensor, freed with the {@link Scope} it was made in.
 *
 * <p>DJL's arithmetic with a Java number, and any tensor that it makes over a Java buffer, can give
 * wrong gradients: autograd keeps pointing at memory that the collector has reused. Here numbers
 * and arrays are always copied into memory that libtorch owns.
 */
public final class Tensor {
  private static final ThreadLocal<ByteBuffer> STAGING =
      ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(0));

  final NDArray array;

  Tensor(NDArray array) {
    this.array = array;
    Scope.current().own(this);
  }

  public static Tensor of(float[] values, int... shape) {
    ByteBuffer buffer = staging(Math.multiplyExact(values.length, Float.BYTES));
    buffer.asFloatBuffer().put(values);
    return copyOf(buffer, DataType.FLOAT32, shape);
  }

  public static Tensor of(Matrix table) {
    return of(table.values(), table.rows(), table.width());
  }

  /** Returns a row for each choice, with a 1 in its place among zeros. */
  public static Tensor oneHot(int[] choices, int width) {
    float[] values = new float[choices.length * width];
    for (int row = 0; row < choices.length; row++) {
      values[row * width + choices[row]] = 1;
    }
    return of(values, choices.length, width);
  }

  public static Tensor identity(int size) {
    return oneHot(IntStream.range(0, size).toArray(), size);
  }

  public static Tensor scalar(double value) {
    return new Tensor(Engine.manager().full(new Shape(), (float) value, DataType.FLOAT32));
  }

  /** Turns interleaved bytes into images of [count, channels, height, width] in 0..1. */
  public static Tensor ofPixels(byte[] pixels, PictureShape shape) {
    ByteBuffer buffer = staging(pixels.length).put(0, pixels);
    return Script.call(
        "from_pixels",
        copyOf(
            buffer,
            DataType.UINT8,
            pixels.length / shape.length(),
            shape.height(),
            shape.width(),
            shape.channels()));
  }

  /**
   * Draws standard normal values from a Java generator, so that the engine holds no random state.
   */
  public static Tensor normal(SplittableRandom random, int... shape) {
    float[] values = new float[Math.toIntExact(shapeOf(shape).size())];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) random.nextGaussian();
    }
    return of(values, shape);
  }

  /** One buffer a thread: a new direct buffer each step would pile up until the next collection. */
  private static ByteBuffer staging(int bytes) {
    if (STAGING.get().capacity() < bytes) {
      STAGING.set(ByteBuffer.allocateDirect(bytes));
    }
    return STAGING.get().slice(0, bytes).order(ByteOrder.nativeOrder());
  }

  private static Tensor copyOf(ByteBuffer buffer, DataType type, int... shape) {
    try (NDArray borrowed = Engine.manager().create(buffer, shapeOf(shape), type)) {
      return new Tensor(borrowed.duplicate());
    }
  }

  private static Shape shapeOf(int... sizes) {
    return new Shape(Arrays.stream(sizes).asLongStream().toArray());
  }

  /** Takes this tensor out of its scope. The caller must {@link #free} it. */
  public Tensor keep() {
    Scope.current().release(this);
    return this;
  }

  public void free() {
    array.close();
  }

  /** Makes this tensor something that gradients can be taken for. */
  public Tensor trainable() {
    array.setRequiresGradient(true);
    return this;
  }

  /** Overwrites the values, outside the record of operations. */
  public void assign(float[] values) {
    Scope.evaluate(() -> Script.call("assign", this, of(values, shape())));
  }

  public int[] shape() {
    return Arrays.stream(array.getShape().getShape()).mapToInt(Math::toIntExact).toArray();
  }

  public int size(int axis) {
    return Math.toIntExact(array.getShape().get(axis));
  }

  /** Returns the values, last axis fastest. */
  public float[] toArray() {
    FloatBuffer buffer = array.toByteBuffer(false).asFloatBuffer();
    float[] values = new float[buffer.remaining()];
    buffer.get(values);
    return values;
  }

  /** Returns a row for each place along the first axis, with the other axes flattened. */
  public Matrix toMatrix() {
    float[] values = reshape(-1).toArray();
    return new Matrix(size(0), values.length / size(0), values);
  }

  /** Returns the value of a tensor of one element. */
  public double item() {
    return toArray()[0];
  }

  /** Makes images of [count, channels, height, width] from values that have the channels last. */
  public static Tensor ofInterleaved(float[] values, int height, int width, int channels) {
    return new Tensor(
        of(values, values.length / (height * width * channels), height, width, channels)
            .array
            .transpose(0, 3, 1, 2));
  }

  /** Returns images with their channels interleaved, as pictures are stored. */
  public float[] toInterleaved() {
    return new Tensor(array.transpose(0, 2, 3, 1)).toArray();
  }

  public Tensor plus(Tensor other) {
    return new Tensor(array.add(other.array));
  }

  public Tensor plus(double number) {
    return plus(scalar(number));
  }

  public Tensor minus(Tensor other) {
    return new Tensor(array.sub(other.array));
  }

  public Tensor times(Tensor other) {
    return new Tensor(array.mul(other.array));
  }

  public Tensor times(double number) {
    return times(scalar(number));
  }

  public Tensor over(Tensor other) {
    return new Tensor(array.div(other.array));
  }

  public Tensor abs() {
    return Script.call("abs", this);
  }

  public Tensor log() {
    return Script.call("log", this);
  }

  /** Returns ln(1 + eˣ), which does not overflow. */
  public Tensor softplus() {
    return Script.call("softplus", this);
  }

  /** Limits the values to a range, of which either end may be infinite. */
  public Tensor clamp(double least, double most) {
    return Script.call("clamp", this, scalar(least), scalar(most));
  }

  public Tensor square() {
    return new Tensor(array.square());
  }

  public Tensor sqrt() {
    return Script.call("sqrt", this);
  }

  /** Returns the same values, through which no gradient passes. */
  public Tensor detached() {
    return Script.call("detach", this);
  }

  public Tensor exp() {
    return new Tensor(array.exp());
  }

  public Tensor sigmoid() {
    return Script.call("sigmoid", this);
  }

  public Tensor erf() {
    return Script.call("erf", this);
  }

  public Tensor tanh() {
    return Script.call("tanh", this);
  }

  public Tensor flip(int axis) {
    return Script.call("flip", List.of(this), axis);
  }

  public Tensor sum() {
    return new Tensor(array.sum());
  }

  public Tensor sum(int axis) {
    return new Tensor(array.sum(new int[] {axis}));
  }

  public Tensor logSumExp(int axis) {
    return Script.call("log_sum_exp", List.of(this), axis);
  }

  public Tensor mean() {
    return new Tensor(array.mean());
  }

  public Tensor mean(int axis) {
    return new Tensor(array.mean(new int[] {axis}));
  }

  /** Reshapes; one size may be -1. */
  public Tensor reshape(int... shape) {
    return new Tensor(array.reshape(shapeOf(shape)));
  }

  public Tensor narrow(int axis, int start, int length) {
    return Script.call("narrow", List.of(this), axis, start, length);
  }

  /** Swaps the last two axes. */
  public Tensor transposed() {
    return Script.call("transpose", this);
  }

  /** Swaps the first two axes. */
  public Tensor leadingSwapped() {
    return Script.call("swap_leading", this);
  }

  /** Picks along the first axis, in any order and with repeats. */
  public Tensor rows(int[] indices) {
    ByteBuffer buffer = staging(indices.length * Integer.BYTES);
    buffer.asIntBuffer().put(indices);
    return Script.call("rows", this, copyOf(buffer, DataType.INT32, indices.length));
  }

  /** Appends along the first axis. */
  public Tensor followedBy(Tensor more) {
    return joined(more, 0);
  }

  public Tensor joined(Tensor more, int axis) {
    return Script.call("join", List.of(this, more), axis);
  }

  /** Returns this scalar's gradient for each input. Nothing accumulates between calls. */
  public List<Tensor> gradients(List<Tensor> inputs) {
    List<Tensor> outputs = new ArrayList<>(List.of(this));
    List<Tensor> seeds = new ArrayList<>(List.of(scalar(1)));
    List<Scope.Detour> detours = Scope.current().detours();
    for (int i = detours.size() - 1; i >= 0; i--) {
      Scope.Detour detour = detours.get(i);
      Tensor gradient = gradients(outputs, seeds, List.of(detour.result()), true).get(0);
      seeds.addAll(
          Scope.evaluate(
                  () -> detour.backward().apply(gradient).stream().map(Tensor::keep).toList())
              .stream()
              .map(kept -> new Tensor(kept.array))
              .toList());
      outputs.addAll(detour.operands());
    }
    return gradients(outputs, seeds, inputs, false);
  }

  private static List<Tensor> gradients(
      List<Tensor> outputs, List<Tensor> seeds, List<Tensor> inputs, boolean again) {
    return new Script.Call("gradients")
        .with(outputs)
        .with(seeds)
        .with(inputs)
        .with(again ? 1 : 0)
        .results();
  }

  /** Returns this laid out last axis fastest, as a module that calls {@code view} needs it. */
  Tensor contiguous() {
    return Script.call("contiguous", this);
  }
}
