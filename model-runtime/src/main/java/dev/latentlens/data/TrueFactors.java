package dev.latentlens.data;

import dev.latentlens.setting.Setting;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The causes of a generated dataset's pictures, which can be set to draw a picture anew.
 *
 * @param valuesOf gives an item's own value of each dial
 * @param drawing draws an item under other values
 */
public record TrueFactors(
    List<Dial> dials,
    IntFunction<double[]> valuesOf,
    BiFunction<Integer, double[], Picture> drawing) {
  /**
   * One factor.
   *
   * @param labels if it goes in steps, what the values 0, 1, 2 and so on stand for
   */
  public record Dial(String name, double from, double to, List<String> labels) {
    public Dial(String name, double from, double to) {
      this(name, from, to, List.of());
    }

    public static Dial stepped(String name, List<String> labels) {
      return new Dial(name, 0, labels.size() - 1, labels);
    }

    /** Returns the nearest value that it can have. */
    public double nearest(double value) {
      return Math.max(from, Math.min(to, labels.isEmpty() ? value : Math.rint(value)));
    }

    /** Reads a value as it was typed: a label, or else a number in range. */
    public double parse(String text) {
      return labels.isEmpty()
          ? Setting.decimal(name, name, from, from, to, "").parse(text)
          : labels.indexOf(Setting.choice(name, name, labels, "").parse(text));
    }
  }

  /** Offers each factor of a grid, whose items are its combinations in order. */
  static TrueFactors ofGrid(List<Factor> grid, Function<int[], Picture> drawing) {
    return new TrueFactors(
        grid.stream()
            .map(
                factor ->
                    Dial.stepped(
                        factor.name(),
                        factor.names().isEmpty()
                            ? IntStream.range(0, factor.size())
                                .mapToObj(
                                    level ->
                                        Setting.text(
                                            new BigDecimal(
                                                    factor.value().applyAsDouble(level),
                                                    new MathContext(4))
                                                .doubleValue()))
                                .toList()
                            : factor.names()))
            .toList(),
        item -> Arrays.stream(Factor.levels(grid, item)).asDoubleStream().toArray(),
        (item, values) ->
            drawing.apply(Arrays.stream(values).mapToInt(level -> (int) level).toArray()));
  }

  /** Returns these with something more done to each item's picture. */
  public TrueFactors then(BiFunction<Integer, Picture, Picture> next) {
    return new TrueFactors(
        dials, valuesOf, (item, values) -> next.apply(item, drawing.apply(item, values)));
  }

  public Picture draw(int item, double[] values) {
    return drawing.apply(item, values);
  }
}
