package dev.latentlens.app.monitor;

import dev.latentlens.app.controls.Icon;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.Jobs;
import dev.latentlens.app.session.RunEntry;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;

/** Pause, Resume and Stop for a run; each is there only when it applies. */
public final class JobButtons extends HBox {
  public JobButtons(Jobs jobs, ObservableValue<Optional<RunEntry>> entry) {
    super(6);
    setAlignment(Pos.CENTER_LEFT);
    setMinWidth(USE_PREF_SIZE);
    add(Icon.PAUSE, "Pause", entry, run -> run.state() == RunState.RUNNING, jobs::pause);
    add(
        Icon.PLAY,
        "Resume",
        entry,
        run ->
            run.manifest() != null
                && (run.state() == RunState.PAUSED
                    || (!run.isBusy() && run.state() != RunState.FINISHED)),
        jobs::resume);
    add(Icon.STOP, "Stop", entry, RunEntry::isBusy, jobs::stop);
  }

  private void add(
      Icon icon,
      String text,
      ObservableValue<Optional<RunEntry>> entry,
      Predicate<RunEntry> applies,
      Consumer<RunFolder> action) {
    Button button =
        Parts.button(icon, text, () -> entry.getValue().map(RunEntry::folder).ifPresent(action));
    Parts.watch(entry, now -> Parts.show(button, now.filter(applies).isPresent()));
    getChildren().add(button);
  }
}
