package dev.latentlens.tensor;

import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDList;
import ai.djl.pytorch.engine.PtSymbolBlock;
import ai.djl.pytorch.jni.IValueUtils;
import ai.djl.pytorch.jni.JniUtils;
import dev.latentlens.task.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A user's TorchScript file. It is a program: loading one can already run code. */
public final class ScriptModule implements AutoCloseable {
  private final Path file;
  private final PtSymbolBlock block;

  private ScriptModule(Path file, PtSymbolBlock block) {
    this.file = file;
    this.block = block;
  }

  /** Loads a module for evaluation: dropout is off and batch norm uses its saved statistics. */
  public static ScriptModule load(Path file) {
    try {
      requireTorchScript(file);
      try (InputStream in = Files.newInputStream(file)) {
        Engine.prepareThread();
        PtSymbolBlock block = JniUtils.loadModule(Engine.manager(), in, true, false);
        JniUtils.enableInferenceMode(block);
        return new ScriptModule(file, block);
      }
    } catch (IOException e) {
      throw BadInputException.at(file, e);
    } catch (EngineException e) {
      throw new BadInputException(file + ": cannot be loaded: " + lastLine(e), e);
    }
  }

  private static void requireTorchScript(Path file) throws IOException {
    if (Files.size(file) == 0) {
      throw new IOException("the file is empty");
    }
    try (ZipFile zip = new ZipFile(file.toFile())) {
      if (zip.stream().noneMatch(entry -> entry.getName().endsWith("/constants.pkl"))) {
        throw new IOException(
            "this is a pickled checkpoint, which is never loaded; save the module with torch.jit.save");
      }
    } catch (ZipException e) {
      throw new IOException(
          "not a TorchScript file, or a truncated one; save the module with torch.jit.save", e);
    }
  }

  /** Calls {@code forward}, and returns its tensor, or the first of several, as float32. */
  public Tensor apply(Tensor input) {
    try {
      List<Tensor> outputs =
          IValueUtils.forward(block, new NDList(input.contiguous().array), true).stream()
              .map(Tensor::new)
              .toList();
      if (outputs.isEmpty()) {
        throw new UnsupportedOperationException("it returns no tensor");
      }
      return Script.call("as_float", outputs.get(0));
    } catch (EngineException | UnsupportedOperationException e) {
      throw new BadInputException(
          file.getFileName()
              + " fails on an input of "
              + Arrays.toString(input.shape())
              + ": "
              + lastLine(e),
          e);
    }
  }

  /** The engine puts a long trace first and the cause last. */
  private static String lastLine(RuntimeException failure) {
    return String.valueOf(failure.getMessage())
        .strip()
        .lines()
        .reduce("", (a, b) -> b)
        .replaceFirst("^RuntimeError: ", "");
  }

  @Override
  public void close() {
    block.close();
  }
}
