package dev.latentlens.app.session;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.data.Column;
import dev.latentlens.run.ReconstructionErrors;
import dev.latentlens.run.SavedModel;
import dev.latentlens.tensor.Engine;
import java.util.IdentityHashMap;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;

/**
 * Measures reconstruction errors once a view has asked for them, and keeps them up from then on.
 */
public final class ErrorMeter {
  private final ObservableValue<Optional<SavedModel>> model;
  private final ObservableValue<Optional<Space>> space;
  private final Lane lane;
  private final ObjectProperty<Optional<Column>> column =
      new SimpleObjectProperty<>(Optional.empty());

  /** Only the lane's thread touches this. It holds the errors of one model. */
  private final IdentityHashMap<SavedModel, ReconstructionErrors> measured =
      new IdentityHashMap<>();

  private @Nullable SavedModel shown;
  private boolean wanted;

  ErrorMeter(
      ObservableValue<Optional<SavedModel>> model,
      ObservableValue<Optional<Space>> space,
      Background background) {
    this.model = model;
    this.space = space;
    lane = background.lane("errors");
    space.addListener((property, before, now) -> update());
    // A frozen encoder's space stays while its decoder learns.
    model.addListener(
        (property, before, now) -> {
          if (now.flatMap(saved -> space.getValue().filter(shown -> shown.isOf(saved)))
              .isPresent()) {
            update();
          }
        });
  }

  /** Returns the errors so far, with the others missing. A model that cannot decode has none. */
  public ReadOnlyObjectProperty<Optional<Column>> column() {
    return column;
  }

  public ReadOnlyObjectProperty<Lane.Activity> activity() {
    return lane.activity();
  }

  /** Starts measuring if a view is about to use the column of this name. */
  public void need(String name) {
    if (name.equals(ReconstructionErrors.NAME) && !wanted) {
      wanted = true;
      update();
    }
  }

  public void cancel() {
    wanted = false;
    lane.cancel();
  }

  private void update() {
    Space now = space.getValue().orElse(null);
    SavedModel saved =
        model
            .getValue()
            .filter(found -> ReconstructionErrors.areDefinedFor(found.model()))
            .orElse(null);
    if (now == null
        || saved == null
        || now.dataset().column(ReconstructionErrors.NAME).isPresent()) {
      cancel();
      shown = null;
      lane.always(measured::clear);
      column.set(Optional.empty());
      return;
    } else if (!saved.equals(shown)) {
      shown = saved;
      column.set(Optional.of(ReconstructionErrors.unknown(now.dataset().count())));
    }
    if (wanted && now.isOf(saved)) {
      lane.submit(
          job -> {
            Engine.useThreads(1);
            measured.keySet().removeIf(other -> other.model() != saved.model());
            return Optional.of(
                measured
                    .computeIfAbsent(
                        saved, unused -> new ReconstructionErrors(saved, now.dataset()))
                    .measure(
                        now.codes(),
                        job,
                        part -> job.publish(() -> column.set(Optional.of(part)))));
          },
          column::set);
    }
  }
}
