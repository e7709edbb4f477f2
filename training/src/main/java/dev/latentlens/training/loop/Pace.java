package dev.latentlens.training.loop;

import dev.latentlens.data.Dataset;
import dev.latentlens.nn.Weights;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.Timing;
import dev.latentlens.training.method.Method;
import dev.latentlens.training.method.Setup;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;

/** Times a few steps of a method on this machine, and keeps nothing of them. */
public final class Pace {
  private Pace() {}

  public static double secondsPerStep(Method method, Settings chosen, Dataset dataset) {
    Settings settings = method.schedules(method.settle(chosen, dataset)).settled();
    Map<String, Weights> starting = method.startingWeights(settings, dataset);
    try (Optimisation optimisation =
        new Optimisation(
            method,
            Setup.of(
                method, settings, method.architecture(settings, dataset), dataset, starting))) {
      optimisation.startFrom(starting);
      return Timing.quickest(3, () -> optimisation.advance(new Averages()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
