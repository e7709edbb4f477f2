package dev.latentlens.app.wizard;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.data.Dataset;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.training.Estimate;
import dev.latentlens.training.Methods;
import dev.latentlens.training.TrainingConfig;
import dev.latentlens.training.loop.DivergedException;
import dev.latentlens.training.method.FrozenEncoderMethod;
import dev.latentlens.training.method.Method;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;

/** The method that suits the chosen data, why, and how long it would take on this machine. */
final class Recommendation {
  static final Method FROM_SCRATCH = Methods.named("vae");

  /** A method, and the reason for it. */
  record Proposal(Method method, String reason) {}

  /** Seconds with the defaults, and with a frozen encoder's quick settings. */
  record Times(OptionalDouble usual, OptionalDouble quick) {
    static final Times UNKNOWN = new Times(OptionalDouble.empty(), OptionalDouble.empty());
  }

  final ObjectProperty<Optional<Proposal>> proposal = new SimpleObjectProperty<>(Optional.empty());

  /** Empty while they are being measured. */
  final ObjectProperty<Optional<Times>> times = new SimpleObjectProperty<>(Optional.empty());

  private final DataChoice data;
  private final Lane lane;

  Recommendation(DataChoice data, Background background) {
    this.data = data;
    lane = background.lane("estimate");
    Parts.onChange(this::update, data.preview);
  }

  static Proposal of(Dataset dataset) {
    return Methods.ALL.stream()
        .flatMap(
            method ->
                method.recommendation(dataset).map(reason -> new Proposal(method, reason)).stream())
        .findFirst()
        .orElse(
            new Proposal(
                FROM_SCRATCH,
                "These are not photographs, or are very small, so a model that learns from scratch suits them. Each of its sliders decodes."));
  }

  void cancel() {
    lane.cancel();
  }

  private void update() {
    Dataset dataset = data.preview.get().map(DataChoice.Preview::dataset).orElse(null);
    Optional<Proposal> next =
        Optional.ofNullable(dataset)
            .map(Recommendation::of)
            .filter(best -> dataset != null && best.method.refusal(dataset).isEmpty());
    if (next.isPresent() && next.equals(proposal.get())) {
      return; // It is the same data, now checked.
    }
    cancel();
    times.set(Optional.empty());
    proposal.set(next);
    if (dataset != null) {
      lane.submit(
          job -> next.map(best -> measure(best.method, dataset, job)).orElse(Times.UNKNOWN),
          measured -> {
            times.set(Optional.of(measured));
            data.check(); // Not before, as it would spoil the timing.
          });
    }
  }

  private static Times measure(Method method, Dataset dataset, Progress progress) {
    TrainingConfig config = new TrainingConfig(dataset.origin().spec(), method.name(), Map.of());
    try {
      OptionalDouble usual = Estimate.seconds(config, dataset);
      progress.report("", 0, 0);
      return new Times(
          usual,
          method instanceof FrozenEncoderMethod frozen
              ? Estimate.seconds(config.with(frozen.quickPreset()), dataset)
              : OptionalDouble.empty());
    } catch (BadInputException | DivergedException untrainable) {
      return Times.UNKNOWN;
    }
  }
}
