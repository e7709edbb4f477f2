package dev.latentlens.model;

import dev.latentlens.data.PictureShape;
import dev.latentlens.files.Json;
import dev.latentlens.task.BadInputException;
import dev.latentlens.tensor.ScriptModule;
import dev.latentlens.tensor.Tensor;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A TorchScript encoder, decoder or both, which work on [batch, channels, height, width].
 *
 * @param codeShape what the decoder takes for one picture; the views see it flattened
 * @param input what the encoder expects
 * @param output what the decoder gives
 */
public record ScriptPair(
    PictureShape shape,
    List<Integer> codeShape,
    boolean hasEncoder,
    boolean hasDecoder,
    Scale input,
    Scale output)
    implements Architecture.Imported {
  public static final String ENCODER = "encoder.pt";
  public static final String DECODER = "decoder.pt";
  static final String KIND = "torchscript";

  public ScriptPair {
    Json.require(shape, "shape");
    Json.require(codeShape, "code_shape");
    Json.require(input, "input");
    Json.require(output, "output");
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public int latents() {
    return codeShape.stream().reduce(1, Math::multiplyExact);
  }

  @Override
  public List<String> files() {
    return Stream.of(ENCODER, DECODER)
        .filter(name -> name.equals(ENCODER) ? hasEncoder : hasDecoder)
        .toList();
  }

  @Override
  public boolean isCode() {
    return true;
  }

  @Override
  public Model open(Path folder) {
    ScriptModule encoder = hasEncoder ? ScriptModule.load(folder.resolve(ENCODER)) : null;
    try {
      return new ScriptModel(
          this, encoder, hasDecoder ? ScriptModule.load(folder.resolve(DECODER)) : null);
    } catch (BadInputException e) {
      Optional.ofNullable(encoder).ifPresent(ScriptModule::close);
      throw e;
    }
  }

  /** Gives flat codes the shape that the decoder takes. */
  public static Tensor shaped(Tensor codes, List<Integer> codeShape) {
    return codes.reshape(
        IntStream.concat(IntStream.of(codes.size(0)), codeShape.stream().mapToInt(size -> size))
            .toArray());
  }

  /** Gives a decoder's output four axes, if it is flat or is grey with no axis for channels. */
  public static Tensor asImages(Tensor output, PictureShape expected) {
    int[] size = output.shape();
    if (size.length == 2 && size[1] == expected.length()) {
      return output.reshape(size[0], expected.channels(), expected.height(), expected.width());
    }
    return size.length == 3 ? output.reshape(size[0], 1, size[1], size[2]) : output;
  }
}
