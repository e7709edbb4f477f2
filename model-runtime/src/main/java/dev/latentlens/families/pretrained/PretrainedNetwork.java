package dev.latentlens.families.pretrained;

import dev.latentlens.data.DataOptions;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Originals;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.Resampler;
import dev.latentlens.files.Digest;
import dev.latentlens.files.Json;
import dev.latentlens.files.Workspace;
import dev.latentlens.model.Architecture;
import dev.latentlens.nn.Parameters;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.tensor.Tensor;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A backbone, which is not stored with the run, and a small decoder of its patch features.
 *
 * @param shape that of the decoder's pictures
 * @param patch the side of a patch in the backbone's input
 * @param bfloat16 whether products are taken in that type, where the processor has it
 * @param decoderWidth the channels of the decoder's first maps
 */
public record PretrainedNetwork(
    PictureShape shape,
    int latents,
    BackboneSource backbone,
    Preprocessing preprocessing,
    int patch,
    boolean bfloat16,
    int decoderWidth)
    implements Architecture.Frozen {
  public static final String USUAL_BACKBONE = "facebook/dinov2-small";
  public static final PictureShape DECODED = new PictureShape(64, 64, 3);

  private static final String KIND = "pretrained";

  /** Tells the core of this architecture. */
  public static final class Registration implements Architecture.Kind {
    /** For the service loader. */
    public Registration() {}

    @Override
    public String name() {
      return KIND;
    }

    @Override
    public Class<? extends Architecture> type() {
      return PretrainedNetwork.class;
    }
  }

  public PretrainedNetwork {
    Json.require(shape, "shape");
    Json.require(backbone, "backbone");
    Json.require(preprocessing, "preprocessing");
    if (latents < 1 || patch < 1 || decoderWidth < 2) {
      throw new IllegalArgumentException("the architecture has a layer of no size");
    }
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public List<String> dimensionNames() {
    return IntStream.rangeClosed(1, latents).mapToObj(number -> "PC " + number).toList();
  }

  @Override
  public PretrainedModel build(Parameters parameters) {
    return new PretrainedModel(this, parameters, Components.unfitted(latents));
  }

  @Override
  public PretrainedModel build(Parameters parameters, Path folder) {
    return new PretrainedModel(this, parameters, Components.read(folder, latents));
  }

  @Override
  public Dataset seen(Dataset originals, Workspace workspace, boolean checked, Progress progress) {
    if (originals.as(Originals.class).isEmpty()) {
      throw new BadInputException(
          originals.origin().spec().source()
              + ": is a spectral image, and a pretrained encoder takes pictures");
    }
    try {
      backbone.checkpoint();
    } catch (BadInputException gone) {
      progress.warn(
          BadInputException.reason(gone)
              + ". Pictures that were embedded before can still be shown");
    }
    return EmbeddedPictures.of(this, originals, workspace, checked, progress);
  }

  /** Names all that a picture's features depend on. */
  String featuresDigest() {
    return new Digest()
        .add(backbone.sha256())
        .add(backbone.configuration())
        .add(Json.line(preprocessing))
        .add(bfloat16)
        .add(shape)
        .hex();
  }

  /** Returns how many patches cover so many pixels. */
  int patches(int pixels) {
    return (pixels + patch - 1) / patch;
  }

  /** Returns the side of the square's grid of patches. */
  int grid() {
    return patches(preprocessing.size());
  }

  int patchBytes() {
    return Short.BYTES * grid() * grid() * latents;
  }

  Picture thumbnail(Picture square) {
    return Resampler.fit(square, shape, DataOptions.Fit.SQUASH);
  }

  List<Features> features(List<Picture> prepared) {
    return LoadedBackbone.of(backbone, bfloat16).features(prepared, preprocessing);
  }

  Features features(Picture prepared) {
    return features(List.of(prepared)).get(0);
  }

  /** Lays the patch features of squares out as maps. */
  Tensor maps(List<float[]> patches) {
    return Tensor.ofInterleaved(Matrix.ofRows(patches).values(), grid(), grid(), latents);
  }
}
