package dev.latentlens.viz.style;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.LongStream;

/** A labelled place on an axis. */
public record Tick(double value, String label) {
  /** Returns up to about {@code count} ticks, at multiples of 1, 2 or 5 times a power of ten. */
  public static List<Tick> between(double from, double to, int count) {
    double rough = (to - from) / Math.max(1, count);
    if (!(rough > 0) || !Double.isFinite(rough)) {
      return List.of();
    }
    int exponent = (int) Math.floor(Math.log10(rough));
    double leading = rough / Math.pow(10, exponent);
    BigDecimal step =
        BigDecimal.valueOf(leading > 5 ? 10 : leading > 2 ? 5 : leading > 1 ? 2 : 1)
            .scaleByPowerOfTen(exponent);
    long first = (long) Math.ceil(from / step.doubleValue());
    return LongStream.rangeClosed(0, count + 1L)
        .mapToObj(i -> step.multiply(BigDecimal.valueOf(first + i)))
        .filter(value -> value.doubleValue() <= to)
        .map(
            value ->
                new Tick(
                    value.doubleValue(),
                    value.stripTrailingZeros().toPlainString().replace('-', '−')))
        .toList();
  }
}
