package dev.latentlens.app.controls;

import dev.latentlens.app.background.Lane;
import dev.latentlens.app.session.Pictures;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Picture;
import dev.latentlens.viz.picture.PictureView;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import javafx.scene.layout.StackPane;

/** An item's picture in a list whose cells are used again and again. It loads in the background. */
public final class Thumbnail extends StackPane {
  private final PictureView view;
  private final Lane lane;
  private final AtomicReference<Supplier<Picture>> wanted = new AtomicReference<>();

  public Thumbnail(double side, Lane lane) {
    this.lane = lane;
    view = new PictureView(side);
    getChildren().add(view);
  }

  public void show(Dataset dataset, int item) {
    Supplier<Picture> request = () -> dataset.picture(item);
    wanted.set(request);
    // After a fast scroll most requests are stale by the time that their turn comes.
    lane.each(
        () ->
            Optional.of(request)
                .filter(asked -> asked.equals(wanted.get()))
                .map(Supplier::get)
                .map(Pictures::pixels),
        pixels -> pixels.filter(unused -> request.equals(wanted.get())).ifPresent(view::show));
  }
}
