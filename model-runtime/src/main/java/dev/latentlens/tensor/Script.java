package dev.latentlens.tensor;

import static java.nio.charset.StandardCharsets.UTF_8;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.pytorch.engine.PtSymbolBlock;
import ai.djl.pytorch.jni.IValueUtils;
import ai.djl.pytorch.jni.JniUtils;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Calls the functions in {@code operators.torchscript}, which reach all of libtorch. */
final class Script {
  private static final PtSymbolBlock MODULE = load();

  private static final Map<String, NDArray> SELECTORS = new ConcurrentHashMap<>();
  private static final Map<Integer, NDArray> WHOLE_NUMBERS = new ConcurrentHashMap<>();

  private Script() {}

  static Tensor call(String function, List<Tensor> tensors, int... numbers) {
    Call call = new Call(function);
    tensors.forEach(call::with);
    for (int number : numbers) {
      call.with(number);
    }
    return call.results().get(0);
  }

  static Tensor call(String function, Tensor... arguments) {
    Call call = new Call(function);
    for (Tensor argument : arguments) {
      call.with(argument);
    }
    return call.results().get(0);
  }

  /** DJL takes the function, and which tensors form a list, from the names of the tensors. */
  static final class Call {
    private final NDList arguments = new NDList();

    private final NDArray selector;

    Call(String function) {
      selector =
          SELECTORS.computeIfAbsent(
              function,
              name -> {
                NDArray made = Engine.constant(0);
                made.setName("module_method:" + name);
                return made;
              });
    }

    /** Adds a size, an axis or another small whole number. */
    Call with(int number) {
      arguments.add(WHOLE_NUMBERS.computeIfAbsent(number, Engine::constant));
      return this;
    }

    Call with(Tensor tensor) {
      arguments.add(tensor.array);
      return this;
    }

    Call with(List<Tensor> list) {
      String name = "list" + arguments.size() + "[]";
      for (Tensor tensor : list) {
        tensor.array.setName(name);
        arguments.add(tensor.array);
      }
      return this;
    }

    List<Tensor> results() {
      // The results belong to the manager of the first argument, so the selector goes last.
      NDList all = new NDList(arguments);
      all.add(selector);
      try {
        return IValueUtils.forward(MODULE, all, true).stream().map(Tensor::new).toList();
      } finally {
        arguments.forEach(argument -> argument.setName(""));
      }
    }
  }

  /** Wraps the source in the smallest archive that libtorch loads as a module. */
  private static PtSymbolBlock load() {
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    try (InputStream source =
        Objects.requireNonNull(Script.class.getResourceAsStream("operators.torchscript"))) {
      try (ZipOutputStream zip = new ZipOutputStream(archive)) {
        put(zip, "version", "3\n".getBytes(UTF_8));
        put(zip, "code/__torch__.py", source.readAllBytes());
        put(zip, "constants.pkl", pickle(")")); // An empty tuple.
        // An instance of the class, whose one attribute, "training", is true.
        put(zip, "data.pkl", pickle("c__torch__\nOperators\n)\u0081}(X\b\0\0\0training\u0088ub"));
      }
      return JniUtils.loadModule(
          Engine.manager(), new ByteArrayInputStream(archive.toByteArray()), false, false);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] pickle(String opcodes) {
    return ("\u0080\2" + opcodes + ".").getBytes(StandardCharsets.ISO_8859_1);
  }

  private static void put(ZipOutputStream zip, String name, byte[] content) throws IOException {
    zip.putNextEntry(new ZipEntry("operators/" + name));
    zip.write(content);
  }
}
