package dev.latentlens.scoring;

import dev.latentlens.analysis.metric.Effort;
import dev.latentlens.analysis.metric.Metric;
import dev.latentlens.analysis.metric.Metrics;
import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.Dataset;
import dev.latentlens.files.Json;
import dev.latentlens.run.Measurement;
import dev.latentlens.run.RunData;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The scores that a run was asked to have once it has finished, kept in its folder.
 *
 * @param step the last step that it had trained for
 */
public record Scorecard(Order order, int step, Map<String, Double> scores) {
  private static final String FILE = "scores.json";
  private static final String ORDER = "scoring.json";

  /** What to work out. With no metrics it is those that suit the run, and with no factors all. */
  public record Order(List<String> metrics, List<String> factors, boolean quick) {
    public static final Order USUAL = new Order(List.of(), List.of(), false);

    public Order {
      metrics = metrics == null ? List.of() : metrics;
      factors = factors == null ? List.of() : factors;
      metrics.forEach(Metrics::named);
    }

    public void placeIn(RunFolder run) throws IOException {
      Json.write(run.path().resolve(ORDER), this);
    }
  }

  public Scorecard {
    Json.require(order, "order");
    Json.require(scores, "scores");
  }

  private static <T> Optional<T> read(RunFolder run, String file, Class<T> type) {
    return Json.find(run.path().resolve(file), type);
  }

  /** Returns a run's card, unless it is out of date. */
  public static Optional<Scorecard> of(RunFolder run) {
    return read(run, FILE, Scorecard.class)
        .filter(card -> read(run, ORDER, Order.class).map(card.order::equals).orElse(true))
        .filter(card -> card.step == run.manifest().status().step());
  }

  /** Fills in the card of a finished run, if one was ordered and is missing. */
  public static void complete(RunFolder run, Datasets datasets, Progress progress) {
    Order order = read(run, ORDER, Order.class).orElse(null);
    if (order == null || of(run).isPresent()) {
      return;
    }
    try (SavedModel saved = SavedModel.load(run, progress)) {
      Dataset dataset = new RunData(run, datasets).open(progress);
      RunScores scorer =
          new RunScores(
              saved,
              dataset,
              order.factors,
              order.quick ? Effort.QUICK : Effort.FULL,
              Optional.empty(),
              progress);
      Map<String, Double> scores = new LinkedHashMap<>();
      for (Metric metric :
          order.metrics.isEmpty()
              ? RunScores.suiting(
                  Optional.of(saved),
                  dataset.columns(),
                  order.quick ? Metrics.QUICK : Metrics.USUAL)
              : order.metrics.stream().map(Metrics::named).toList()) {
        scores.putAll(scorer.of(metric).values());
      }
      // Data with no known factors still has this to compare runs by.
      run.metrics().read().stream()
          .map(line -> line.value(Measurement.VALIDATION + Measurement.LOSS))
          .filter(Double::isFinite)
          .reduce((earlier, later) -> later)
          .ifPresent(loss -> scores.put("validation_loss", loss));
      Json.write(
          run.path().resolve(FILE), new Scorecard(order, run.manifest().status().step(), scores));
    } catch (IOException e) {
      throw BadInputException.at(run.path().resolve(FILE), e);
    }
  }
}
