package dev.latentlens.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latentlens.files.Json;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The append-only {@code metrics.jsonl}. After a crash, training repeats the steps since the last
 * checkpoint; a reader lets the repeated lines replace the earlier ones, and ignores a torn line.
 */
public final class MetricsLog {
  static final String FILE = "metrics.jsonl";

  private final Path file;
  private final List<Measurement> lines = new ArrayList<>();
  private long position;

  MetricsLog(Path file) {
    this.file = file;
  }

  public void append(Measurement measurement) throws IOException {
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      boolean torn = false;
      if (out.length() > 0) {
        out.seek(out.length() - 1);
        torn = out.read() != '\n';
      }
      out.write(((torn ? "\n" : "") + Json.line(measurement) + "\n").getBytes(UTF_8));
    }
  }

  /** Returns the whole log, reading only what was added since the last call. */
  public synchronized List<Measurement> read() {
    byte[] added;
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      if (in.length() < position) {
        position = 0;
        lines.clear();
      }
      added = new byte[Math.toIntExact(in.length() - position)];
      in.seek(position);
      in.readFully(added);
    } catch (IOException notYetWritten) {
      return List.copyOf(lines);
    }
    int start = 0;
    for (int end = 0; end < added.length; end++) {
      if (added[end] == '\n') {
        take(new String(added, start, end - start, UTF_8));
        start = end + 1;
      }
    }
    position += start;
    return List.copyOf(lines);
  }

  private void take(String text) {
    try {
      Measurement line = Json.convert(Json.parse(text), Measurement.class);
      while (!lines.isEmpty() && lines.get(lines.size() - 1).step() >= line.step()) {
        lines.remove(lines.size() - 1);
      }
      lines.add(line);
    } catch (IOException torn) {
      // The curve only misses a point.
    }
  }
}
