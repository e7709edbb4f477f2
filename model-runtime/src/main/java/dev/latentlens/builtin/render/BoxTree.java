package dev.latentlens.builtin.render;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Boxes within boxes around triangles, for finding the one that a ray meets. A box is its low
 * corner and then its high one.
 */
final class BoxTree {
  private static final double NEAREST = 1e-9;

  /** Deeper than this, faces are simply halved, so that no mesh can make the tree much deeper. */
  private static final int DEEPEST_SEARCHED = 24;

  /**
   * Where a ray met a face, by its share of the two edges from the first corner. A miss has no
   * face.
   */
  record Found(int face, double distance, double u, double v) {}

  static final Found NOTHING = new Found(-1, Solid.MISS, 0, 0);

  /** Six numbers a node, in the order of a walk that goes down first. */
  private final double[] boxes;

  /** For each node, the first one after all that are inside it. */
  private final int[] after;

  /** The face of a leaf, and -1 for any other node. */
  private final int[] faces;

  /** Nine numbers a face: a corner, and the two edges from it. */
  private final double[] frames;

  BoxTree(List<Mesh.Triangle> triangles) {
    after = new int[2 * triangles.size() - 1];
    faces = new int[after.length];
    boxes = new double[6 * after.length];
    frames =
        triangles.stream()
            .flatMap(face -> Stream.of(face.corners().get(0), face.edge(1), face.edge(2)))
            .flatMapToDouble(vector -> DoubleStream.of(vector.x(), vector.y(), vector.z()))
            .toArray();
    build(
        0,
        0,
        IntStream.range(0, triangles.size())
            .mapToObj(face -> new Leaf(face, around(List.of(triangles.get(face)))))
            .toList());
  }

  private record Leaf(int face, double[] box) {}

  static double[] around(List<Mesh.Triangle> triangles) {
    return triangles.stream()
        .flatMap(face -> face.corners().stream())
        .map(at -> new double[] {at.x(), at.y(), at.z(), at.x(), at.y(), at.z()})
        .reduce(BoxTree::joined)
        .orElseThrow();
  }

  private static double[] joined(double[] first, double[] second) {
    double[] box = new double[6];
    Arrays.setAll(box, i -> i < 3 ? Math.min(first[i], second[i]) : Math.max(first[i], second[i]));
    return box;
  }

  private static double area(double[] box) {
    return (box[3] - box[0]) * (box[4] - box[1] + box[5] - box[2])
        + (box[4] - box[1]) * (box[5] - box[2]);
  }

  /**
   * Cuts where each part's area, which is its chance of being entered, times its faces is least.
   */
  private void build(int node, int depth, List<Leaf> leaves) {
    int count = leaves.size();
    System.arraycopy(
        leaves.stream().map(Leaf::box).reduce(BoxTree::joined).orElseThrow(),
        0,
        boxes,
        6 * node,
        6);
    after[node] = node + 2 * count - 1;
    faces[node] = count == 1 ? leaves.get(0).face : -1;
    if (count == 1) {
      return;
    }
    List<Leaf> order = leaves;
    int cut = count / 2;
    double least = Double.POSITIVE_INFINITY;
    for (int axis : depth < DEEPEST_SEARCHED ? new int[] {0, 1, 2} : new int[0]) {
      List<Leaf> sorted =
          leaves.stream()
              .sorted(Comparator.comparingDouble(leaf -> leaf.box[axis] + leaf.box[axis + 3]))
              .toList();
      double[] costs = new double[count];
      double[] before = sorted.get(0).box;
      double[] behind = sorted.get(count - 1).box;
      for (int i = 1; i < count; i++) {
        costs[i] += i * area(before);
        costs[count - i] += i * area(behind);
        before = joined(before, sorted.get(i).box);
        behind = joined(behind, sorted.get(count - 1 - i).box);
      }
      for (int i = 1; i < count; i++) {
        if (costs[i] < least) {
          least = costs[i];
          order = sorted;
          cut = i;
        }
      }
    }
    build(node + 1, depth + 1, order.subList(0, cut));
    build(node + 2 * cut, depth + 1, order.subList(cut, count));
  }

  private static double inverted(double value) {
    return value == 0 ? 1e30 : 1 / value;
  }

  /** Returns the nearest face, or with {@code any} the first that is found. */
  Found search(Vector origin, Vector direction, boolean any) {
    double perX = inverted(direction.x());
    double perY = inverted(direction.y());
    double perZ = inverted(direction.z());
    int nearX = perX < 0 ? 3 : 0;
    int nearY = perY < 0 ? 4 : 1;
    int nearZ = perZ < 0 ? 5 : 2;
    Found found = NOTHING;
    double limit = Solid.MISS;
    for (int node = 0; node < after.length; ) {
      int at = 6 * node;
      double enterX = (boxes[at + nearX] - origin.x()) * perX;
      double enterY = (boxes[at + nearY] - origin.y()) * perY;
      double enterZ = (boxes[at + nearZ] - origin.z()) * perZ;
      double leaveX = (boxes[at + 3 - nearX] - origin.x()) * perX;
      double leaveY = (boxes[at + 5 - nearY] - origin.y()) * perY;
      double leaveZ = (boxes[at + 7 - nearZ] - origin.z()) * perZ;
      // Math.max would take care over NaN and signed zeros, which costs more than all of this.
      if (enterX > leaveY
          || enterY > leaveX
          || enterX > leaveZ
          || enterZ > leaveX
          || enterY > leaveZ
          || enterZ > leaveY
          || leaveX < 0
          || leaveY < 0
          || leaveZ < 0
          || enterX > limit
          || enterY > limit
          || enterZ > limit) {
        node = after[node];
        continue;
      }
      Found met = faces[node] < 0 ? NOTHING : meet(faces[node], origin, direction);
      if (met.distance < limit) {
        if (any) {
          return met;
        }
        found = met;
        limit = met.distance;
      }
      node++;
    }
    return found;
  }

  private Vector frame(int face, int part) {
    int at = 9 * face + 3 * part;
    return new Vector(frames[at], frames[at + 1], frames[at + 2]);
  }

  /** Möller and Trumbore (1997). A ray along the face gives NaN, which fails every test. */
  private Found meet(int face, Vector origin, Vector direction) {
    Vector across = direction.cross(frame(face, 2));
    double scale = 1 / frame(face, 1).dot(across);
    Vector offset = origin.minus(frame(face, 0));
    Vector other = offset.cross(frame(face, 1));
    double u = offset.dot(across) * scale;
    double v = direction.dot(other) * scale;
    double distance = frame(face, 2).dot(other) * scale;
    return u >= 0 && v >= 0 && u + v <= 1 && distance > NEAREST
        ? new Found(face, distance, u, v)
        : NOTHING;
  }
}
