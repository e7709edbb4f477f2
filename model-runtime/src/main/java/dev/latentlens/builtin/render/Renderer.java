package dev.latentlens.builtin.render;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** Traces a scene with its lights and their shadows, and smooths the edges. */
public final class Renderer {
  /** Where in a pixel on an edge its rays go, as x and y in turn. */
  private static final double[] NINE_RAYS =
      IntStream.range(0, 18)
          .mapToDouble(i -> ((i % 2 == 0 ? i / 2 % 3 : i / 6) + 0.5) / 3)
          .toArray();

  /** On a turned grid, so that no two share a row or a column. */
  private static final double[] FOUR_RAYS = {
    0.375, 0.125, 0.875, 0.375, 0.625, 0.875, 0.125, 0.625
  };

  private static final float EDGE_CONTRAST = 0.05f;

  private final Scene scene;
  private final Scene.Body[] bodies;
  private final int size;
  private final double[] rays;
  private final int materials;
  private final int layers;
  private final BiPredicate<Vector, Vector> blocked = this::isBlocked;
  private final Vector forward;
  private final Vector right;
  private final Vector up;

  private Renderer(Scene scene, int size, double[] rays) {
    this.rays = rays;
    this.scene = scene;
    this.size = size;
    bodies = scene.bodies().toArray(Scene.Body[]::new);
    materials = scene.materials();
    layers = scene.lighting().layers(materials);
    forward = scene.target().minus(scene.eye()).unit();
    right =
        forward
            .cross(Vector.UP)
            .unit()
            .times(StrictMath.tan(Math.toRadians(scene.fieldOfView() / 2)));
    up = right.cross(forward);
  }

  public static Shading render(Scene scene, int size) {
    Renderer renderer = new Renderer(scene, size, NINE_RAYS);
    return renderer.render(new Window(0, 0, size, size), new byte[size * size * renderer.layers]);
  }

  /**
   * Is quicker, for scenes that are each traced anew: it smooths the edges with fewer rays, and
   * takes all that lies outside the hull of some points to look the same.
   */
  public static Shading renderWithin(Scene scene, int size, List<Vector> outline) {
    Renderer renderer = new Renderer(scene, size, FOUR_RAYS);
    Window window = renderer.over(outline);
    float[] outside = new float[renderer.layers];
    double corner = window.left > 0 || window.top > 0 ? 0.5 : size - 0.5;
    renderer.trace(corner, corner, 1, outside, 0);
    byte[] light = new byte[size * size * outside.length];
    store(outside, light, 0);
    for (int filled = outside.length; filled < light.length; filled *= 2) {
      System.arraycopy(light, 0, light, filled, Math.min(filled, light.length - filled));
    }
    return renderer.render(window, light);
  }

  private Window over(List<Vector> outline) {
    IntSummaryStatistics columns = new IntSummaryStatistics();
    IntSummaryStatistics rows = new IntSummaryStatistics();
    for (Vector point : outline) {
      double depth = point.minus(scene.eye()).dot(forward);
      if (!(depth > 0.1 && Double.isFinite(depth))) {
        return new Window(0, 0, size, size);
      }
      Window pixel = around(point, 0);
      IntStream.of(pixel.left, pixel.left + pixel.width).forEach(columns);
      IntStream.of(pixel.top, pixel.top + pixel.height).forEach(rows);
    }
    return new Window(
        columns.getMin(),
        rows.getMin(),
        columns.getMax() - columns.getMin(),
        rows.getMax() - rows.getMin());
  }

  private static void store(float[] sum, byte[] light, int offset) {
    for (int layer = 0; layer < sum.length; layer++) {
      light[offset + layer] = (byte) Math.min(255, Math.round(255 * sum[layer]));
    }
  }

  /**
   * Traces only what lies within a radius of a point that is well in front of the camera. The rest
   * comes from {@code elsewhere}, a shading of the same view and materials.
   */
  public static Shading renderAround(
      Scene scene, int size, Shading elsewhere, Vector centre, double radius) {
    Renderer renderer = new Renderer(scene, size, NINE_RAYS);
    return renderer.render(renderer.around(centre, radius), elsewhere.copyOfLight());
  }

  /** A rectangle of pixels. */
  private record Window(int left, int top, int width, int height) {
    Window grown(int margin, int size) {
      int x = Math.max(0, Math.min(size, left - margin));
      int y = Math.max(0, Math.min(size, top - margin));
      return new Window(
          x,
          y,
          Math.max(0, Math.min(size, left + width + margin) - x),
          Math.max(0, Math.min(size, top + height + margin) - y));
    }
  }

  private Window around(Vector centre, double radius) {
    Vector offset = centre.minus(scene.eye());
    double scale = size / 2.0 / offset.dot(forward) / right.dot(right);
    // A change makes edges of the pixels next to it, so those are drawn again too.
    return new Window(
            (int) (size / 2.0 + scale * offset.dot(right)),
            (int) (size / 2.0 - scale * offset.dot(up)),
            1,
            1)
        .grown(2 + (int) (scale * radius * Math.sqrt(right.dot(right))), size);
  }

  private Shading render(Window window, byte[] light) {
    Window traced = window.grown(1, size);
    float[] centres = new float[traced.width * traced.height * layers];
    for (int pixel = 0; pixel < traced.width * traced.height; pixel++) {
      int row = traced.top + pixel / traced.width;
      trace(traced.left + pixel % traced.width + 0.5, row + 0.5, 1, centres, pixel * layers);
    }
    float[] sum = new float[layers];
    for (int place = 0; place < window.width * window.height; place++) {
      int x = window.left + place % window.width;
      int y = window.top + place / window.width;
      int pixel = (y - traced.top) * traced.width + x - traced.left;
      if (isEdge(centres, traced, x - traced.left, y - traced.top)) {
        Arrays.fill(sum, 0);
        for (int i = 0; i < rays.length; i += 2) {
          trace(x + rays[i], y + rays[i + 1], 2.0 / rays.length, sum, 0);
        }
      } else {
        System.arraycopy(centres, pixel * layers, sum, 0, layers);
      }
      store(sum, light, (y * size + x) * layers);
    }
    return new Shading(layers, light);
  }

  private boolean isEdge(float[] centres, Window traced, int x, int y) {
    int pixel = y * traced.width + x;
    return (x > 0 && differ(centres, pixel, pixel - 1))
        || (x < traced.width - 1 && differ(centres, pixel, pixel + 1))
        || (y > 0 && differ(centres, pixel, pixel - traced.width))
        || (y < traced.height - 1 && differ(centres, pixel, pixel + traced.width));
  }

  private boolean differ(float[] centres, int first, int second) {
    for (int layer = 0; layer < layers; layer++) {
      if (Math.abs(centres[first * layers + layer] - centres[second * layers + layer])
          > EDGE_CONTRAST) {
        return true;
      }
    }
    return false;
  }

  private void trace(double x, double y, double weight, float[] into, int offset) {
    Vector ray =
        forward.plus(right.times(2 * x / size - 1)).plus(up.times(1 - 2 * y / size)).unit();
    Scene.Body nearest = null;
    double distance = Solid.MISS;
    for (Scene.Body body : bodies) {
      double to = body.solid().distance(scene.eye(), ray);
      if (to < distance) {
        distance = to;
        nearest = body;
      }
    }
    if (nearest == null) {
      into[offset + scene.background()] += (float) weight;
      return;
    }
    Vector point = scene.eye().plus(ray.times(distance));
    scene
        .lighting()
        .shade(
            new Lighting.Hit(
                nearest,
                point,
                nearest.solid().normal(point, scene.eye(), ray),
                ray,
                materials,
                blocked),
            weight,
            into,
            offset);
  }

  private boolean isBlocked(Vector point, Vector direction) {
    for (Scene.Body body : bodies) {
      if (body.solid().blocks(point, direction)) {
        return true;
      }
    }
    return false;
  }
}
