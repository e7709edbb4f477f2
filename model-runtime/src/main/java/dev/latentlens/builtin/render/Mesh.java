package dev.latentlens.builtin.render;

import java.util.stream.Stream;
import java.util.function.ToDoubleFunction;
import java.util.Comparator;
import java.util.Objects;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import java.util.DoubleSummaryStatistics;

/** Triangles about the origin, in a tree of boxes that rays search. */
public final class Mesh {
  private static final int LEAF = 4;
  private static final double NEAREST = 1e-9;

  /** A triangle, with a normal at each corner. */
  public record Triangle(List<Vector> corners, List<Vector> normals) {
    public static Triangle flat(List<Vector> corners) {
      return new Triangle(corners, Collections.nCopies(3, corners.get(1).minus(corners.get(0)).cross(corners.get(2).minus(corners.get(0)))));
    }
  }

  /** A triangle as a corner and the two edges from it. */
  private record Face(Vector corner, Vector first, Vector second, List<Vector> normals) {
    Vector middle() {
      return corner.plus(first.plus(second).times(1.0 / 3));
    }

    Stream<Vector> corners() {
      return Stream.of(corner, corner.plus(first), corner.plus(second));
    }
  }

  /** A box around either some faces or two smaller boxes. */
  private record Node(Vector low, Vector high, Face[] faces, Node[] children) {}

  private final Node root;
  private final double radius;

  /** Centres the triangles and scales them so that their longest side along an axis is {@code size}. */
  public Mesh(List<Triangle> triangles, double size) {
    List<Vector> box = bounds(triangles.stream().flatMap(triangle -> triangle.corners.stream()).toList());
    Vector extent = box.get(1).minus(box.get(0));
    double scale = size / Math.max(extent.x(), Math.max(extent.y(), extent.z()));
    if (!(scale > 0 && Double.isFinite(scale))) {
      throw new IllegalArgumentException("it has no extent");
    }
    Vector centre = box.get(0).plus(extent.times(0.5));
    List<Face> faces =
        triangles.stream()
            .map(
                triangle -> {
                  List<Vector> at = triangle.corners.stream().map(corner -> corner.minus(centre).times(scale)).toList();
                  return new Face(at.get(0), at.get(1).minus(at.get(0)), at.get(2).minus(at.get(0)), triangle.normals);
                })
            .toList();
    radius = Math.sqrt(faces.stream().flatMap(Face::corners).mapToDouble(corner -> corner.dot(corner)).max().orElseThrow());
    root = node(faces);
  }

  private static List<Vector> bounds(List<Vector> points) {
    List<DoubleSummaryStatistics> ranges =
        Stream.<ToDoubleFunction<Vector>>of(Vector::x, Vector::y, Vector::z).map(axis -> points.stream().mapToDouble(axis).summaryStatistics()).toList();
    return List.of(
        new Vector(ranges.get(0).getMin(), ranges.get(1).getMin(), ranges.get(2).getMin()),
        new Vector(ranges.get(0).getMax(), ranges.get(1).getMax(), ranges.get(2).getMax()));
  }

  private static Node node(List<Face> faces) {
    List<Vector> box = bounds(faces.stream().flatMap(Face::corners).toList());
    if (faces.size() <= LEAF) {
      return new Node(box.get(0), box.get(1), faces.toArray(Face[]::new), new Node[0]);
    }
    Vector extent = box.get(1).minus(box.get(0));
    ToDoubleFunction<Vector> longest = extent.x() >= Math.max(extent.y(), extent.z()) ? Vector::x : extent.y() >= extent.z() ? Vector::y : Vector::z;
    List<Face> sorted = faces.stream().sorted(Comparator.comparingDouble(face -> longest.applyAsDouble(face.middle()))).toList();
    int half = faces.size() / 2;
    return new Node(box.get(0), box.get(1), new Face[0], new Node[] {node(sorted.subList(0, half)), node(sorted.subList(half, faces.size()))});
  }

  /** Returns it at a place, turned so that its own x, y and z axes lie along three unit vectors. */
  public Solid posed(Vector centre, Vector x, Vector y, Vector z) {
    return new Solid() {
      private Vector inside(Vector direction) {
        return new Vector(direction.dot(x), direction.dot(y), direction.dot(z));
      }

      @Override
      public double distance(Vector origin, Vector direction) {
        Vector offset = origin.minus(centre);
        double along = offset.dot(direction);
        return offset.dot(offset) - along * along > radius * radius ? MISS : new Search(inside(offset), inside(direction)).through(root).distance;
      }

      @Override
      public Vector normal(Vector point, Vector origin, Vector direction) {
        Vector own = new Search(inside(origin.minus(centre)), inside(direction)).through(root).normal();
        return x.times(own.x()).plus(y.times(own.y())).plus(z.times(own.z()));
      }
    };
  }

  /** One ray's hunt for its nearest face. */
  private static final class Search {
    private final Vector origin;
    private final Vector direction;
    private final Vector inverse;
    private double distance = Solid.MISS;
    private @Nullable Face nearest;
    private double u;
    private double v;

    Search(Vector origin, Vector direction) {
      this.origin = origin;
      this.direction = direction;
      inverse = new Vector(inverted(direction.x()), inverted(direction.y()), inverted(direction.z()));
    }

    private static double inverted(double value) {
      return value == 0 ? 1e30 : 1 / value;
    }

    Search through(Node node) {
      if (enters(node)) {
        for (Face face : node.faces) {
          meet(face);
        }
        for (Node child : node.children) {
          through(child);
        }
      }
      return this;
    }

    private boolean enters(Node node) {
      double x0 = (node.low.x() - origin.x()) * inverse.x();
      double x1 = (node.high.x() - origin.x()) * inverse.x();
      double y0 = (node.low.y() - origin.y()) * inverse.y();
      double y1 = (node.high.y() - origin.y()) * inverse.y();
      double z0 = (node.low.z() - origin.z()) * inverse.z();
      double z1 = (node.high.z() - origin.z()) * inverse.z();
      double enter = Math.max(Math.max(Math.min(x0, x1), Math.min(y0, y1)), Math.max(Math.min(z0, z1), 0));
      return enter <= Math.min(Math.min(Math.max(x0, x1), Math.max(y0, y1)), Math.min(Math.max(z0, z1), distance));
    }

    /** Möller and Trumbore (1997). A ray along the face gives NaN, which fails every test. */
    private void meet(Face face) {
      Vector across = direction.cross(face.second);
      double scale = 1 / face.first.dot(across);
      Vector offset = origin.minus(face.corner);
      double first = offset.dot(across) * scale;
      if (first >= 0 && first <= 1) {
        Vector other = offset.cross(face.first);
        double second = direction.dot(other) * scale;
        double to = face.second.dot(other) * scale;
        if (second >= 0 && first + second <= 1 && to > NEAREST && to < distance) {
          distance = to;
          nearest = face;
          u = first;
          v = second;
        }
      }
    }

    /** Files wind their faces either way, so the normal is the one on the ray's side. */
    Vector normal() {
      Face face = Objects.requireNonNull(nearest);
      Vector flat = face.first.cross(face.second);
      Vector smooth = face.normals.get(0).times(1 - u - v).plus(face.normals.get(1).times(u)).plus(face.normals.get(2).times(v));
      Vector normal = (smooth.dot(smooth) > 0 ? smooth : flat).unit();
      return flat.dot(direction) * flat.dot(normal) > 0 ? normal.times(-1) : normal;
    }
  }
}
