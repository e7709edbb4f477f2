package dev.latentlens.builtin.identbox;

import de.javagl.obj.FloatTuple;
import de.javagl.obj.Obj;
import de.javagl.obj.ObjFace;
import de.javagl.obj.ObjReader;
import de.javagl.obj.ObjUtils;
import dev.latentlens.builtin.render.Mesh;
import dev.latentlens.builtin.render.Vector;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.TextFiles;
import dev.latentlens.task.BadInputException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The objects of a scene: a few of our own, or a user's OBJ files. */
final class Shapes {
  /** The longest side of every object. */
  static final double SIZE = 3;

  static final List<String> NAMES = List.of("teapot", "mug", "mushroom", "knot");

  private static final int AROUND = 16;
  private static final int ALONG = 12;

  private Shapes() {}

  /** Models one of {@link #NAMES}. */
  static Mesh own(String name) {
    Stream<List<Mesh.Triangle>> parts =
        switch (name) {
          case "teapot" ->
              Stream.of(
                  ball(0, 1, 0.78),
                  ball(0.72, 0.5, 0.18),
                  ball(0.98, 0.14, 0.14),
                  tube(
                      ALONG,
                      t -> new Vector(0.8 + 0.85 * t, -0.2 + 0.8 * t * t * (3 - 2 * t), 0),
                      t -> 0.28 - 0.17 * t),
                  handle(1.02));
          case "mug" ->
              Stream.of(
                  turned(
                      t -> t == 0 || t == 1 ? 0.001 : t < 0.5 ? 0.8 : 0.68,
                      t ->
                          t < 0.5
                              ? Math.max(0, 5.4 * t - 0.45) - 0.9
                              : Math.max(0.1, 4.95 - 5.4 * t) - 0.9),
                  handle(0.95));
          case "mushroom" ->
              Stream.of(
                  ball(0.6, 1, 0.45),
                  tube(
                      ALONG,
                      t -> new Vector(0.5 * t * t, 0.5 - 1.7 * t, 0),
                      t -> t == 1 ? 0.001 : 0.22 + 0.14 * t));
          default -> Stream.of(tube(5 * ALONG, Shapes::trefoil, t -> 0.45));
        };
    return new Mesh(parts.flatMap(List::stream).toList(), SIZE);
  }

  private static Vector trefoil(double t) {
    double angle = 2 * Math.PI * t;
    return new Vector(
        StrictMath.sin(angle) + 2 * StrictMath.sin(2 * angle),
        StrictMath.cos(angle) - 2 * StrictMath.cos(2 * angle),
        -StrictMath.sin(3 * angle));
  }

  private static List<Mesh.Triangle> handle(double from) {
    return tube(
        ALONG,
        t ->
            new Vector(
                -from - 0.5 * StrictMath.cos(4.4 * (t - 0.5)),
                0.05 + 0.47 * StrictMath.sin(4.4 * (t - 0.5)),
                0),
        t -> 0.12);
  }

  private static List<Mesh.Triangle> ball(double height, double radius, double halfHeight) {
    return turned(
        t -> radius * StrictMath.sin(Math.PI * t) + 0.001,
        t -> height - halfHeight * StrictMath.cos(Math.PI * t));
  }

  /** Turns an outline about the upright axis. */
  private static List<Mesh.Triangle> turned(
      DoubleUnaryOperator radius, DoubleUnaryOperator height) {
    return surface(
        ALONG,
        (t, angle) ->
            new Vector(StrictMath.cos(angle), 0, StrictMath.sin(angle))
                .times(radius.applyAsDouble(t))
                .plus(Vector.UP.times(height.applyAsDouble(t))));
  }

  /** Sweeps a circle along a curve that never runs along z. */
  private static List<Mesh.Triangle> tube(
      int rings, DoubleFunction<Vector> curve, DoubleUnaryOperator radius) {
    return surface(
        rings,
        (t, angle) -> {
          Vector ahead = curve.apply(t + 1e-4).minus(curve.apply(t)).unit();
          Vector side = ahead.cross(new Vector(0, 0, 1)).unit();
          return curve
              .apply(t)
              .plus(
                  side.times(StrictMath.cos(angle))
                      .plus(ahead.cross(side).times(StrictMath.sin(angle)))
                      .times(radius.applyAsDouble(t)));
        });
  }

  /**
   * Covers a surface, given by the share of the way along it and the angle round it, with smooth
   * triangles.
   */
  private static List<Mesh.Triangle> surface(int rings, BiFunction<Double, Double, Vector> at) {
    BiFunction<Integer, Integer, Vector> point =
        (ring, spoke) ->
            at.apply(
                (double) Math.max(0, Math.min(rings, ring)) / rings, 2 * Math.PI * spoke / AROUND);
    BiFunction<Integer, Integer, Vector> normal =
        (ring, spoke) ->
            point
                .apply(ring + 1, spoke)
                .minus(point.apply(ring - 1, spoke))
                .cross(point.apply(ring, spoke + 1).minus(point.apply(ring, spoke - 1)))
                .unit();
    List<Mesh.Triangle> triangles = new ArrayList<>();
    for (int cell = 0; cell < 2 * rings * AROUND; cell++) {
      int ring = cell / 2 / AROUND;
      int spoke = cell / 2 % AROUND;
      int half = cell % 2;
      Function<BiFunction<Integer, Integer, Vector>, List<Vector>> corners =
          of ->
              List.of(
                  of.apply(ring, spoke),
                  of.apply(ring + half, spoke + 1 - half),
                  of.apply(ring + 1, spoke + 1));
      triangles.add(new Mesh.Triangle(corners.apply(point), corners.apply(normal)));
    }
    return triangles;
  }

  /** Lists an OBJ file, or those in a folder. */
  static List<Path> files(Path place) {
    try {
      List<Path> files =
          Files.isDirectory(place)
              ? SafeFiles.list(place).stream()
                  .filter(
                      file ->
                          SafeFiles.extension(file).equals("obj")
                              && !String.valueOf(file.getFileName()).startsWith("."))
                  .toList()
              : List.of(place);
      if (files.isEmpty()) {
        throw new IOException("this folder holds no .obj files");
      }
      return files;
    } catch (IOException e) {
      throw BadInputException.at(place, e);
    }
  }

  /**
   * Reads an OBJ file, whose y axis is up. Its materials are ignored, and faces without normals are
   * flat.
   */
  static Mesh read(Path file) {
    try {
      Obj obj = ObjUtils.triangulate(ObjReader.read(new StringReader(TextFiles.read(file))));
      if (obj.getNumFaces() == 0) {
        throw new IOException("not an OBJ mesh: it has no faces");
      }
      return new Mesh(
          IntStream.range(0, obj.getNumFaces())
              .mapToObj(obj::getFace)
              .map(face -> triangle(obj, face))
              .toList(),
          SIZE);
    } catch (IOException e) {
      throw BadInputException.at(file, e);
    } catch (IndexOutOfBoundsException | IllegalArgumentException | NoSuchElementException e) {
      throw new BadInputException(
          file + ": not a sound OBJ mesh (" + BadInputException.reason(e) + ")", e);
    }
  }

  private static Mesh.Triangle triangle(Obj obj, ObjFace face) {
    Function<IntFunction<FloatTuple>, List<Vector>> corners =
        of ->
            IntStream.range(0, 3)
                .mapToObj(of)
                .map(tuple -> new Vector(tuple.getX(), tuple.getY(), tuple.getZ()))
                .toList();
    List<Vector> places = corners.apply(i -> obj.getVertex(face.getVertexIndex(i)));
    return face.containsNormalIndices()
        ? new Mesh.Triangle(places, corners.apply(i -> obj.getNormal(face.getNormalIndex(i))))
        : Mesh.Triangle.flat(places);
  }
}
