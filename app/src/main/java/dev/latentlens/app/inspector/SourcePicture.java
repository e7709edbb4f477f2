package dev.latentlens.app.inspector;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.Focus;
import dev.latentlens.app.session.Pictures;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.catalog.ItemFiles;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Region;
import dev.latentlens.edit.Subject;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.BadInputException;
import dev.latentlens.viz.picture.Pixels;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.geometry.Rectangle2D;

/** The selected item's file, whole and at its own resolution, with the part that the model saw. */
final class SourcePicture {
  /**
   * A picture to show.
   *
   * @param seen absent if the model saw all of it
   */
  record Shown(Pixels pixels, Optional<Rectangle2D> seen) {}

  final ObjectProperty<Optional<Shown>> shown = new SimpleObjectProperty<>(Optional.empty());
  private final RunSession session;
  private final Lane lane;
  private List<?> asked = List.of();

  SourcePicture(RunSession session, Background background) {
    this.session = session;
    lane = background.lane("source file");
    Parts.watch(session.focus().item(), this::load);
  }

  private void load(Optional<Focus.Item> selected) {
    Focus.Item item = selected.orElse(null);
    SavedModel saved = session.model().get().orElse(null);
    Optional<Dataset> dataset = session.dataset().get();
    if (item == null || saved == null) {
      asked = List.of();
      lane.cancel();
      shown.set(Optional.empty());
      return;
    }
    // Each checkpoint brings the same item anew, and its file need not be read again.
    List<?> request = List.of(saved.run(), item.index(), item.original());
    if (!request.equals(asked)) {
      asked = request;
      lane.follow(job -> Optional.of(read(saved, dataset, item)), shown::set);
    }
  }

  private static Shown read(SavedModel saved, Optional<Dataset> dataset, Focus.Item item) {
    try {
      return item.original()
          .or(() -> dataset.flatMap(data -> ItemFiles.picture(data, item.index())))
          .map(
              original ->
                  new Shown(
                      Pictures.pixels(original),
                      outline(Subject.regionOf(saved, original.shape()))))
          .orElseGet(() -> resized(item));
    } catch (BadInputException fileHasGone) {
      return resized(item);
    }
  }

  private static Shown resized(Focus.Item item) {
    return new Shown(Pictures.pixels(item.source()), Optional.empty());
  }

  private static Optional<Rectangle2D> outline(Region seen) {
    return Optional.of(new Rectangle2D(seen.left(), seen.top(), seen.width(), seen.height()))
        .filter(part -> seen.width() * seen.height() < 1);
  }
}
