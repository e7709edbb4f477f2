package dev.latentlens.app.session;

import dev.latentlens.data.Column;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Recording;
import dev.latentlens.model.Codes;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;

/**
 * The open run's data as a robot's recording, if it is one, and the episode that the current item
 * is in.
 */
public final class Replay {
  private final Focus focus;
  private final ObjectProperty<Optional<Recording>> recording =
      new SimpleObjectProperty<>(Optional.empty());
  private final ObjectProperty<Optional<Recording.Episode>> episode =
      new SimpleObjectProperty<>(Optional.empty());
  private final BooleanProperty pathShown = new SimpleBooleanProperty(true);

  Replay(ObservableValue<Optional<Dataset>> dataset, Focus focus) {
    this.focus = focus;
    dataset.addListener(
        (property, before, now) -> {
          recording.set(now.flatMap(data -> Recording.of(data.columns())));
          follow();
        });
    focus.item().addListener((property, before, now) -> follow());
  }

  private void follow() {
    episode.set(
        recording
            .get()
            .flatMap(
                known ->
                    focus
                        .item()
                        .get()
                        .map(Focus.Item::index)
                        .filter(frame -> frame >= 0 && frame < known.count())
                        .map(frame -> known.episode(known.episodeOf(frame)))));
  }

  public ReadOnlyObjectProperty<Optional<Recording>> recording() {
    return recording;
  }

  public ReadOnlyObjectProperty<Optional<Recording.Episode>> episode() {
    return episode;
  }

  /** Tells whether plots draw that episode as a path. */
  public BooleanProperty pathShown() {
    return pathShown;
  }

  /** Returns the rows of the path to draw. Of a sample, those are the frames that are in it. */
  public int[] path(Codes codes) {
    return episode.get().filter(unused -> pathShown.get()).stream()
        .flatMapToInt(Recording.Episode::frames)
        .map(codes::rowOf)
        .filter(row -> row >= 0)
        .toArray();
  }

  /** Returns the columns of the true state, or none. */
  public List<Column> trueState() {
    return recording.get().map(Recording::trueState).orElse(List.of());
  }
}
