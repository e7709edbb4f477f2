package dev.latentlens.training.loop;

import dev.latentlens.analysis.metric.Effort;
import dev.latentlens.analysis.metric.Metric;
import dev.latentlens.analysis.metric.Metrics;
import dev.latentlens.analysis.metric.Trial;
import dev.latentlens.model.Architecture;
import dev.latentlens.model.Model;
import dev.latentlens.nn.Parameters;
import dev.latentlens.run.Measurement;
import dev.latentlens.scoring.ModelSource;
import dev.latentlens.task.Progress;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Setup;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Scores the weights at fixed steps, for the log. It draws on none of the run's randomness. */
final class QuickScores {
  private QuickScores() {}

  /** Returns the headline of each quick metric that applies, if they are due. */
  static Map<String, Double> at(int step, Setup setup) throws IOException {
    int every = setup.settings().get(CommonSettings.SCORE_EVERY);
    if (every == 0 || (step % every != 0 && step != setup.settings().get(CommonSettings.STEPS))) {
      return Map.of();
    }
    // A model frees its weights when it is closed, so it gets a copy.
    Parameters copy = new Parameters(0);
    try (Model model = ((Architecture.Network) setup.architecture()).build(copy)) {
      copy.load(setup.weights().save());
      Trial trial =
          new Trial(
              new ModelSource(
                  model,
                  setup.dataset(),
                  Optional::empty,
                  Optional::empty,
                  Optional.empty(),
                  setup.split().validation(),
                  Effort.QUICK,
                  Progress.NONE),
              setup.dataset().columns(),
              List.of(),
              Effort.QUICK,
              remark -> {});
      Map<String, Double> figures = new TreeMap<>();
      for (Metric metric : Metrics.QUICK) {
        String headline = metric.measures().get(0).name();
        Optional.ofNullable(metric.score(trial, Progress.NONE).values().get(headline))
            .ifPresent(value -> figures.put(headline, value));
      }
      return Averages.logged(Measurement.SCORE, figures);
    }
  }
}
