package dev.latentlens.app.shortcuts;

import dev.latentlens.data.DataOptions;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.Resampler;
import dev.latentlens.shortcuts.HeatMaps;
import dev.latentlens.viz.style.Palette;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Lays a heat map over a grey version of its picture. */
final class Overlay {
  private static final double HEAT_SHARE = 0.6;

  private Overlay() {}

  static Picture of(HeatMaps.Example example) {
    PictureShape own = example.picture().shape();
    PictureShape grey = new PictureShape(own.height(), own.width(), 1);
    Matrix map = example.heat();
    byte[] heat =
        Resampler.fit(
                Picture.fromUnit(new PictureShape(map.rows(), map.width(), 1), map.values(), 0),
                grey,
                DataOptions.Fit.SQUASH)
            .pixels();
    int[] under = Resampler.fit(example.picture(), grey, DataOptions.Fit.SQUASH).argb();
    byte[] pixels = new byte[3 * heat.length];
    for (int i = 0; i < pixels.length; i++) {
      int colour =
          Palette.mix(under[i / 3], Palette.sequential((heat[i / 3] & 255) / 255.0), HEAT_SHARE);
      pixels[i] = (byte) (colour >> (16 - 8 * (i % 3)));
    }
    return new Picture(new PictureShape(own.height(), own.width(), 3), pixels);
  }

  /** Returns a feature's pictures, followed by their overlays. */
  static List<Picture> row(HeatMaps.Feature feature) {
    return Stream.concat(
            feature.examples().stream().map(HeatMaps.Example::picture),
            feature.examples().stream().map(Overlay::of))
        .toList();
  }

  static String title(HeatMaps.Feature feature) {
    return String.format(Locale.ROOT, "feature %d (%+.2f)", feature.index(), feature.importance());
  }
}
