package dev.latentlens.analysis.metric;

import dev.latentlens.data.Matrix;
import dev.latentlens.task.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Draws codes of items that have one factor's value in common. */
final class Groups {
  private final Sample sample;
  private final List<int[][]> rowsByClass;
  private final SplittableRandom random = Seeds.stream(0, "groups", 0);

  /** A continuous factor is held still to within one of its bins. */
  Groups(Sample sample) {
    this.sample = sample.withIndependentFactors();
    rowsByClass = sample.factors().stream().map(Truth::groups).toList();
    for (int f = 0; f < rowsByClass.size(); f++) {
      if (Arrays.stream(rowsByClass.get(f)).allMatch(rows -> rows.length < 2)) {
        throw new Inapplicable(
            "no two items have the same \"" + sample.factors().get(f).name() + "\"");
      }
    }
  }

  int anyFactor() {
    return random.nextInt(rowsByClass.size());
  }

  private int[] anyClass(int factor) {
    while (true) {
      int[] rows =
          rowsByClass
              .get(factor)[
              sample.factors().get(factor).classes()[random.nextInt(sample.codes().rows())]];
      if (rows.length > 1) {
        return rows;
      }
    }
  }

  /** Returns so many codes with one value of the factor. */
  Matrix sharing(int factor, int count) {
    return among(anyClass(factor), count);
  }

  /** Returns so many pairs of consecutive rows, each with its own value of the factor. */
  Matrix pairs(int factor, int count) {
    int[] picked = new int[2 * count];
    for (int at = 0; at < picked.length; at += 2) {
      int[] rows = anyClass(factor);
      picked[at] = rows[random.nextInt(rows.length)];
      picked[at + 1] = rows[random.nextInt(rows.length)];
    }
    return sample.codes().select(picked);
  }

  private Matrix among(int[] rows, int count) {
    return sample.codes().select(random.ints(count, 0, rows.length).map(i -> rows[i]).toArray());
  }
}
