package dev.latentlens.builtin;

import dev.latentlens.builtin.render.Renderer;
import dev.latentlens.builtin.render.Scene;
import dev.latentlens.builtin.render.Shading;
import dev.latentlens.builtin.render.Solid;
import dev.latentlens.builtin.render.Vector;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;

/**
 * What the mobile robot's cameras see in one episode. The arena's x is the scene's z and its y the
 * scene's x, so that from above x grows downwards and y to the right.
 */
final class Arena {
  private static final double HALF = RobotWalk.SIDE / 2;

  /** How far from its middle the car or its shadow can reach. */
  private static final double CAR_RADIUS = 0.5;

  private enum Material {
    FLOOR(0xDDE1E6),
    RED(0xE03028),
    GREEN(0x28B040),
    BLUE(0x2850E0),
    BLACK(0x181818),
    TARGET(0xFFE020),
    SECOND_TARGET(0xC81850),
    CAR(0x1478C8),
    SURROUNDINGS(0xB8C4D0);

    private final int colour;

    Material(int colour) {
      this.colour = colour;
    }

    int number() {
      return MATERIALS.indexOf(this);
    }

    Scene.Body of(Solid solid) {
      return new Scene.Body(solid, number(), 0);
    }
  }

  private static final List<Material> MATERIALS = List.of(Material.values());
  private static final int[] COLOURS =
      MATERIALS.stream().mapToInt(material -> material.colour).toArray();

  private final List<Scene.Body> fixed = new ArrayList<>();
  private final PictureShape shape;
  private SoftReference<Shading> empty = new SoftReference<>(null);

  Arena(RobotWalk.Task task, List<double[]> targets, int side) {
    shape = new PictureShape(side, side, 3);
    fixed.add(Material.FLOOR.of(box(HALF, HALF, -1, HALF + 0.05, HALF + 0.05, 1)));
    fixed.add(Material.RED.of(box(HALF, 0, 0, HALF + 0.05, 0.05, 0.2)));
    fixed.add(Material.GREEN.of(box(HALF, 2 * HALF, 0, HALF + 0.05, 0.05, 0.2)));
    fixed.add(Material.BLUE.of(box(0, HALF, 0, 0.05, HALF - 0.05, 0.2)));
    fixed.add(Material.BLACK.of(box(2 * HALF, HALF, 0, 0.05, HALF - 0.05, 0.2)));
    for (int i = 0; i < targets.size(); i++) {
      double[] target = targets.get(i);
      fixed.add(
          (i == 0 ? Material.TARGET : Material.SECOND_TARGET)
              .of(
                  task == RobotWalk.Task.LINE_TARGET
                      ? box(RobotWalk.lineAt(target), HALF, 0, 0.05, HALF - 0.05, 0.01)
                      : new Solid.Cylinder(at(target[0], target[1], 0), 0.18, 0.01 + 0.001 * i)));
    }
  }

  private static Vector at(double x, double y, double height) {
    return new Vector(y, height, x);
  }

  private static Solid box(
      double x, double y, double height, double halfX, double halfY, double halfHeight) {
    return new Solid.Box(at(x, y, height), at(halfX, halfY, halfHeight));
  }

  private static Scene scene(
      List<Scene.Body> bodies, Vector eye, Vector target, double fieldOfView) {
    return new Scene(
        bodies,
        eye,
        target,
        fieldOfView,
        new Vector(-0.25, 0.94, -0.2).unit(),
        Material.SURROUNDINGS.number());
  }

  /** Leans a hair off the vertical, about which a camera would have no way up. */
  private static Scene overhead(List<Scene.Body> bodies) {
    return scene(bodies, at(HALF + 1e-4, HALF + 1e-9, 4.4), at(HALF, HALF, 0), 60);
  }

  private synchronized Shading empty() {
    Shading shading = empty.get();
    if (shading == null) {
      shading = Renderer.render(overhead(fixed), shape.width());
      empty = new SoftReference<>(shading);
    }
    return shading;
  }

  Picture fromAbove(double[] car) {
    List<Scene.Body> bodies = new ArrayList<>(fixed);
    bodies.add(Material.CAR.of(box(car[0], car[1], 0.08, 0.325, 0.08, 0.05)));
    for (double axle : new double[] {-0.19, 0.19}) {
      bodies.add(Material.BLACK.of(box(car[0] + axle, car[1], 0.05, 0.06, 0.1, 0.05)));
    }
    return new Picture(
        shape,
        Renderer.renderAround(
                overhead(bodies), shape.width(), empty(), at(car[0], car[1], 0), CAR_RADIUS)
            .paint(COLOURS));
  }

  /** Looks along x from above the car's tail, 17 degrees down. */
  Picture fromTheCar(double[] car) {
    Vector eye = at(car[0] - 0.25, car[1], 0.3);
    Vector ahead = at(1, 1e-9, -StrictMath.tan(Math.toRadians(17)));
    return new Picture(
        shape,
        Renderer.render(scene(fixed, eye, eye.plus(ahead), 90), shape.width()).paint(COLOURS));
  }
}
