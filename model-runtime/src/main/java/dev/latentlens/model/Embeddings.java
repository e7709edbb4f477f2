package dev.latentlens.model;

import dev.latentlens.data.Matrix;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.codes.CodeFiles;
import dev.latentlens.files.Json;
import java.nio.file.Path;
import java.util.List;

/**
 * Codes made elsewhere: a model that can neither encode nor decode.
 *
 * @param parts how the code was divided between losses, if that is known
 */
public record Embeddings(PictureShape shape, int latents, List<StatePart> parts)
    implements Architecture.Imported {
  public static final String FILE = "codes.npz";
  static final String KIND = "embeddings";

  /** The capability of simply having the codes of the run's items. */
  public record Stored(PictureShape shape, Matrix codes, List<StatePart> parts) implements Model {
    @Override
    public int latents() {
      return codes.width();
    }

    @Override
    public void close() {}
  }

  public Embeddings {
    Json.require(shape, "shape");
    parts = parts == null ? List.of() : parts;
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public List<String> files() {
    return List.of(FILE);
  }

  @Override
  public boolean isCode() {
    return false;
  }

  @Override
  public Model open(Path folder) {
    return new Stored(shape, CodeFiles.read(folder.resolve(FILE)).codes(), parts);
  }
}
