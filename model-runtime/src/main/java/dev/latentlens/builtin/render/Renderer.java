package dev.latentlens.builtin.render;

import java.util.Arrays;

/** Traces a scene with sky light, sunlight, shadows and highlights, and smooths the edges. */
public final class Renderer {
  private static final int EDGE_SAMPLES = 3;
  private static final float EDGE_CONTRAST = 0.05f;

  private final Scene scene;
  private final Scene.Body[] bodies;
  private final int size;
  private final int layers;
  private final Vector forward;
  private final Vector right;
  private final Vector up;

  private Renderer(Scene scene, int size) {
    this.scene = scene;
    this.size = size;
    bodies = scene.bodies().toArray(Scene.Body[]::new);
    layers = scene.materials() + 1;
    forward = scene.target().minus(scene.eye()).unit();
    right =
        forward
            .cross(Vector.UP)
            .unit()
            .times(StrictMath.tan(Math.toRadians(scene.fieldOfView() / 2)));
    up = right.cross(forward);
  }

  public static Shading render(Scene scene, int size) {
    return new Renderer(scene, size).render();
  }

  private Shading render() {
    float[] centres = new float[size * size * layers];
    for (int pixel = 0; pixel < size * size; pixel++) {
      int row = pixel / size;
      trace(pixel % size + 0.5, row + 0.5, 1, centres, pixel * layers);
    }
    byte[] light = new byte[centres.length];
    float[] sum = new float[layers];
    for (int pixel = 0; pixel < size * size; pixel++) {
      int x = pixel % size;
      int y = pixel / size;
      if (isEdge(centres, x, y)) {
        Arrays.fill(sum, 0);
        for (int j = 0; j < EDGE_SAMPLES; j++) {
          for (int i = 0; i < EDGE_SAMPLES; i++) {
            trace(
                x + (i + 0.5) / EDGE_SAMPLES,
                y + (j + 0.5) / EDGE_SAMPLES,
                1.0 / (EDGE_SAMPLES * EDGE_SAMPLES),
                sum,
                0);
          }
        }
      } else {
        System.arraycopy(centres, pixel * layers, sum, 0, layers);
      }
      for (int layer = 0; layer < layers; layer++) {
        light[pixel * layers + layer] = (byte) Math.min(255, Math.round(255 * sum[layer]));
      }
    }
    return new Shading(layers, light);
  }

  private boolean isEdge(float[] centres, int x, int y) {
    int pixel = y * size + x;
    return (x > 0 && differ(centres, pixel, pixel - 1))
        || (x < size - 1 && differ(centres, pixel, pixel + 1))
        || (y > 0 && differ(centres, pixel, pixel - size))
        || (y < size - 1 && differ(centres, pixel, pixel + size));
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
    Vector normal = nearest.solid().normal(point);
    double facing = normal.dot(scene.sun());
    double light = 0.44 + 0.08 * normal.y();
    if (facing > 0 && !inShadow(point.plus(normal.times(1e-6)))) {
      light += 0.58 * facing;
      if (nearest.gloss() > 0) {
        double alignment = Math.max(0, normal.dot(scene.sun().minus(ray).unit()));
        into[offset + layers - 1] +=
            (float) (weight * nearest.gloss() * StrictMath.pow(alignment, 32));
      }
    }
    into[offset + nearest.material()] += (float) (weight * light);
  }

  private boolean inShadow(Vector point) {
    for (Scene.Body body : bodies) {
      if (body.solid().distance(point, scene.sun()) < Solid.MISS) {
        return true;
      }
    }
    return false;
  }
}
