package dev.latentlens.training.srl;

import dev.latentlens.data.Column;
import dev.latentlens.data.array.NpzWriter;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.Measurement;
import dev.latentlens.run.RunFolder;
import dev.latentlens.training.method.EarlyStopping;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A run's log as srl-zoo keeps it: each weighted loss, epoch by epoch. */
public final class LossHistory {
  private static final Pattern TERM =
      Pattern.compile("(?!" + Measurement.VALIDATION + ").*_(loss|prior)");

  private LossHistory() {}

  /** Tells whether a name in a run's log is that of a part of the training loss. */
  public static boolean isTerm(String name) {
    return TERM.matcher(name).matches();
  }

  /** Returns the steps in one pass over a run's training frames. */
  static int epoch(Manifest manifest) {
    return (manifest.split().training() - 1) / manifest.batch() + 1;
  }

  /** Returns srl-zoo's name for a term of the log, among the others that are there. */
  static String published(String name, Collection<String> all) {
    if (name.equals(Term.DAE.logged()) && !all.contains(Term.AUTOENCODER.logged())) {
      return Term.AUTOENCODER.logged();
    }
    return name.equals(Measurement.LOSS)
        ? "train_loss"
        : name.equals(Term.PERCEPTUAL.logged()) ? "denoising perceptual similarity" : name;
  }

  static void write(RunFolder run, NpzWriter archive) throws IOException {
    List<Measurement> lines = run.metrics().read();
    if (lines.isEmpty()) {
      return;
    }
    int epoch = epoch(run.manifest());
    int epochs = (lines.get(lines.size() - 1).step() - 1) / epoch + 1;
    List<String> names =
        lines.stream()
            .flatMap(line -> line.values().keySet().stream())
            .distinct()
            .filter(name -> name.equals(Measurement.LOSS) || isTerm(name))
            .toList();
    for (String name : names) {
      archive.column(Column.numbers(published(name, names), means(lines, name, epoch, epochs)));
    }

    for (String name : List.of(EarlyStopping.WHOLE_LOSS, Measurement.LOSS)) {
      String key = Measurement.VALIDATION + name;
      List<Measurement> measured =
          lines.stream().filter(line -> line.values().containsKey(key)).toList();
      if (!measured.isEmpty()) {
        archive.column(Column.numbers("val_loss", latest(measured, key, epoch, epochs)));
        return;
      }
    }
  }

  /**
   * A line holds the mean of the steps since the one before, which may span the end of an epoch.
   */
  private static double[] means(List<Measurement> lines, String name, int epoch, int epochs) {
    double[] sums = new double[epochs];
    double[] counts = new double[epochs];
    int step = 0;
    for (Measurement line : lines) {
      while (step < line.step()) {
        int within = Math.min(line.step() - step, epoch - step % epoch);
        sums[step / epoch] += within * line.values().getOrDefault(name, 0.0);
        counts[step / epoch] += within;
        step += within;
      }
    }
    return IntStream.range(0, epochs).mapToDouble(i -> sums[i] / counts[i]).toArray();
  }

  /**
   * Gives each epoch the last measurement up to its end, or the first of all if there is none yet.
   */
  private static double[] latest(List<Measurement> measured, String key, int epoch, int epochs) {
    double[] values = new double[epochs];
    for (int i = 0, at = 0; i < epochs; i++) {
      while (at + 1 < measured.size() && measured.get(at + 1).step() <= (i + 1L) * epoch) {
        at++;
      }
      values[i] = measured.get(at).value(key);
    }
    return values;
  }
}
