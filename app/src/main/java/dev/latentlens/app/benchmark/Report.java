package dev.latentlens.app.benchmark;

import java.util.Locale;

/** Where a benchmark's figures go. */
@FunctionalInterface
public interface Report {
  void line(String text);

  default void figure(String name, double value, String unit) {
    line(
        String.format(
                Locale.ROOT,
                "%-66s %10s %s",
                name,
                String.format(Locale.ROOT, value >= 100 ? "%,.0f" : "%.2f", value),
                unit)
            .stripTrailing());
  }
}
