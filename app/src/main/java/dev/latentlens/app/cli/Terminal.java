package dev.latentlens.app.cli;

import com.sun.jna.Function;
import com.sun.jna.Platform;
import dev.latentlens.task.Progress;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The terminal front of {@link Progress}: one bar that is redrawn, or occasional lines in a log.
 */
final class Terminal implements Progress {
  private static final int BAR = 20;

  private final PrintWriter out;
  private final PrintWriter err;
  private @Nullable Boolean interactive;
  private long lastShown = System.nanoTime();
  private int width;
  private final Set<String> said = ConcurrentHashMap.newKeySet();

  Terminal(PrintWriter out, PrintWriter err) {
    this.out = out;
    this.err = err;
  }

  @Override
  public void report(String activity, long done, long total) {
    bar(activity, done, total, String.format(Locale.ROOT, "%,d of %,d", done, total), false);
  }

  /** Draws the bar if it is time to, or if {@code always}. */
  synchronized void bar(String activity, long done, long total, String detail, boolean always) {
    if (interactive == null) {
      interactive = errorStreamIsTerminal();
    }
    if (!always && System.nanoTime() - lastShown < (interactive ? 100_000_000L : 5_000_000_000L)) {
      return;
    }
    lastShown = System.nanoTime();
    int filled = total <= 0 ? 0 : (int) (BAR * Math.min(done, total) / total);
    String line =
        total <= 0
            ? activity
            : activity + " [" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + detail;
    if (interactive) {
      // A line that wrapped could not be redrawn.
      line = line.substring(0, Math.min(line.length(), 79));
      err.print("\r" + line + " ".repeat(Math.max(0, width - line.length())));
      err.flush();
      width = line.length();
    } else {
      err.println(line);
    }
  }

  @Override
  public synchronized void warn(String message) {
    said.add(message);
    note("warning: " + message);
  }

  /** Returns this without the warnings that it has given already. */
  Progress withoutRepeats() {
    return warningTo(
        message -> {
          if (!said.contains(message)) {
            warn(message);
          }
        });
  }

  void error(String message) {
    note("latentlens: " + message);
  }

  @Override
  public synchronized void note(String message) {
    clear();
    err.println(message);
  }

  synchronized void result(Object text) {
    clear();
    out.println(text);
  }

  /** Prints rows with their columns lined up. */
  void table(List<List<String>> rows) {
    int[] widths =
        IntStream.range(0, rows.get(0).size())
            .map(c -> rows.stream().mapToInt(row -> row.get(c).length()).max().orElseThrow())
            .toArray();
    for (List<String> row : rows) {
      result(
          IntStream.range(0, widths.length)
              .mapToObj(c -> row.get(c) + " ".repeat(widths[c] - row.get(c).length()))
              .collect(Collectors.joining("  "))
              .stripTrailing());
    }
  }

  synchronized void clear() {
    if (width > 0) {
      err.print("\r" + " ".repeat(width) + "\r");
      err.flush();
      width = 0;
    }
  }

  /** Java's own console speaks for standard input and output, and not for this stream. */
  private static boolean errorStreamIsTerminal() {
    try {
      return Function.getFunction(
                  Platform.C_LIBRARY_NAME, Platform.isWindows() ? "_isatty" : "isatty")
              .invokeInt(new Object[] {2})
          != 0;
    } catch (UnsatisfiedLinkError e) {
      return false;
    }
  }
}
