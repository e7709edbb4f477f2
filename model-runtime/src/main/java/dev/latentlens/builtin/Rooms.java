package dev.latentlens.builtin;

import dev.latentlens.builtin.render.Renderer;
import dev.latentlens.builtin.render.Scene;
import dev.latentlens.builtin.render.Shading;
import dev.latentlens.builtin.render.Solid;
import dev.latentlens.builtin.render.Solid.Box;
import dev.latentlens.builtin.render.Vector;
import dev.latentlens.data.Column;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.Resampler;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * An object in a room, on the factor grid of Shapes3D and in its order. The 480 geometries are
 * traced when first needed, and the 1,000 colourings of each are painted from that.
 */
final class Rooms implements Dataset {
  static final String SOURCE = Builtins.PREFIX + "rooms";

  /** Stored runs compare this. If the pictures ever change, it must change with them. */
  private static final String FINGERPRINT = "rooms-1";

  private static final PictureShape OWN_SHAPE = new PictureShape(64, 64, 3);
  private static final List<String> SHAPES = List.of("cube", "cylinder", "sphere", "capsule");
  private static final int[] SIZES = {10, 10, 10, 8, 4, 15};
  private static final int[] STRIDES = {48_000, 4_800, 480, 60, 15, 1};
  private static final int GEOMETRIES = 480;

  // The first three factors are the hues of the materials with the same numbers.
  private static final int FLOOR = 0;
  private static final int WALL = 1;
  private static final int OBJECT = 2;
  private static final int SKY = 3;
  private static final int SCALE = 3;
  private static final int SHAPE = 4;
  private static final int ORIENTATION = 5;

  private final PictureShape shape;
  private final int count;
  private final List<Column> columns;
  private final AtomicReferenceArray<@Nullable Shading> shadings =
      new AtomicReferenceArray<>(GEOMETRIES);

  Rooms(DataOptions options) {
    shape = options.shapeFor(OWN_SHAPE);
    count = Math.min(options.limit(), SIZES[0] * STRIDES[0]);
    columns =
        List.of(
            number("floor_hue", count, item -> hue(item, FLOOR)),
            number("wall_hue", count, item -> hue(item, WALL)),
            number("object_hue", count, item -> hue(item, OBJECT)),
            number("scale", count, Rooms::scale),
            new Column("shape", Column.Kind.CATEGORY, SHAPES, count, item -> level(item, SHAPE)),
            number("orientation", count, Rooms::orientation));
  }

  private static Column number(String name, int count, IntToDoubleFunction values) {
    return new Column(name, Column.Kind.NUMBER, List.of(), count, values);
  }

  private static int level(int item, int factor) {
    return item / STRIDES[factor] % SIZES[factor];
  }

  private static double hue(int item, int material) {
    return level(item, material) / 10.0;
  }

  private static double scale(int item) {
    return 0.75 + level(item, SCALE) / 14.0;
  }

  private static double orientation(int item) {
    return -30 + level(item, ORIENTATION) * 60 / 14.0;
  }

  @Override
  public Origin origin() {
    return new Origin(SOURCE, FINGERPRINT, OWN_SHAPE, List.of());
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public PictureShape shape() {
    return shape;
  }

  @Override
  public List<Column> columns() {
    return columns;
  }

  @Override
  public void read(int item, byte[] into, int offset) {
    Shading shading = shadings.get(item % GEOMETRIES);
    if (shading == null) {
      shading = Renderer.render(scene(item), shape.width());
      shadings.set(item % GEOMETRIES, shading);
    }
    int[] colours = {
      colour(hue(item, FLOOR), 0.72),
      colour(hue(item, WALL), 0.72),
      colour(hue(item, OBJECT), 0.92),
      0xBFE0F5
    };
    if (shape.channels() == 3) {
      shading.paint(colours, into, offset);
      return;
    }
    PictureShape coloured = new PictureShape(shape.height(), shape.width(), 3);
    byte[] pixels = new byte[coloured.length()];
    shading.paint(colours, pixels, 0);
    byte[] grey =
        Resampler.fit(new Picture(coloured, pixels), shape, DataOptions.Fit.CROP).pixels();
    System.arraycopy(grey, 0, into, offset, grey.length);
  }

  private static int colour(double hue, double saturation) {
    int rgb = 0;
    for (int phase : new int[] {5, 3, 1}) {
      double k = (phase + 6 * hue) % 6;
      rgb =
          rgb << 8
              | (int)
                  Math.round(255 * (1 - saturation * Math.max(0, Math.min(1, Math.min(k, 4 - k)))));
    }
    return rgb;
  }

  private static Scene scene(int item) {
    List<Scene.Body> bodies = new ArrayList<>();
    bodies.add(new Scene.Body(new Box(new Vector(0, -1, 0), new Vector(4.1, 1, 4.1)), FLOOR, 0));
    bodies.add(new Scene.Body(new Box(new Vector(0, 0, -4.1), new Vector(4.2, 2, 0.1)), WALL, 0));
    for (int side = -1; side <= 1; side += 2) {
      bodies.add(
          new Scene.Body(new Box(new Vector(4.1 * side, 0, 0), new Vector(0.1, 2, 4.2)), WALL, 0));
    }
    for (Solid solid : object(SHAPES.get(level(item, SHAPE)), 0.8 * scale(item))) {
      bodies.add(new Scene.Body(solid, OBJECT, 0.35));
    }
    double angle = Math.toRadians(orientation(item));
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
