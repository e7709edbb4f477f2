package dev.latentlens.tensor;

import com.sun.jna.Function;
import com.sun.jna.Platform;

/** Tunes the C allocator for training. */
public final class Allocator {
  private static final int M_TRIM_THRESHOLD = -1;
  private static final int M_TOP_PAD = -2;
  private static final int M_MMAP_THRESHOLD = -3;

  private Allocator() {}

  /**
   * Makes glibc keep freed memory. By default it hands each large tensor back to the kernel after
   * every step and faults it in again, which costs up to half of the speed.
   */
  public static void keepFreedMemory() {
    if (!Platform.isLinux()) {
      return;
    }
    try {
      Function mallopt = Function.getFunction(Platform.C_LIBRARY_NAME, "mallopt");
      mallopt.invokeInt(new Object[] {M_MMAP_THRESHOLD, 1 << 30});
      mallopt.invokeInt(new Object[] {M_TRIM_THRESHOLD, 2_000_000_000});
      mallopt.invokeInt(new Object[] {M_TOP_PAD, 256 << 20});
    } catch (UnsatisfiedLinkError otherCLibrary) {
      // Training is only slower without it.
    }
  }
}
