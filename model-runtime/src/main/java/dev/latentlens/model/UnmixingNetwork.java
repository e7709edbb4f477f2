package dev.latentlens.model;

import dev.latentlens.data.Dataset;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.SpectrumPicture;
import dev.latentlens.files.Json;
import dev.latentlens.nn.Parameters;
import dev.latentlens.task.BadInputException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model of spectra as mixtures of materials. A code is the abundances, followed by the dimensions
 * that bend each material's spectrum.
 *
 * @param bundleSizes how many example spectra each material was given
 * @param variability those dimensions for each material; 0 is FCLS, and any other number ID-Net
 * @param peak the reflectance that its graphs are scaled to
 */
public record UnmixingNetwork(
    int bands, List<String> materials, List<Integer> bundleSizes, int variability, double peak)
    implements Architecture.Network {
  static final String KIND = "unmixing";

  public UnmixingNetwork {
    Json.require(materials, "materials");
    Json.require(bundleSizes, "bundle_sizes");
    if (bands < 2
        || materials.isEmpty()
        || bundleSizes.size() != materials.size()
        || variability < 0) {
      throw new IllegalArgumentException("the architecture has a layer of no size");
    }
  }

  /** Names the weights that hold a material's example spectra. */
  public static String bundle(int material) {
    return "bundle" + material;
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public PictureShape shape() {
    return SpectrumPicture.SHAPE;
  }

  @Override
  public int latents() {
    return materials.size() * (1 + variability);
  }

  @Override
  public List<String> dimensionNames() {
    return Stream.concat(
            materials.stream(),
            materials.stream()
                .flatMap(
                    name -> IntStream.rangeClosed(1, variability).mapToObj(d -> name + " · " + d)))
        .toList();
  }

  @Override
  public Dataset seen(Dataset dataset) {
    int found = dataset.cube().map(cube -> cube.bands().count()).orElse(0);
    if (found != bands) {
      throw new BadInputException(
          dataset.origin().spec().source()
              + (found == 0 ? ": is not a spectral image" : ": has " + found + " bands")
              + ", and the model takes spectra of "
              + bands
              + " bands");
    }
    return dataset;
  }

  @Override
  public Unmixer build(Parameters parameters) {
    return variability == 0
        ? new LinearUnmixer(this, parameters)
        : new IdNetModel(this, parameters);
  }
}
