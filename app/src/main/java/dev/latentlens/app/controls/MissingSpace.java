package dev.latentlens.app.controls;

import dev.latentlens.app.session.RunEntry;
import dev.latentlens.app.session.RunSession;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;

/**
 * Covers a view that needs the items' codes while there are none, and offers to find moved data.
 */
public final class MissingSpace extends StackPane {
  public MissingSpace(RunSession session) {
    HBox search =
        Parts.row(
            8,
            Parts.button(
                Icon.FOLDER,
                "Locate folder…",
                () ->
                    Choosers.folder(this, "Where is the data now?").ifPresent(session::locateData)),
            Parts.button(
                "Locate file…",
                () -> Choosers.file(this, "Where is the data now?").ifPresent(session::locateData)),
            Parts.button("Try again", session::retryData));
    Placeholder message =
        new Placeholder(search, new ActivityBar(session.reading(), session::cancelReading));
    getChildren().add(message);
    Runnable update =
        () -> {
          String problem = session.dataProblem().get();
          setVisible(session.space().get().isEmpty());
          Parts.show(search, !problem.isEmpty());
          message.say(
              problem.isEmpty()
                  ? session.entry().get().map(MissingSpace::waitingFor).orElse("No run is open")
                  : "The data is not here",
              problem.isEmpty() ? "" : problem + "\nThe sliders work without it.");
        };
    Parts.onChange(update, session.entry(), session.space(), session.dataProblem());
    update.run();
  }

  private static String waitingFor(RunEntry run) {
    return run.embedding().isEmpty()
        ? "Loading the model and its data…"
        : run.isBusy() ? "Embedding the first pictures…" : "Resume the run to embed its pictures";
  }
}
