package dev.latentlens.families.pretrained;

import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.Region;
import dev.latentlens.files.Json;
import dev.latentlens.tensor.Tensor;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * How a backbone wants its pictures: resized, cut to the central square and standardised.
 *
 * @param size the square's side
 * @param resized the shorter side before the cut; its fraction only counts at another size
 * @param squashed whether the longer side is made as short
 * @param roundsOffset whether an odd margin is halved to the even number, as torchvision does, and
 *     not down
 * @param mean of each colour, on 0..1
 */
record Preprocessing(
    int size,
    double resized,
    boolean squashed,
    boolean bicubic,
    boolean roundsOffset,
    double[] mean,
    double[] deviation) {
  static final int USUAL_SIZE = 224;

  /** A panorama has at most this many times the square's patches. */
  private static final double MAX_AREA = 3;

  Preprocessing {
    Json.require(mean, "mean");
    Json.require(deviation, "deviation");
  }

  Preprocessing at(int side) {
    return new Preprocessing(
        side, resized * side / size, squashed, bicubic, roundsOffset, mean, deviation);
  }

  private PillowResize.Span span(int own, int other) {
    int shorter = (int) (resized + 1e-9);
    int length = squashed || own <= other ? shorter : (int) ((double) shorter * own / other);
    double margin = (length - size) / 2.0;
    return new PillowResize.Span(length, (int) (roundsOffset ? Math.rint(margin) : margin), size);
  }

  /** Returns the square, in colour. */
  Picture square(Picture original) {
    PictureShape own = original.shape();
    return PillowResize.apply(
        original, span(own.width(), own.height()), span(own.height(), own.width()), bicubic);
  }

  Region regionOf(PictureShape own) {
    PillowResize.Span across = span(own.width(), own.height());
    PillowResize.Span down = span(own.height(), own.width());
    return new Region(
        (double) across.first() / across.length(), (double) down.first() / down.length(),
        (double) size / across.length(), (double) size / down.length());
  }

  /** Returns the whole picture at about the square's scale, in a whole number of patches. */
  Picture whole(Picture original, int patch) {
    Region seen = regionOf(original.shape());
    double scale = Math.min(1, Math.sqrt(MAX_AREA * seen.width() * seen.height()));
    DoubleFunction<PillowResize.Span> span =
        share -> {
          int length =
              patch
                  * (int) Math.max(1, Math.round(Math.min(MAX_AREA, scale / share) * size / patch));
          return new PillowResize.Span(length, 0, length);
        };
    return PillowResize.apply(
        original, span.apply(seen.width()), span.apply(seen.height()), bicubic);
  }

  /** Turns colour pictures of one shape into a backbone's input. */
  Tensor standardised(List<Picture> pictures) {
    PictureShape shape = pictures.get(0).shape();
    float[] levels = new float[3 * 256];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = (float) ((i % 256 / 255.0 - mean[i / 256]) / deviation[i / 256]);
    }
    float[] values = new float[pictures.size() * shape.length()];
    int at = 0;
    for (Picture picture : pictures) {
      byte[] pixels = picture.pixels();
      for (int i = 0; i < pixels.length; i++) {
        values[at++] = levels[i % 3 * 256 + (pixels[i] & 255)];
      }
    }
    return Tensor.ofInterleaved(values, shape.height(), shape.width(), 3);
  }
}
