package dev.latentlens.builtin.render;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How much light a surface sends back, shared out between layers that are coloured afterwards. The
 * last layer is white.
 */
public sealed interface Lighting {
  /**
   * Returns how many layers a scene of so many materials has. Those start with one for each
   * material.
   */
  int layers(int materials);

  /** Adds a point's light to its layers, which start at {@code offset}. */
  void shade(Hit hit, double weight, float[] into, int offset);

  /**
   * Where a ray met a body.
   *
   * @param blocked tells whether a ray from a point, in a unit direction, meets anything
   */
  record Hit(
      Scene.Body body,
      Vector point,
      Vector normal,
      Vector ray,
      int materials,
      BiPredicate<Vector, Vector> blocked) {
    double highlight(Vector towardsLight, double sharpness) {
      return StrictMath.pow(Math.max(0, normal.dot(towardsLight.minus(ray).unit())), sharpness);
    }
  }

  /** The sky, and a sun in a unit direction. */
  record Daylight(Vector sun) implements Lighting {
    @Override
    public int layers(int materials) {
      return materials + 1;
    }

    @Override
    public void shade(Hit hit, double weight, float[] into, int offset) {
      double facing = hit.normal.dot(sun);
      double light = 0.44 + 0.08 * hit.normal.y();
      if (facing > 0 && !hit.blocked.test(hit.point.plus(hit.normal.times(1e-6)), sun)) {
        light += 0.58 * facing;
        if (hit.body.gloss() > 0) {
          into[offset + hit.materials] +=
              (float) (weight * hit.body.gloss() * hit.highlight(sun, 32));
        }
      }
      into[offset + hit.body.material()] += (float) (weight * light);
    }
  }

  /** A cone of light with a soft edge. {@code axis} is the unit direction that it shines in. */
  record Spot(Vector place, Vector axis, double cosOuter, double cosInner) {
    public static Spot aimed(Vector place, Vector target, double coneDegrees, double blend) {
      double cos = StrictMath.cos(Math.toRadians(coneDegrees / 2));
      return new Spot(place, target.minus(place).unit(), cos, cos + blend * (1 - cos));
    }

    /** Returns the corners of an octagon around its pool of light. */
    private Stream<Vector> pool(Solid.Floor floor) {
      Vector side = axis.cross(Math.abs(axis.x()) < 0.9 ? new Vector(1, 0, 0) : Vector.UP).unit();
      double spread = Math.sqrt(1 / (cosOuter * cosOuter) - 1) / StrictMath.cos(Math.PI / 8);
      return IntStream.range(0, 8)
          .mapToObj(
              corner ->
                  axis.plus(side.times(spread * StrictMath.cos(corner * Math.PI / 4)))
                      .plus(axis.cross(side).times(spread * StrictMath.sin(corner * Math.PI / 4)))
                      .unit())
          .map(ray -> place.plus(ray.times(floor.distance(place, ray))));
    }
  }

  /**
   * White light from straight above, and spotlights. Each spotlight has a further layer for each
   * material, to be painted in the product of their colours. A glossy body is a metal: dark, but
   * for highlights of its own colour.
   */
  record Studio(List<Spot> spots) implements Lighting {
    /** Lifts a shadow's ray clear of the flat triangle under a smooth normal. */
    private static final double CLEARANCE = 0.03;

    private static final double POWER = 75;

    @Override
    public int layers(int materials) {
      return materials * (1 + spots.size()) + 1;
    }

    @Override
    public void shade(Hit hit, double weight, float[] into, int offset) {
      int own = offset + hit.body.material();
      double gloss = hit.body.gloss();
      into[own] +=
          (float)
              (weight
                  * ((0.24 + 0.06 * hit.normal.y()) * (1 - 0.3 * gloss)
                      + 0.32 * reflected(hit, Vector.UP)));
      for (int i = 0; i < spots.size(); i++) {
        Spot spot = spots.get(i);
        Vector offsetToLight = spot.place.minus(hit.point);
        Vector towards = offsetToLight.unit();
        double inside =
            Math.min(
                1, (-towards.dot(spot.axis) - spot.cosOuter) / (spot.cosInner - spot.cosOuter));
        if (inside > 0) {
          into[own + hit.materials * (i + 1)] +=
              (float)
                  (weight
                      * inside
                      * POWER
                      / offsetToLight.dot(offsetToLight)
                      * reflected(hit, towards));
        }
      }
    }

    /**
     * Returns points whose hull holds some balls, their shadows, and all of a floor that the
     * spotlights reach.
     */
    public List<Vector> outline(Solid.Floor floor, List<Solid.Sphere> balls) {
      List<Vector> points =
          new ArrayList<>(spots.stream().flatMap(spot -> spot.pool(floor)).toList());
      for (Solid.Sphere ball : balls) {
        for (int corner = 0; corner < 4; corner++) {
          Vector top =
              ball.centre()
                  .plus(
                      new Vector(corner % 2 * 2 - 1, 1, corner < 2 ? -1 : 1).times(ball.radius()));
          points.addAll(List.of(top, new Vector(top.x(), floor.height(), top.z())));
        }
      }
      return points;
    }

    private static double reflected(Hit hit, Vector towards) {
      double facing = hit.normal.dot(towards);
      if (facing <= 0 || hit.blocked.test(hit.point.plus(hit.normal.times(CLEARANCE)), towards)) {
        return 0;
      }
      double gloss = hit.body.gloss();
      return gloss == 0
          ? facing
          : (1 - 0.8 * gloss) * facing + 3 * gloss * hit.highlight(towards, 24);
    }
  }
}
