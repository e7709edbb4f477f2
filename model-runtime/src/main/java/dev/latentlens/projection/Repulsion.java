package dev.latentlens.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sums t-SNE's repulsion over all pairs in linear time. Two cells of a tree that are small for
 * their distance act on each other as wholes, through a force and its derivative at the centre,
 * which are then handed down to the points (Dehnen, 2000).
 */
final class Repulsion {
  private static final int LEAF = 8;
  private static final int TASKS = 32;

  /** The most that two cells' radii may sum to, as a share of their distance, squared. */
  private static final float OPENING = 0.6f * 0.6f;

  private final int[] order;

  /** The coordinates and the forces, one array an axis, in the tree's order. */
  private final float[][] points;

  private final float[][] sums;

  private static final class Cell {
    private int from;
    private int to;
    private float x;
    private float y;
    private float z;
    private float radius;
    private @Nullable Cell left;
    private @Nullable Cell right;

    /** The force at the centre, and its derivatives xx, yy, zz, xy, xz and yz. */
    private final float[] field = new float[9];
  }

  Repulsion(int count) {
    order = IntStream.range(0, count).toArray();
    points = new float[3][count];
    sums = new float[3][count];
  }

  /**
   * Writes Σⱼ q² (yᵢ − yⱼ) for each point, and returns Σ q over all pairs, for q = 1 / (1 + d²).
   */
  double forces(float[] positions, float[] into) {
    for (int axis = 0; axis < 3; axis++) {
      for (int i = 0; i < order.length; i++) {
        points[axis][i] = positions[3 * order[i] + axis];
      }
      Arrays.fill(sums[axis], 0);
    }
    Cell root = build(0, order.length);
    List<Cell> targets = new ArrayList<>();
    gather(root, targets);
    double[] totals =
        targets.parallelStream()
            .mapToDouble(
                target -> {
                  double total = interact(target, root);
                  handDown(target, into);
                  return total;
                })
            .toArray();
    return Arrays.stream(totals).sum() - order.length; // Each point has met itself, with q = 1.
  }

  private void gather(Cell cell, List<Cell> targets) {
    if (cell.left == null || cell.right == null || cell.to - cell.from <= order.length / TASKS) {
      targets.add(cell);
    } else {
      gather(cell.left, targets);
      gather(cell.right, targets);
    }
  }

  /** Splits at the mean of the axis along which the points spread most. */
  private Cell build(int from, int to) {
    float[] means = new float[3];
    int widest = 0;
    float most = 0;
    float corner = 0;
    for (int axis = 0; axis < 3; axis++) {
      float[] values = points[axis];
      float low = values[from];
      float high = low;
      double sum = 0;
      for (int i = from; i < to; i++) {
        low = values[i] < low ? values[i] : low;
        high = values[i] > high ? values[i] : high;
        sum += values[i];
      }
      means[axis] = (float) (sum / (to - from));
      float reach = Math.max(high - means[axis], means[axis] - low);
      corner += reach * reach;
      widest = high - low > most ? axis : widest;
      most = Math.max(most, high - low);
    }
    Cell cell = new Cell();
    cell.from = from;
    cell.to = to;
    cell.x = means[0];
    cell.y = means[1];
    cell.z = means[2];
    cell.radius = (float) Math.sqrt(corner);
    if (to - from > LEAF) {
      int middle = partition(from, to, points[widest], means[widest]);
      middle = middle == from || middle == to ? (from + to) >>> 1 : middle;
      cell.left = build(from, middle);
      cell.right = build(middle, to);
    }
    return cell;
  }

  /** The order outlives a round, so few points have to change places. */
  private int partition(int from, int to, float[] values, float pivot) {
    int low = from;
    int high = to - 1;
    while (low <= high) {
      if (values[low] < pivot) {
        low++;
      } else if (values[high] >= pivot) {
        high--;
      } else {
        int row = order[low];
        order[low] = order[high];
        order[high] = row;
        for (float[] axis : points) {
          float value = axis[low];
          axis[low] = axis[high];
          axis[high] = value;
        }
        low++;
        high--;
      }
    }
    return low;
  }

  /** Adds the effect of {@code source} on {@code target}, and returns the sum of their q. */
  private double interact(Cell target, Cell source) {
    float dx = target.x - source.x;
    float dy = target.y - source.y;
    float dz = target.z - source.z;
    // The kernel is smooth within a distance of 1, so small cells are far enough even from
    // themselves.
    float softened = 1 + dx * dx + dy * dy + dz * dz;
    float reach = target.radius + source.radius;
    if (reach * reach < OPENING * softened && (softened > 2 || reach < 0.15f)) {
      float q = 1 / softened;
      float force = (source.to - source.from) * q * q;
      float slope = -4 * force * q;
      float[] field = target.field;
      field[0] += force * dx;
      field[1] += force * dy;
      field[2] += force * dz;
      field[3] += force + slope * dx * dx;
      field[4] += force + slope * dy * dy;
      field[5] += force + slope * dz * dz;
      field[6] += slope * dx * dy;
      field[7] += slope * dx * dz;
      field[8] += slope * dy * dz;
      return (double) q * (source.to - source.from) * (target.to - target.from);
    } else if (source.left != null
        && source.right != null
        && (source.radius >= target.radius || target.left == null)) {
      return interact(target, source.left) + interact(target, source.right);
    } else if (target.left != null && target.right != null) {
      return interact(target.left, source) + interact(target.right, source);
    }
    return pairwise(target, source);
  }

  private double pairwise(Cell target, Cell source) {
    float[] xs = points[0];
    float[] ys = points[1];
    float[] zs = points[2];
    float total = 0;
    for (int i = target.from; i < target.to; i++) {
      float fx = 0;
      float fy = 0;
      float fz = 0;
      for (int j = source.from; j < source.to; j++) {
        float dx = xs[i] - xs[j];
        float dy = ys[i] - ys[j];
        float dz = zs[i] - zs[j];
        float q = 1 / (1 + dx * dx + dy * dy + dz * dz);
        total += q;
        fx += q * q * dx;
        fy += q * q * dy;
        fz += q * q * dz;
      }
      sums[0][i] += fx;
      sums[1][i] += fy;
      sums[2][i] += fz;
    }
    return total;
  }

  private void handDown(Cell cell, float[] into) {
    if (cell.left == null || cell.right == null) {
      for (int i = cell.from; i < cell.to; i++) {
        int at = 3 * order[i];
        for (int axis = 0; axis < 3; axis++) {
          into[at + axis] = sums[axis][i];
        }
        addField(cell, points[0][i], points[1][i], points[2][i], into, at);
      }
      return;
    }
    for (Cell child : List.of(cell.left, cell.right)) {
      addField(cell, child.x, child.y, child.z, child.field, 0);
      for (int i = 3; i < child.field.length; i++) {
        child.field[i] += cell.field[i];
      }
      handDown(child, into);
    }
  }

  private static void addField(Cell cell, float x, float y, float z, float[] into, int at) {
    float[] field = cell.field;
    float dx = x - cell.x;
    float dy = y - cell.y;
    float dz = z - cell.z;
    into[at] += field[0] + field[3] * dx + field[6] * dy + field[7] * dz;
    into[at + 1] += field[1] + field[6] * dx + field[4] * dy + field[8] * dz;
    into[at + 2] += field[2] + field[7] * dx + field[8] * dy + field[5] * dz;
  }
}
