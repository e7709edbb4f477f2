package dev.latentlens.data;

import dev.latentlens.files.Json;
import dev.latentlens.task.Seeds;
import java.util.Map;
import java.util.Optional;

/** A spectral image: a spectrum for each pixel. Safe to read from several threads. */
public final class Cube {
  /** Starts the fingerprint of every spectral image. */
  public static final String MARK = "cube";

  /** Reads one item's values as they are stored, for the bands that are used. */
  @FunctionalInterface
  public interface Stored {
    void read(int item, float[] into, int offset);
  }

  /**
   * How stored values become reflectances.
   *
   * @param reason where the divisor comes from
   * @param peak a stored value that hardly any exceeds
   */
  public record Scaling(double divisor, String reason, double peak) {
    /** Reflectances can pass 1 a little. Anything higher is in other units. */
    public static final double MOST_REFLECTANCE = 1.5;

    public Scaling {
      Json.require(reason, "reason");
    }
  }

  private final PixelGrid grid;
  private final Bands bands;
  private final Scaling scaling;
  private final Stored stored;
  private final Map<String, String> georeference;
  private final Optional<Reference> reference;
  private int suggested;

  /** Makes an image. Its {@code georeference} holds the ENVI fields that place it on a map. */
  public Cube(
      PixelGrid grid,
      Bands bands,
      Scaling scaling,
      Stored stored,
      Map<String, String> georeference,
      Optional<Reference> reference) {
    this.grid = grid;
    this.bands = bands;
    this.scaling = scaling;
    this.stored = stored;
    this.georeference = georeference;
    this.reference = reference;
  }

  public PixelGrid grid() {
    return grid;
  }

  public Bands bands() {
    return bands;
  }

  public Scaling scaling() {
    return scaling;
  }

  public Map<String, String> georeference() {
    return georeference;
  }

  public Optional<Reference> reference() {
    return reference;
  }

  public Cube with(Reference known) {
    return new Cube(grid, bands, scaling, stored, georeference, Optional.of(known));
  }

  public Cube dividedBy(double divisor) {
    return new Cube(
        grid,
        bands,
        new Scaling(divisor, "as asked", scaling.peak),
        stored,
        georeference,
        reference);
  }

  /** Returns a reflectance that hardly any exceeds. */
  public double peak() {
    return scaling.peak / scaling.divisor;
  }

  /** Returns the reflectances of some items, a row each. */
  public Matrix spectra(int... items) {
    int width = bands.count();
    float[] values = new float[Math.multiplyExact(items.length, width)];
    for (int i = 0; i < items.length; i++) {
      stored.read(items[i], values, i * width);
    }
    float divisor = (float) scaling.divisor;
    for (int i = 0; i < values.length; i++) {
      values[i] /= divisor;
    }
    return new Matrix(items.length, width, values);
  }

  /** Estimates how many materials there are, which takes a moment the first time. */
  public synchronized int suggestedMaterials() {
    if (suggested == 0) {
      suggested = Subspace.materials(spectra(Seeds.sample(grid.count(), 4000)));
    }
    return suggested;
  }
}
