package dev.latentlens.unmixing;

import dev.latentlens.data.Cube;
import dev.latentlens.data.Matrix;
import dev.latentlens.model.Unmixer;
import dev.latentlens.task.Progress;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * What a model makes of the pixels of an image.
 *
 * @param items those that were unmixed, a row of the others each
 * @param errors the root mean squared error of each reconstruction
 */
public record UnmixedImage(int[] items, Matrix abundances, float[] nonlinearity, float[] errors) {
  private static final int BATCH = 512;

  /** Some consecutive pixels, unmixed and mixed again. */
  public record Part(
      int[] items, Matrix measured, Unmixer.Unmixing unmixing, Unmixer.Mixture mixture) {}

  /** Passes pixels through a model, so few at a time that an image of any size fits in memory. */
  public static void inParts(
      Unmixer model, Cube cube, int[] items, Progress progress, Consumer<Part> each) {
    for (int first = 0; first < items.length; first += BATCH) {
      progress.report("Unmixing", first, items.length);
      int[] some = Arrays.copyOfRange(items, first, Math.min(items.length, first + BATCH));
      Matrix measured = cube.spectra(some);
      Unmixer.Unmixing unmixing = model.unmix(measured);
      each.accept(new Part(some, measured, unmixing, model.mix(unmixing.codes())));
    }
  }

  public static UnmixedImage of(Unmixer model, Cube cube, int[] items, Progress progress) {
    FloatBuffer shares = FloatBuffer.allocate(items.length * model.materials().size());
    FloatBuffer nonlinearity = FloatBuffer.allocate(items.length);
    FloatBuffer errors = FloatBuffer.allocate(items.length);
    inParts(
        model,
        cube,
        items,
        progress,
        part -> {
          shares.put(model.abundances(part.unmixing.codes()).values());
          nonlinearity.put(part.unmixing.nonlinearity());
          for (int row = 0; row < part.items.length; row++) {
            errors.put(
                (float) Math.sqrt(part.measured.meanSquaredGap(row, part.mixture.spectra())));
          }
        });
    return new UnmixedImage(
        items,
        new Matrix(items.length, model.materials().size(), shares.array()),
        nonlinearity.array(),
        errors.array());
  }
}
