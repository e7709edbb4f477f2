package dev.latentlens.tensor;

import ai.djl.Device;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import ai.djl.pytorch.engine.PtNDManager;
import ai.djl.pytorch.jni.JniUtils;
import org.jspecify.annotations.Nullable;

/** Starts libtorch on first use, which takes a second or two, and always offline. */
public final class Engine {

  private static final ThreadLocal<Integer> WANTED_THREADS =
      ThreadLocal.withInitial(Runtime.getRuntime()::availableProcessors);
  private static @Nullable PtNDManager manager;
  private static @Nullable NDManager constants;

  static {
    // Without these DJL calls a cloud metadata address and tries to download native libraries.
    System.setProperty("ai.djl.offline", "true");
    System.setProperty("OPT_OUT_TRACKING", "true");
  }

  private Engine() {}

  /** Starts the engine ahead of its first use. */
  public static void start() {
    manager();
  }

  public static String version() {
    return "libtorch "
        + manager().getEngine().getVersion()
        + ", DJL "
        + ai.djl.engine.Engine.getDjlVersion();
  }

  /**
   * Sets how many cores the calling thread's later scopes use. The default is all of them. It does
   * not start the engine, which a model that has only codes never needs.
   */
  public static void useThreads(int count) {
    WANTED_THREADS.set(count);
  }

  public static int threads() {
    return WANTED_THREADS.get();
  }

  /** Counts the tensors that hold native memory. */
  public static int liveTensors() {
    return manager().getManagedArrays().size();
  }

  /** Makes a number that is never freed, and is not counted as live. */
  static synchronized NDArray constant(int value) {
    if (constants == null) {
      constants = NDManager.newBaseManager(Device.cpu(), "PyTorch");
    }
    return constants.full(new Shape(), (float) value, DataType.FLOAT32);
  }

  static void prepareThread() {
    start();
    int count = WANTED_THREADS.get();
    // ND4J shares OpenMP with libtorch and sets a count of its own, so the last choice may not
    // stand.
    // Asking also runs libtorch's own per-thread set-up, which would otherwise undo the choice.
    if (JniUtils.getNumThreads() != count) {
      JniUtils.setNumThreads(count);
    }
    // The optimiser would recompile the script for each new shape, and fuse away determinism.
    JniUtils.setGraphExecutorOptimize(false);
  }

  static synchronized PtNDManager manager() {
    if (manager == null) {
      manager = (PtNDManager) NDManager.newBaseManager(Devices.chosen(), "PyTorch");
    }
    return manager;
  }
}
