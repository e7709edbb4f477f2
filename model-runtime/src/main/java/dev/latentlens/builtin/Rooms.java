package dev.latentlens.builtin;

import dev.latentlens.builtin.render.Scene;
import dev.latentlens.builtin.render.Shading;
import dev.latentlens.builtin.render.Solid;
import dev.latentlens.builtin.render.Solid.Box;
import dev.latentlens.builtin.render.Vector;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Factor;
import java.util.ArrayList;
import java.util.List;

/**
 * An object in a room, on the factor grid of Shapes3D and in its order. The 480 geometries are
 * traced when first needed, and the 1,000 colourings of each are painted from that.
 */
final class Rooms {

  private static final List<Factor> GRID =
      List.of(
          hue("floor_hue"),
          hue("wall_hue"),
          hue("object_hue"),
          Factor.valued("scale", 8, level -> 0.75 + level / 14.0),
          Factor.named("shape", "cube", "cylinder", "sphere", "capsule"),
          Factor.valued("orientation", 15, level -> -30 + level * 60 / 14.0));

  // The first three factors are the hues of the materials with the same numbers.
  private static final int FLOOR = 0;
  private static final int WALL = 1;
  private static final int OBJECT = 2;
  private static final int SKY = 3;
  private static final int SCALE = 3;
  private static final int SHAPE = 4;
  private static final int ORIENTATION = 5;

  private Rooms() {}

  private static Factor hue(String name) {
    return Factor.valued(name, 10, level -> level / 10.0);
  }

  private static double value(int[] levels, int factor) {
    return GRID.get(factor).value().applyAsDouble(levels[factor]);
  }

  static Dataset open(Builtins.Order order) {
    return TracedGrid.open(
        order,
        "rooms-1",
        GRID,
        levels -> List.of(levels[SCALE], levels[SHAPE], levels[ORIENTATION]),
        Rooms::scene,
        levels ->
            new int[] {
              Shading.colour(value(levels, FLOOR), 0.72),
              Shading.colour(value(levels, WALL), 0.72),
              Shading.colour(value(levels, OBJECT), 0.92),
              0xBFE0F5
            });
  }

  private static Scene scene(int[] levels) {
    List<Scene.Body> bodies = new ArrayList<>();
    bodies.add(new Scene.Body(new Box(new Vector(0, -1, 0), new Vector(4.1, 1, 4.1)), FLOOR, 0));
    bodies.add(new Scene.Body(new Box(new Vector(0, 0, -4.1), new Vector(4.2, 2, 0.1)), WALL, 0));
    for (int side = -1; side <= 1; side += 2) {
      bodies.add(
          new Scene.Body(new Box(new Vector(4.1 * side, 0, 0), new Vector(0.1, 2, 4.2)), WALL, 0));
    }
    for (Solid solid :
        object(GRID.get(SHAPE).names().get(levels[SHAPE]), 0.8 * value(levels, SCALE))) {
      bodies.add(new Scene.Body(solid, OBJECT, 0.35));
    }
    double angle = Math.toRadians(value(levels, ORIENTATION));
    Vector eye = new Vector(4.6 * StrictMath.sin(angle), 2.8, 4.6 * StrictMath.cos(angle));
    return new Scene(
        bodies, eye, new Vector(0, 1.1, 0), 48, new Vector(-0.48, 0.72, 0.5).unit(), SKY);
  }

  private static List<Solid> object(String shape, double size) {
    return switch (shape) {
      case "cube" ->
          List.of(new Box(Vector.UP.times(0.9 * size), new Vector(0.9, 0.9, 0.9).times(size)));
      case "cylinder" -> List.of(new Solid.Cylinder(Vector.UP.times(size), 0.85 * size, size));
      case "sphere" -> List.of(new Solid.Sphere(Vector.UP.times(size), size));
      default ->
          List.of(
              new Solid.Sphere(Vector.UP.times(0.7 * size), 0.7 * size),
              new Solid.Cylinder(Vector.UP.times(1.25 * size), 0.7 * size, 0.55 * size),
              new Solid.Sphere(Vector.UP.times(1.8 * size), 0.7 * size));
    };
  }
}
