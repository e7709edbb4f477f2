package dev.latentlens.builtin.render;

/** A body that rays can hit from outside. */
public interface Solid {
  double MISS = Double.POSITIVE_INFINITY;

  /** Returns the distance along a unit direction to the surface, or {@link #MISS}. */
  double distance(Vector origin, Vector direction);

  /** Tells whether a ray meets it at all. */
  default boolean blocks(Vector origin, Vector direction) {
    return distance(origin, direction) < MISS;
  }

  /**
   * Returns the unit normal at the point where the ray whose distance was last asked for met it.
   */
  Vector normal(Vector point, Vector origin, Vector direction);

  /** Level ground without end. */
  record Floor(double height) implements Solid {
    @Override
    public double distance(Vector origin, Vector direction) {
      return direction.y() < 0 && origin.y() > height
          ? (height - origin.y()) / direction.y()
          : MISS;
    }

    @Override
    public Vector normal(Vector point, Vector origin, Vector direction) {
      return Vector.UP;
    }
  }

  /** A ball. */
  record Sphere(Vector centre, double radius) implements Solid {
    @Override
    public double distance(Vector origin, Vector direction) {
      Vector offset = origin.minus(centre);
      double along = offset.dot(direction);
      double square = along * along - offset.dot(offset) + radius * radius;
      double distance = square < 0 ? -1 : -along - Math.sqrt(square);
      return distance > 0 ? distance : MISS;
    }

    @Override
    public Vector normal(Vector point, Vector origin, Vector direction) {
      return point.minus(centre).unit();
    }
  }

  /** A ball squashed or stretched upwards to a half height. */
  record Spheroid(Vector centre, double radius, double halfHeight) implements Solid {
    @Override
    public double distance(Vector origin, Vector direction) {
      Vector along = rounded(direction);
      return new Sphere(rounded(centre), radius).distance(rounded(origin), along.unit())
          / Math.sqrt(along.dot(along));
    }

    @Override
    public Vector normal(Vector point, Vector origin, Vector direction) {
      return rounded(rounded(point.minus(centre))).unit();
    }

    private Vector rounded(Vector vector) {
      return new Vector(vector.x(), vector.y() * radius / halfHeight, vector.z());
    }
  }

  /** A box with its edges along the axes. */
  record Box(Vector centre, Vector half) implements Solid {
    @Override
    public double distance(Vector origin, Vector direction) {
      double x = (centre.x() - origin.x()) / direction.x();
      double y = (centre.y() - origin.y()) / direction.y();
      double z = (centre.z() - origin.z()) / direction.z();
      double spanX = Math.abs(half.x() / direction.x());
      double spanY = Math.abs(half.y() / direction.y());
      double spanZ = Math.abs(half.z() / direction.z());
      double enter = Math.max(x - spanX, Math.max(y - spanY, z - spanZ));
      double leave = Math.min(x + spanX, Math.min(y + spanY, z + spanZ));
      return enter > 0 && enter <= leave ? enter : MISS;
    }

    @Override
    public Vector normal(Vector point, Vector origin, Vector direction) {
      double x = (point.x() - centre.x()) / half.x();
      double y = (point.y() - centre.y()) / half.y();
      double z = (point.z() - centre.z()) / half.z();
      if (Math.abs(x) >= Math.abs(y) && Math.abs(x) >= Math.abs(z)) {
        return new Vector(Math.signum(x), 0, 0);
      }
      return Math.abs(y) >= Math.abs(z)
          ? new Vector(0, Math.signum(y), 0)
          : new Vector(0, 0, Math.signum(z));
    }
  }

  /** An upright cylinder with flat ends. */
  record Cylinder(Vector centre, double radius, double halfHeight) implements Solid {
    @Override
    public double distance(Vector origin, Vector direction) {
      Vector offset = origin.minus(centre);
      double a = direction.x() * direction.x() + direction.z() * direction.z();
      double b = offset.x() * direction.x() + offset.z() * direction.z();
      double square =
          b * b - a * (offset.x() * offset.x() + offset.z() * offset.z() - radius * radius);
      if (square < 0) {
        return MISS;
      }
      double middle = -offset.y() / direction.y();
      double span = Math.abs(halfHeight / direction.y());
      double enter = Math.max((-b - Math.sqrt(square)) / a, middle - span);
      double leave = Math.min((-b + Math.sqrt(square)) / a, middle + span);
      return enter > 0 && enter <= leave ? enter : MISS;
    }

    @Override
    public Vector normal(Vector point, Vector origin, Vector direction) {
      Vector offset = point.minus(centre);
      return Math.abs(offset.y()) > halfHeight - 1e-7
          ? new Vector(0, Math.signum(offset.y()), 0)
          : new Vector(offset.x(), 0, offset.z()).unit();
    }
  }
}
