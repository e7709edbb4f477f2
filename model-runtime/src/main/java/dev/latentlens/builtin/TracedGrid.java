package dev.latentlens.builtin;

import dev.latentlens.builtin.render.Renderer;
import dev.latentlens.builtin.render.Scene;
import dev.latentlens.builtin.render.Shading;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.DrawnDataset;
import dev.latentlens.data.Factor;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A grid of rendered scenes. Each geometry is traced when first needed, and painted from then on.
 */
final class TracedGrid {
  private static final PictureShape OWN_SHAPE = new PictureShape(64, 64, 3);

  /** By fingerprint and size. Tracing a grid takes seconds, and every run on it opens it anew. */
  private static final Map<String, SoftReference<Map<List<Integer>, Shading>>> TRACED =
      new HashMap<>();

  private TracedGrid() {}

  private static synchronized Map<List<Integer>, Shading> traced(String key) {
    Map<List<Integer>, Shading> shadings =
        Optional.ofNullable(TRACED.get(key))
            .map(SoftReference::get)
            .orElseGet(ConcurrentHashMap::new);
    TRACED.put(key, new SoftReference<>(shadings));
    return shadings;
  }

  /**
   * Opens a grid.
   *
   * @param fingerprint stored runs compare this, so it must change if the pictures ever do
   * @param geometry picks, from an item's levels, those that its scene depends on
   * @param colours gives each material's colour
   */
  static Dataset open(
      Builtins.Order order,
      String fingerprint,
      List<Factor> grid,
      Function<int[], List<Integer>> geometry,
      Function<int[], Scene> scene,
      UnaryOperator<int[]> colours) {
    int side = order.options().shapeFor(OWN_SHAPE).width();
    PictureShape shape = new PictureShape(side, side, 3);
    Map<List<Integer>, Shading> shadings = traced(fingerprint + "@" + side);
    return DrawnDataset.grid(
        Dataset.Origin.drawn(order.spec(), fingerprint, OWN_SHAPE),
        order.options(),
        grid,
        levels ->
            new Picture(
                shape,
                shadings
                    .computeIfAbsent(
                        geometry.apply(levels),
                        unused -> Renderer.render(scene.apply(levels), side))
                    .paint(colours.apply(levels))));
  }
}
