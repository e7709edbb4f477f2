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

/**
 * Functions in TorchScript, which reach all of libtorch. Ours are in {@code operators.torchscript}.
 */
public final class Script {
  private static final Script OPERATORS = of(Script.class, "operators.torchscript");
  private static final Map<String, NDArray> SELECTORS = new ConcurrentHashMap<>();
  private static final Map<Integer, NDArray> WHOLE_NUMBERS = new ConcurrentHashMap<>();

  private final PtSymbolBlock module;

  private Script(PtSymbolBlock module) {
    this.module = module;
  }

  static Tensor call(String function, List<Tensor> tensors, int... numbers) {
    return OPERATORS.apply(function, tensors, numbers);
  }

  /** Calls a function that takes tensors, then small whole numbers, and gives one tensor. */
  public Tensor apply(String function, List<Tensor> tensors, int... numbers) {
    Call call = new Call(function);
    tensors.forEach(call::with);
    for (int number : numbers) {
      call.with(number);
    }
    return call.resultsOf(this).get(0);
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
      return resultsOf(OPERATORS);
    }

    private List<Tensor> resultsOf(Script script) {
      // The results belong to the manager of the first argument, so the selector goes last.
      NDList all = new NDList(arguments);
      all.add(selector);
      try {
        return IValueUtils.forward(script.module, all, true).stream().map(Tensor::new).toList();
      } finally {
        arguments.forEach(argument -> argument.setName(""));
      }
    }
  }

  /**
   * Compiles resources that together define the class {@code Operators}. They are wrapped in the
   * smallest archive that libtorch loads as a module.
   */
  public static Script of(Class<?> owner, String... resources) {
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    ByteArrayOutputStream source = new ByteArrayOutputStream();
    try {
      for (String resource : resources) {
        try (InputStream part = Objects.requireNonNull(owner.getResourceAsStream(resource))) {
          part.transferTo(source);
        }
      }
      try (ZipOutputStream zip = new ZipOutputStream(archive)) {
        put(zip, "version", "3\n".getBytes(UTF_8));
        put(zip, "code/__torch__.py", source.toByteArray());
        put(zip, "constants.pkl", pickle(")")); // An empty tuple.
        // An instance of the class, whose one attribute, "training", is true.
        put(zip, "data.pkl", pickle("c__torch__\nOperators\n)\u0081}(X\b\0\0\0training\u0088ub"));
      }
      return new Script(
          JniUtils.loadModule(
              Engine.manager(), new ByteArrayInputStream(archive.toByteArray()), false, false));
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
