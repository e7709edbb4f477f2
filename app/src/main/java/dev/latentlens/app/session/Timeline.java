package dev.latentlens.app.session;

import dev.latentlens.analysis.Dimension;
import dev.latentlens.app.background.Lane;
import dev.latentlens.data.Dataset;
import dev.latentlens.model.FrozenEncoder;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.SavedModel;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;

/**
 * Where in the open run's history the views are, and the present that they are measured against.
 */
public final class Timeline {
  private final ObservableValue<Optional<Space>> shown;
  private final Runnable onTravel;
  private final ObjectProperty<List<Integer>> history = new SimpleObjectProperty<>(List.of());
  private final ObjectProperty<OptionalInt> pastStep =
      new SimpleObjectProperty<>(OptionalInt.empty());
  private Optional<Space> present = Optional.empty();

  Timeline(ObservableValue<Optional<Space>> shown, Runnable onTravel) {
    this.shown = shown;
    this.onTravel = onTravel;
  }

  /** Lists the earlier steps that {@link #travel} can go to, oldest first. */
  public ReadOnlyObjectProperty<List<Integer>> history() {
    return history;
  }

  /** Returns the earlier step that has been asked for, if one has. */
  public ReadOnlyObjectProperty<OptionalInt> pastStep() {
    return pastStep;
  }

  /** Returns the space of the run's own model, also while an earlier one is shown. */
  public Optional<Space> present() {
    return present;
  }

  public boolean isInPast() {
    return !present.equals(shown.getValue());
  }

  /** Shows the model of an earlier step on a sample of the items, or the present one again. */
  public void travel(OptionalInt step) {
    if (present.isPresent() && !step.equals(pastStep.get())) {
      pastStep.set(step);
      onTravel.run();
    }
  }

  void clear() {
    present = Optional.empty();
    pastStep.set(OptionalInt.empty());
    history.set(List.of());
  }

  /** Returns work that loads the model of the step that is wanted now. */
  Function<Lane.Job, SavedModel> loader(RunFolder run) {
    OptionalInt past = pastStep.get();
    return job -> {
      SavedModel loaded =
          past.isPresent() ? SavedModel.loadPast(run, past.getAsInt()) : SavedModel.load(run, job);
      job.unlessDelivered(loaded::close);
      if (past.isEmpty()) {
        // A frozen encoder's codes have no history.
        List<Integer> earlier =
            SavedModel.history(run).stream()
                .filter(step -> loaded.model().as(FrozenEncoder.class).isEmpty())
                .filter(step -> step < loaded.step())
                .toList();
        job.publish(() -> history.set(earlier));
      }
      return loaded;
    };
  }

  /** Returns what has been encoded already, if this is the present model again. */
  Optional<Space> known(SavedModel saved, Dataset data) {
    return present.filter(old -> !saved.past() && old.isOf(saved) && old.dataset().equals(data));
  }

  /** Takes in a space and returns its sliders. In the past only their histograms change. */
  List<Dimension> arrive(Space next, boolean earlier) {
    boolean past = earlier && present.isPresent();
    present = past ? present : Optional.of(next);
    List<Dimension> ranked = Dimension.ranked(present.orElseThrow().dimensions());
    return past ? Dimension.counting(ranked, next.codes().values()) : ranked;
  }
}
