package dev.latentlens.builtin;

import dev.latentlens.builtin.render.Scene;
import dev.latentlens.builtin.render.Shading;
import dev.latentlens.builtin.render.Solid;
import dev.latentlens.builtin.render.Vector;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Factor;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A teapot of our own, made of a few round solids. Each pose and light is traced once. */
final class Teapots {

  /** The light's angle is measured from the camera, so that it says nothing of the pose. */
  private static final List<Factor> GRID =
      List.of(
          Factor.valued("azimuth", 24, level -> 15 * level),
          Factor.valued("elevation", 8, level -> 8 * level),
          Factor.valued("light", 5, level -> 35 * (level - 2)),
          Factor.valued("hue", 10, level -> level / 10.0),
          Factor.valued("saturation", 4, level -> (2 + level) / 5.0));

  private static final int BEADS = 20;
  private static final List<Scene.Body> POT =
      pot().map(solid -> new Scene.Body(solid, 0, 0.4)).toList();

  private Teapots() {}

  static Dataset open(Builtins.Order order) {
    return TracedGrid.open(
        order,
        "teapots-1",
        GRID,
        levels -> List.of(levels[0], levels[1], levels[2]),
        Teapots::scene,
        levels -> new int[] {Shading.colour(value(levels, 3), value(levels, 4)), 0x14161C});
  }

  private static double value(int[] levels, int factor) {
    return GRID.get(factor).value().applyAsDouble(levels[factor]);
  }

  private static Scene scene(int[] levels) {
    double azimuth = value(levels, 0);
    return new Scene(
        POT,
        towards(azimuth, value(levels, 1)).times(7),
        new Vector(0, 0.05, 0),
        30,
        towards(azimuth + value(levels, 2), 35),
        1);
  }

  private static Vector towards(double azimuth, double elevation) {
    double around = Math.toRadians(azimuth);
    double up = Math.toRadians(elevation);
    return new Vector(
        StrictMath.sin(around) * StrictMath.cos(up),
        StrictMath.sin(up),
        StrictMath.cos(around) * StrictMath.cos(up));
  }

  private static Stream<Solid> pot() {
    Stream<Solid> body =
        Stream.of(
            new Solid.Spheroid(Vector.UP.times(0), 1, 0.78),
            new Solid.Cylinder(Vector.UP.times(-0.7), 0.58, 0.1),
            new Solid.Cylinder(Vector.UP.times(0.68), 0.54, 0.06),
            new Solid.Spheroid(Vector.UP.times(0.74), 0.48, 0.16),
            new Solid.Sphere(Vector.UP.times(1), 0.14));
    Stream<Solid> spout =
        beads(
            t ->
                new Solid.Sphere(
                    new Vector(0.85 + 0.8 * t, -0.2 + 0.8 * t * t * (3 - 2 * t), 0),
                    0.26 - 0.16 * t));
    Stream<Solid> handle =
        beads(
            t ->
                new Solid.Sphere(
                    new Vector(
                        -1.08 - 0.48 * StrictMath.cos(4.4 * (t - 0.5)),
                        0.05 + 0.45 * StrictMath.sin(4.4 * (t - 0.5)),
                        0),
                    0.11));
    return Stream.of(body, spout, handle).flatMap(part -> part);
  }

  /** Makes a tube of overlapping balls, placed by the share of the way along it. */
  private static Stream<Solid> beads(DoubleFunction<Solid> at) {
    return IntStream.rangeClosed(0, BEADS).mapToObj(bead -> at.apply((double) bead / BEADS));
  }
}
