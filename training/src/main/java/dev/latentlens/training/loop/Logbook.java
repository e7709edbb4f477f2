package dev.latentlens.training.loop;

import dev.latentlens.run.Measurement;
import dev.latentlens.run.MetricsLog;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times the steps and writes the metrics log. */
final class Logbook {
  private static final Path PROCESS_STATUS = Path.of("/proc/self/status");
  private static final Pattern RESIDENT = Pattern.compile("VmRSS:\\s*(\\d+) kB");
  private static final int SPEED_WINDOW = 20;

  private record Mark(int step, double seconds) {}

  private final MetricsLog log;
  private final Consumer<Measurement> listener;
  private final int batchSize;
  private final Deque<Mark> recent = new ArrayDeque<>();
  private Averages averages = new Averages();
  private long clock = System.nanoTime();

  Logbook(MetricsLog log, int step, int batchSize, Consumer<Measurement> listener) {
    this.log = log;
    this.listener = listener;
    this.batchSize = batchSize;
    recent.add(
        new Mark(
            step,
            log.read().stream()
                .filter(line -> line.step() <= step)
                .mapToDouble(Measurement::seconds)
                .max()
                .orElse(0)));
  }

  /** Returns where the steps since the last line add their losses. */
  Averages averages() {
    return averages;
  }

  double secondsSinceLine() {
    return (System.nanoTime() - clock) / 1e9;
  }

  /** Leaves the time since the last line uncounted. */
  void skipPause() {
    clock = System.nanoTime();
  }

  void write(int step, Map<String, Double> validation) throws IOException {
    double seconds = recent.getLast().seconds() + secondsSinceLine();
    skipPause();
    Mark earlier = recent.size() < SPEED_WINDOW ? recent.getFirst() : recent.removeFirst();
    recent.add(new Mark(step, seconds));
    Map<String, Double> values = averages.values("");
    values.putAll(validation);
    values.put(
        Measurement.SPEED,
        Averages.rounded(
            (double) (step - earlier.step()) * batchSize / (seconds - earlier.seconds())));
    if (Files.isReadable(PROCESS_STATUS)) {
      Matcher resident =
          RESIDENT.matcher(Files.readString(PROCESS_STATUS, StandardCharsets.ISO_8859_1));
      if (resident.find()) {
        values.put(Measurement.MEMORY, Math.rint(Long.parseLong(resident.group(1)) / 1024.0));
      }
    }
    Measurement line =
        new Measurement(step, Math.rint(seconds * 1000) / 1000, values, averages.kl());
    averages = new Averages();
    log.append(line);
    listener.accept(line);
  }
}
