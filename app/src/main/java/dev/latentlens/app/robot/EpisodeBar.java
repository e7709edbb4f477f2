package dev.latentlens.app.robot;

import dev.latentlens.app.controls.Choice;
import dev.latentlens.app.controls.Icon;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.Focus;
import dev.latentlens.app.session.Replay;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.data.Recording;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.animation.PauseTransition;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.HBox;
import javafx.util.Duration;

/** Steps through the frames of the current item's episode. It shows only for a recording. */
public final class EpisodeBar extends HBox {
  private static final Duration FRAME = Duration.millis(70);

  private final Replay replay;
  private final Focus focus;
  private final Choice episodes;
  private final Slider slider = new Slider(0, 1, 0);
  private final Label place = Parts.rigid(Parts.muted(""));
  private final Button play = Parts.tool(Icon.PLAY, "Play the episode", this::toggle);
  private final PauseTransition beat = new PauseTransition(FRAME);
  private List<String> names = List.of();
  private boolean playing;
  private boolean showing;

  /** Builds the bar. {@code name} starts the ids of its parts. */
  public EpisodeBar(String name, RunSession session, ObservableValue<Boolean> inFront) {
    super(4);
    replay = session.replay();
    focus = session.focus();
    setAlignment(Pos.CENTER_LEFT);
    getStyleClass().addAll("episode-bar", "time-bar");
    episodes =
        Parts.named(
            name + "-choice",
            new Choice(
                "Episode",
                chosen ->
                    go(
                        replay
                            .recording()
                            .get()
                            .orElseThrow()
                            .episode(names.indexOf(chosen))
                            .first())));
    episodes.setPrefWidth(78);
    slider.setAccessibleText("Frame of the episode");
    slider.setBlockIncrement(1);
    slider.setMinWidth(60);
    place.setPrefWidth(108);
    CheckBox path = Parts.rigid(new CheckBox("Show path"));
    Parts.tip(path, "Draw this episode through the plot");
    path.selectedProperty().bindBidirectional(replay.pathShown());
    getChildren()
        .addAll(
            Parts.rigid(Parts.muted("Episode")),
            episodes,
            Parts.named(
                name + "-previous", Parts.tool(Icon.PREVIOUS, "Previous frame", () -> step(-1))),
            Parts.named(name + "-play", play),
            Parts.named(name + "-next", Parts.tool(Icon.NEXT, "Next frame", () -> step(1))),
            Parts.named(name + "-frame", Parts.growing(slider)),
            Parts.named(name + "-place", place),
            Parts.named(name + "-path", path));
    slider
        .valueProperty()
        .addListener(
            (property, before, now) -> {
              if (!showing) {
                replay
                    .episode()
                    .get()
                    .ifPresent(
                        episode ->
                            go(
                                episode.first()
                                    + (int)
                                        Math.min(
                                            episode.length() - 1L, Math.round(now.doubleValue()))));
              }
            });
    Parts.watch(
        replay.recording(),
        recording -> {
          stop();
          Parts.show(this, recording.isPresent());
          names =
              IntStream.range(0, recording.map(known -> known.episodes().size()).orElse(0))
                  .mapToObj(Integer::toString)
                  .toList();
          update();
        });
    Parts.onChange(this::update, focus.item(), replay.episode());
    Parts.onChange(this::stop, inFront, replay.episode());
    beat.setOnFinished(event -> advance());
  }

  private void update() {
    Optional<Recording.Episode> episode = replay.episode().get();
    int frame =
        episode
            .flatMap(known -> focus.item().get().map(item -> item.index() - known.first()))
            .orElse(0);
    int last = episode.map(known -> known.length() - 1).orElse(0);
    episodes.offer(
        names,
        episode
            .flatMap(
                known ->
                    replay
                        .recording()
                        .get()
                        .map(all -> Integer.toString(all.episodeOf(known.first()))))
            .orElse(""));
    showing = true;
    slider.setMax(Math.max(1, last));
    if (!slider.isValueChanging()) {
      slider.setValue(frame);
    }
    showing = false;
    place.setText(episode.isEmpty() ? "" : "frame " + frame + " of " + last);
    // The next frame is asked for only once this one has been seen.
    if (playing) {
      beat.playFromStart();
    }
  }

  private void go(int frame) {
    stop();
    focus.stepTo(frame);
  }

  private void step(int by) {
    replay
        .episode()
        .get()
        .ifPresent(
            episode ->
                go(
                    Math.max(
                        episode.first(), Math.min(episode.end() - 1, focus.wantedIndex() + by))));
  }

  private boolean hasNext() {
    return focus.wantedIndex() != Focus.OUTSIDE
        && replay.recording().get().filter(known -> known.hasNext(focus.wantedIndex())).isPresent();
  }

  private void advance() {
    if (hasNext()) {
      focus.stepTo(focus.wantedIndex() + 1);
    } else {
      stop();
    }
  }

  private void toggle() {
    Recording.Episode episode = replay.episode().get().orElse(null);
    if (playing || episode == null) {
      stop();
      return;
    }
    playing = true;
    play.setGraphic(Icon.PAUSE.node());
    focus.stepTo(hasNext() ? focus.wantedIndex() + 1 : episode.first());
  }

  private void stop() {
    playing = false;
    beat.stop();
    play.setGraphic(Icon.PLAY.node());
  }
}
