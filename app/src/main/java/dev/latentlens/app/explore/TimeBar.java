package dev.latentlens.app.explore;

import dev.latentlens.app.controls.Icon;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.text.Phrases;
import java.util.List;
import java.util.OptionalInt;
import javafx.animation.PauseTransition;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.HBox;
import javafx.util.Duration;

/** A slider over the run's history, which ends at the present, and a button that plays it. */
final class TimeBar extends HBox {
  private final RunSession session;
  private final Slider slider = Parts.named("time", new Slider(0, 1, 1));
  private final Button play =
      Parts.named(
          "play-time", Parts.tool(Icon.PLAY, "Play the training from the start", this::toggle));
  private final PauseTransition beat = new PauseTransition(Duration.millis(550));
  private boolean playing;
  private boolean showing;

  TimeBar(RunSession session) {
    super(4);
    this.session = session;
    setAlignment(Pos.CENTER_LEFT);
    getStyleClass().add("time-bar");
    slider.setAccessibleText("Step of the training");
    slider.setPrefWidth(170);
    slider.setMinWidth(120);
    slider.setBlockIncrement(1);
    slider.setMajorTickUnit(1);
    slider.setMinorTickCount(0);
    slider.setSnapToTicks(true);
    Label where = Parts.named("time-step", Parts.rigid(Parts.muted("")));
    where.setPrefWidth(74);
    getChildren().addAll(Parts.rigid(Parts.muted("History")), play, slider, where);
    slider
        .valueProperty()
        .addListener(
            (property, before, now) -> {
              if (!showing) {
                stop();
                go((int) Math.round(now.doubleValue()));
              }
            });
    Runnable update =
        () -> {
          List<Integer> steps = session.timeline().history().get();
          OptionalInt past = session.timeline().pastStep().get();
          Parts.show(this, !steps.isEmpty() && session.space().get().isPresent());
          showing = true;
          slider.setMax(steps.size());
          if (!slider.isValueChanging()) {
            slider.setValue(position());
          }
          showing = false;
          where.setText(
              past.isEmpty()
                  ? "now"
                  : past.getAsInt() == 0 ? "untrained" : "step " + Phrases.number(past.getAsInt()));
        };
    Parts.onChange(
        update, session.timeline().history(), session.timeline().pastStep(), session.space());
    update.run();
    // The next step is asked for only once this one has been seen.
    Parts.onChange(
        () -> {
          if (playing && session.timeline().isInPast()) {
            beat.playFromStart();
          } else {
            stop();
          }
        },
        session.space());
    beat.setOnFinished(event -> go(position() + 1));
  }

  private int position() {
    List<Integer> steps = session.timeline().history().get();
    return session.timeline().pastStep().get().stream()
        .map(steps::indexOf)
        .filter(index -> index >= 0)
        .findFirst()
        .orElse(steps.size());
  }

  private void go(int position) {
    List<Integer> steps = session.timeline().history().get();
    session
        .timeline()
        .travel(
            position < steps.size() ? OptionalInt.of(steps.get(position)) : OptionalInt.empty());
  }

  private void toggle() {
    if (playing) {
      stop();
    } else {
      playing = true;
      play.setGraphic(Icon.PAUSE.node());
      go(session.timeline().pastStep().get().isEmpty() ? 0 : position() + 1);
    }
  }

  private void stop() {
    playing = false;
    beat.stop();
    play.setGraphic(Icon.PLAY.node());
  }
}
