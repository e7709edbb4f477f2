package dev.latentlens.builtin.render;

import java.util.Collections;
import java.util.List;

/** Triangles about the origin, which can be posed as a solid. */
public final class Mesh {

  /** A triangle, with a normal at each corner. */
  public record Triangle(List<Vector> corners, List<Vector> normals) {
    public static Triangle flat(List<Vector> corners) {
      return new Triangle(
          corners, Collections.nCopies(3, new Triangle(corners, List.of()).across()));
    }

    Vector edge(int corner) {
      return corners.get(corner).minus(corners.get(0));
    }

    private Vector across() {
      return edge(1).cross(edge(2));
    }
  }

  private final List<Triangle> faces;
  private final BoxTree tree;
  private final double radius;

  /**
   * Centres the triangles and scales them so that their longest side along an axis is {@code size}.
   */
  public Mesh(List<Triangle> triangles, double size) {
    double[] box = BoxTree.around(triangles);
    double scale = size / Math.max(box[3] - box[0], Math.max(box[4] - box[1], box[5] - box[2]));
    if (!(scale > 0 && Double.isFinite(scale))) {
      throw new IllegalArgumentException("it has no extent");
    }
    Vector centre = new Vector(box[0] + box[3], box[1] + box[4], box[2] + box[5]).times(0.5);
    faces =
        triangles.stream()
            .map(
                triangle ->
                    new Triangle(
                        triangle.corners.stream()
                            .map(corner -> corner.minus(centre).times(scale))
                            .toList(),
                        triangle.normals))
            .toList();
    radius =
        Math.sqrt(
            faces.stream()
                .flatMap(face -> face.corners.stream())
                .mapToDouble(corner -> corner.dot(corner))
                .max()
                .orElseThrow());
    tree = new BoxTree(faces);
  }

  /** Returns how far it reaches from its centre. */
  public double radius() {
    return radius;
  }

  /**
   * Returns it at a place, turned so that its own x, y and z axes lie along three unit vectors.
   * That is for one thread.
   */
  public Solid posed(Vector centre, Vector x, Vector y, Vector z) {
    return new Solid() {
      /** A normal is asked for straight after its ray's distance, which has found the face. */
      private BoxTree.Found last = BoxTree.NOTHING;

      private Vector inside(Vector direction) {
        return new Vector(direction.dot(x), direction.dot(y), direction.dot(z));
      }

      private BoxTree.Found search(Vector origin, Vector direction, boolean any) {
        Vector offset = origin.minus(centre);
        double along = offset.dot(direction);
        return offset.dot(offset) - along * along > radius * radius
            ? BoxTree.NOTHING
            : tree.search(inside(offset), inside(direction), any);
      }

      @Override
      public double distance(Vector origin, Vector direction) {
        last = search(origin, direction, /* any= */ false);
        return last.distance();
      }

      @Override
      public boolean blocks(Vector origin, Vector direction) {
        return search(origin, direction, /* any= */ true).distance() < MISS;
      }

      @Override
      public Vector normal(Vector point, Vector origin, Vector direction) {
        Vector own = normalAt(last, inside(direction));
        return x.times(own.x()).plus(y.times(own.y())).plus(z.times(own.z()));
      }
    };
  }

  /** Files wind their faces either way, so the normal is the one on the ray's side. */
  private Vector normalAt(BoxTree.Found found, Vector ray) {

    Triangle face = faces.get(found.face());
    Vector flat = face.across();
    Vector smooth =
        face.normals
            .get(0)
            .times(1 - found.u() - found.v())
            .plus(face.normals.get(1).times(found.u()))
            .plus(face.normals.get(2).times(found.v()));
    Vector normal = (smooth.dot(smooth) > 0 ? smooth : flat).unit();
    return flat.dot(ray) * flat.dot(normal) > 0 ? normal.times(-1) : normal;
  }
}
