package dev.latentlens.builtin.render;

import java.util.List;

/**
 * Bodies, a camera and lights. Colours are not part of it: each body has a numbered material, which
 * {@link Shading#paint} colours afterwards.
 *
 * @param fieldOfView across the picture, in degrees
 * @param background the material of rays that hit nothing
 */
public record Scene(
    List<Body> bodies,
    Vector eye,
    Vector target,
    double fieldOfView,
    Lighting lighting,
    int background) {
  /** Makes a scene in daylight, given the unit direction towards the sun. */
  public Scene(
      List<Body> bodies,
      Vector eye,
      Vector target,
      double fieldOfView,
      Vector sun,
      int background) {
    this(bodies, eye, target, fieldOfView, new Lighting.Daylight(sun), background);
  }

  /** A solid and its surface; {@code gloss} is the strength of its highlight. */
  public record Body(Solid solid, int material, double gloss) {}

  int materials() {
    return 1 + Math.max(background, bodies.stream().mapToInt(Body::material).max().orElse(0));
  }
}
