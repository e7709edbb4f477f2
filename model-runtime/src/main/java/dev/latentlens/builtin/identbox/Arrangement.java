package dev.latentlens.builtin.identbox;

import dev.latentlens.data.SceneFactor;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The raw factors of one view of one scene, and each object's type. */
final class Arrangement {
  private static final List<SceneFactor> FACTORS = List.of(SceneFactor.values());

  final int[] types;

  private final double[] values;

  Arrangement(int[] types) {
    this.types = types;
    values = new double[FACTORS.size() * types.length];
  }

  int objects() {
    return types.length;
  }

  /** A factor of the whole scene is the same for every object. */
  private int place(SceneFactor factor, int object) {
    return FACTORS.indexOf(factor) * types.length + (factor.isPerObject() ? object : 0);
  }

  double get(SceneFactor factor, int object) {
    return values[place(factor, object)];
  }

  /** Gives a factor a value for each object that has one of its own. */
  void set(SceneFactor factor, IntToDoubleFunction ofObject) {
    for (int object = 0; object < (factor.isPerObject() ? types.length : 1); object++) {
      values[place(factor, object)] = ofObject.applyAsDouble(object);
    }
  }
}
