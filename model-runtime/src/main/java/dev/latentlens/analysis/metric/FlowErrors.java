package dev.latentlens.analysis.metric;

import dev.latentlens.task.Progress;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** How well each learned flow turns a picture into its true sequence (Song et al., 2023). */
public final class FlowErrors extends Metric {
  private static final Measure EQUIVARIANCE =
      Measure.lower(
          "equivariance_error",
          "The absolute error of the sequence decoded along a flow, summed over its steps and values; the mean of the flows.");
  private static final Measure STILL =
      Measure.neutral(
          "no_flow_error", "The same if the code never moves, which is what the flows must beat.");
  private static final Measure REDRAWN =
      Measure.neutral(
          "frame_reconstruction_error",
          "The same if each true frame is encoded and decoded by itself. The encoder is trained on first frames only.");
  private static final Measure BOUND =
      Measure.higher(
          "likelihood_bound",
          "The evidence bound in nats a frame, with a decoder of unit variance.");
  private static final Measure IDENTIFIED =
      Measure.higher(
          "flow_identification",
          "The share of sequences whose transformation the model's classifier names, once flows are matched to them.");

  /**
   * What was measured of one transformation.
   *
   * @param identified NaN for a model that is told the transformation
   */
  public record OfFlow(
      String name,
      double equivariance,
      double still,
      double redrawn,
      double bound,
      double identified) {}

  FlowErrors() {
    super("flows", "Flows", List.of(EQUIVARIANCE, STILL, BOUND, REDRAWN, IDENTIFIED));
  }

  @Override
  Optional<Measure> describe(String key) {
    return Stream.of(EQUIVARIANCE, STILL, BOUND)
        .filter(mean -> key.startsWith(mean.name() + "_"))
        .findFirst()
        .map(
            mean ->
                new Measure(
                    key,
                    mean.better(),
                    "The same for " + key.substring(mean.name().length() + 1) + " alone."));
  }

  @Override
  void fill(Sheet sheet, Trial trial, Progress progress) {
    List<OfFlow> flows = trial.source.flows(progress);
    Map<Measure, ToDoubleFunction<OfFlow>> figures = new LinkedHashMap<>();
    figures.put(EQUIVARIANCE, OfFlow::equivariance);
    figures.put(STILL, OfFlow::still);
    figures.put(BOUND, OfFlow::bound);
    for (OfFlow flow : flows) {
      figures.forEach(
          (mean, figure) ->
              sheet.put(
                  describe(mean.name() + "_" + flow.name).orElseThrow(),
                  figure.applyAsDouble(flow)));
    }
    figures.put(REDRAWN, OfFlow::redrawn);
    if (Double.isNaN(flows.get(0).identified)) {
      sheet.omit(IDENTIFIED, "the model is told each sequence's transformation");
    } else {
      figures.put(IDENTIFIED, OfFlow::identified);
    }
    figures.forEach(
        (mean, figure) ->
            sheet.put(mean, flows.stream().mapToDouble(figure).average().orElseThrow()));
    sheet.show(
        new Outcome.Table(
            "Each error as a share of the error with no flow.",
            List.of("along the flow", "frame by frame"),
            flows.stream()
                .map(
                    flow ->
                        DoubleStream.of(flow.equivariance, flow.redrawn)
                            .map(error -> flow.still > 0 ? error / flow.still : 0)
                            .toArray())
                .toArray(double[][]::new),
            flows.stream().map(OfFlow::name).toList()));
  }
}
