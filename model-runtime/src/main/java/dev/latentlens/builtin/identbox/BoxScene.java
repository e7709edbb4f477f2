package dev.latentlens.builtin.identbox;

import dev.latentlens.builtin.render.Lighting;
import dev.latentlens.builtin.render.Mesh;
import dev.latentlens.builtin.render.Renderer;
import dev.latentlens.builtin.render.Scene;
import dev.latentlens.builtin.render.Shading;
import dev.latentlens.builtin.render.Solid;
import dev.latentlens.builtin.render.Vector;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.SceneFactor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Draws an {@link Arrangement}. Its x, y and z, with z up, are the renderer's x, −z and y. */
record BoxScene(List<Mesh> meshes, boolean spotlit, int side) {
  private static final int GROUND = 0;
  private static final Solid.Floor FLOOR = new Solid.Floor(-Shapes.SIZE);

  private static Vector at(double x, double y, double z) {
    return new Vector(x, z, -y);
  }

  private static int colour(double raw, double saturation) {
    return Shading.colour((raw / 2 + 1) % 1, saturation);
  }

  Picture draw(Arrangement view, boolean metal) {
    List<Scene.Body> bodies = new ArrayList<>(List.of(new Scene.Body(FLOOR, GROUND, 0)));
    List<Solid.Sphere> bounds = new ArrayList<>();
    List<Lighting.Spot> spots = new ArrayList<>();
    List<Integer> surfaces =
        new ArrayList<>(List.of(colour(view.get(SceneFactor.BACKGROUND_HUE, 0), 0.6)));
    double angle = Math.PI * view.get(SceneFactor.SPOT_ANGLE, 0);
    for (int object = 0; object < view.objects(); object++) {
      Vector centre =
          at(
              2 * view.get(SceneFactor.X, object),
              2 * view.get(SceneFactor.Y, object),
              2 * view.get(SceneFactor.Z, object) + Shapes.SIZE / 2);
      UnaryOperator<Vector> turn =
          turning(
              Math.PI * view.get(SceneFactor.ALPHA, object),
              Math.PI * view.get(SceneFactor.BETA, object));
      Solid solid =
          meshes
              .get(view.types[object])
              .posed(
                  centre,
                  turn.apply(new Vector(1, 0, 0)),
                  turn.apply(Vector.UP),
                  turn.apply(new Vector(0, 0, 1)));
      bounds.add(new Solid.Sphere(centre, meshes.get(view.types[object]).radius()));
      bodies.add(new Scene.Body(solid, surfaces.size(), metal ? 1 : 0));
      surfaces.add(colour(view.get(SceneFactor.OBJECT_HUE, object), 1));
      if (spotlit) {
        spots.add(
            Lighting.Spot.aimed(
                at(4 * StrictMath.sin(angle), 4 * StrictMath.cos(angle), 6 + Shapes.SIZE),
                centre,
                35,
                0.1));
      }
    }
    int light = colour(view.get(SceneFactor.SPOT_HUE, 0), 0.8);
    int[] colours =
        IntStream.range(0, surfaces.size() * (1 + spots.size()))
            .map(
                layer ->
                    layer < surfaces.size()
                        ? surfaces.get(layer)
                        : Shading.product(surfaces.get(layer % surfaces.size()), light))
            .toArray();
    Lighting.Studio studio = new Lighting.Studio(spots);
    Scene scene = new Scene(bodies, at(8, 0, 8), at(0, 0, 0), 71, studio, GROUND);
    return new Picture(
        new PictureShape(side, side, 3),
        Renderer.renderWithin(scene, side, studio.outline(FLOOR, bounds)).paint(colours));
  }

  /** Turns about x by alpha, and then about the upright by beta. */
  private static UnaryOperator<Vector> turning(double alpha, double beta) {
    return vector -> {
      double y = -vector.z() * StrictMath.cos(alpha) - vector.y() * StrictMath.sin(alpha);
      double z = -vector.z() * StrictMath.sin(alpha) + vector.y() * StrictMath.cos(alpha);
      return at(
          vector.x() * StrictMath.cos(beta) - y * StrictMath.sin(beta),
          vector.x() * StrictMath.sin(beta) + y * StrictMath.cos(beta),
          z);
    };
  }
}
