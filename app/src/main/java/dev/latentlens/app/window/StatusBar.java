package dev.latentlens.app.window;

import dev.latentlens.app.controls.ActivityBar;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.monitor.JobButtons;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.RunEntry;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.run.RunState;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import javafx.beans.InvalidationListener;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;

/** The job in training, a file being saved, a past step in view. It takes no room without them. */
final class StatusBar extends HBox {
  /** Builds the bar. Explore has its own slider for the past, which must not move under a drag. */
  StatusBar(Library library, ObservableValue<Boolean> exploring) {
    super(10);
    getStyleClass().add("status-bar");
    setAlignment(Pos.CENTER_LEFT);
    ObjectProperty<Optional<RunEntry>> job = new SimpleObjectProperty<>(Optional.empty());
    Label name = Parts.styled(new Label(), "text-bold");
    Label progress = Parts.named("job-progress", Parts.muted(""));
    ProgressBar bar = Parts.styled(new ProgressBar(0), "small");
    bar.setPrefWidth(140);
    Button stopAll =
        Parts.named(
            "stop-all",
            Parts.button(
                "Stop all",
                () ->
                    library
                        .jobs()
                        .stop(
                            library.runs().stream()
                                .filter(RunEntry::isBusy)
                                .map(RunEntry::folder)
                                .toList())));
    HBox training =
        Parts.row(10, name, bar, progress, new JobButtons(library.jobs(), job), stopAll);
    RunSession session = library.session();
    Label when = new Label();
    HBox past =
        Parts.named(
            "in-the-past",
            Parts.row(
                10,
                when,
                Parts.button(
                    "Back to the present", () -> session.timeline().travel(OptionalInt.empty()))));
    getChildren()
        .addAll(
            training,
            past,
            Parts.spacer(),
            new ActivityBar(library.exports().activity(), library.exports()::cancel),
            new ActivityBar(library.jobs().preparation(), library.jobs()::cancelPreparation));
    Runnable update =
        () -> {
          List<RunEntry> busy =
              library.runs().stream()
                  .filter(RunEntry::isBusy)
                  .sorted(Comparator.comparing(entry -> !entry.state().isLive()))
                  .toList();
          job.set(busy.stream().findFirst());
          job.get()
              .ifPresent(
                  entry -> {
                    name.setText(entry.folder().name());
                    bar.setProgress(entry.fraction());
                    progress.setText(
                        (entry.state() == RunState.RUNNING ? entry.progress() : entry.status())
                            + (busy.size() > 1
                                ? " · " + Phrases.count(busy.size() - 1L, "more run") + " to do"
                                : ""));
                  });
          Parts.show(training, !busy.isEmpty());
          Parts.show(stopAll, busy.size() > 1);
          OptionalInt step =
              session.timeline().pastStep().get().stream()
                  .filter(unused -> !exploring.getValue())
                  .findFirst();
          Parts.show(past, step.isPresent());
          step.ifPresent(
              shown ->
                  when.setText(
                      "This is the model as it was at step " + Phrases.number(shown) + "."));
          Parts.show(
              this,
              step.isPresent()
                  || !busy.isEmpty()
                  || !library.jobs().preparation().get().text().isEmpty()
                  || !library.exports().activity().get().text().isEmpty());
        };
    library.runs().addListener((InvalidationListener) unused -> update.run());
    Parts.onChange(
        update,
        library.jobs().preparation(),
        library.exports().activity(),
        session.timeline().pastStep(),
        exploring);
    update.run();
  }
}
