package dev.latentlens.training;

import dev.latentlens.data.DataOptions;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.DrawnDataset;
import dev.latentlens.data.Originals;
import dev.latentlens.data.Picture;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Seeds;
import dev.latentlens.task.Timing;
import dev.latentlens.tensor.Engine;
import dev.latentlens.training.loop.Pace;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.FrozenEncoderMethod;
import dev.latentlens.training.method.Method;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalDouble;

/** Says how long a run would take on this machine, from timing a little of it. */
public final class Estimate {
  private static final int TIMED_PICTURES = 3;

  private Estimate() {}

  /** Returns the seconds to a frozen encoder's whole map, or else to the last step. */
  public static OptionalDouble seconds(TrainingConfig config, Dataset dataset) {
    Method method = Methods.named(config.method());
    Settings settings = config.suitedTo(dataset).settingsFor(dataset.origin().ownShape());
    int cores = Runtime.getRuntime().availableProcessors();
    boolean undecoded = dataset.as(Originals.class).isPresent();
    double reading = undecoded ? secondsToRead(dataset) : 0;
    if (method instanceof FrozenEncoderMethod frozen) {
      return frozen.secondsPerItem(settings).stream()
          .map(seconds -> (seconds + reading) * dataset.count() / cores)
          .findFirst();
    }
    Engine.useThreads(cores);
    // Training reads from the cache, at no cost that blank pictures do not have.
    Dataset cached =
        undecoded
            ? new DrawnDataset(
                dataset.origin(),
                DataOptions.exactly(dataset.shape(), DataOptions.Fit.CROP),
                dataset.count(),
                dataset.columns(),
                item -> new Picture(dataset.shape(), new byte[dataset.shape().length()]))
            : dataset;
    int steps = method.settle(settings, cached).get(CommonSettings.STEPS);
    return OptionalDouble.of(
        reading * dataset.count() / cores + steps * Pace.secondsPerStep(method, settings, cached));
  }

  private static double secondsToRead(Dataset dataset) {
    DoubleSummaryStatistics times = new DoubleSummaryStatistics();
    for (int item : Seeds.sample(dataset.count(), TIMED_PICTURES)) {
      try {
        times.accept(Timing.quickest(1, () -> dataset.picture(item)));
      } catch (BadInputException brokenFile) {
        // It would be skipped.
      }
    }
    return times.getAverage();
  }
}
