package dev.latentlens.tensor;

import ai.djl.Device;
import ai.djl.util.cuda.CudaUtils;
import dev.latentlens.task.BadInputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.stream.Stream;

/** Chooses where tensors live, and says why when that cannot be a GPU. */
public final class Devices {
  public static final String VARIABLE = "LATENTLENS_DEVICE";

  /**
   * What there is of CUDA.
   *
   * @param natives whether a CUDA build of libtorch is on the class path, or is named by {@code
   *     PYTORCH_LIBRARY_PATH}
   * @param gpus how many the CUDA runtime reports
   */
  record Cuda(boolean natives, IntSupplier gpus) {
    static Cuda here() {
      String folder = System.getenv().getOrDefault("PYTORCH_LIBRARY_PATH", "");
      return new Cuda(
          System.getProperty("java.class.path").contains("pytorch-native-cu")
              || (!folder.isEmpty()
                  && Stream.of("libtorch_cuda.so", "torch_cuda.dll")
                      .anyMatch(name -> new File(folder, name).exists())),
          CudaUtils::getGpuCount);
    }

    Optional<String> lack() {
      if (!natives) {
        return Optional.of(
            "libtorch's CUDA libraries are not installed; see \"A GPU\" in docs/installing.md");
      }
      return gpus.getAsInt() > 0
          ? Optional.empty()
          : Optional.of("the CUDA runtime or NVIDIA's driver is missing, or finds no GPU");
    }
  }

  private Devices() {}

  static Device chosen() {
    return choose(System.getenv().getOrDefault(VARIABLE, ""), Cuda.here());
  }

  /** Tells whether tensors live on an x86 processor, for which libtorch has oneDNN's kernels. */
  public static boolean isX86() {
    return !chosen().isGpu() && System.getProperty("os.arch").matches("amd64|x86_64");
  }

  /** Tells whether the processor multiplies bfloat16 itself. Only Linux says so. */
  public static boolean hasBfloat16() {
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      return isX86()
          && lines
              .filter(line -> line.startsWith("flags"))
              .limit(1)
              .anyMatch(line -> line.contains("avx512_bf16"));
    } catch (IOException otherSystem) {
      return false;
    }
  }

  static Device choose(String setting, Cuda cuda) {
    String name = setting.strip().toLowerCase(Locale.ROOT);
    if (!List.of("", "auto", "cpu", "cuda").contains(name)) {
      throw new BadInputException(
          VARIABLE + " is \"" + setting + "\"; it must be auto, cpu or cuda");
    } else if (name.equals("cuda") && cuda.lack().isPresent()) {
      throw new BadInputException(VARIABLE + " is cuda, but " + cuda.lack().orElseThrow());
    }
    return name.equals("cpu") || cuda.lack().isPresent() ? Device.cpu() : Device.gpu();
  }

  /**
   * Names the device in use, with the reason if a GPU could not be. It does not start the engine.
   */
  public static String describe() {
    return chosen().isGpu()
        ? "CUDA"
        : "the CPU" + Cuda.here().lack().map(reason -> ", as " + reason).orElse("");
  }
}
