package dev.latentlens.app.scatter;

import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.Pictures;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.session.Space;
import dev.latentlens.data.Dataset;
import dev.latentlens.viz.picture.PictureView;
import dev.latentlens.viz.picture.Pixels;
import dev.latentlens.viz.scatter.ScatterPlot;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.layout.VBox;

/** What the pointer finds in a plot whose points are rows of a space: a card, pictures, a pick. */
public abstract class ItemPeek implements ScatterPlot.Listener {
  private final RunSession session;
  private final Lane lane;
  private final PictureView picture = Parts.named("hover-picture", new PictureView(96));
  private final Label text = Parts.named("hover-text", new Label());
  private final Node card = Parts.styled(new VBox(4, picture, text), "hover-card");

  protected ItemPeek(RunSession session, Lane lane) {
    this.session = session;
    this.lane = lane;
    text.setMaxWidth(96);
    text.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
  }

  /** Returns the space that is drawn, which may lag behind the session's. */
  protected abstract Optional<Space> drawn();

  protected abstract int rowOf(int point);

  public final Node card() {
    return card;
  }

  private int itemOf(Space space, int point) {
    return space.codes().items()[rowOf(point)];
  }

  @Override
  public final void hovered(int point) {
    drawn()
        .filter(space -> point != ScatterPlot.NONE)
        .ifPresent(
            space -> {
              int item = itemOf(space, point);
              text.setText(space.dataset().nameOf(item));
              Parts.show(picture, session.medium() != Dataset.Medium.NONE);
              lane.follow(job -> Pictures.pixels(space.dataset().picture(item)), picture::show);
            });
  }

  @Override
  public final void picked(int point) {
    drawn().ifPresent(space -> session.focus().select(itemOf(space, point)));
  }

  @Override
  public final void picturesWanted(int[] points, Consumer<List<Pixels>> reply) {
    drawn()
        .filter(space -> session.medium() != Dataset.Medium.NONE)
        .ifPresent(
            space -> {
              int[] items = Arrays.stream(points).map(point -> itemOf(space, point)).toArray();
              lane.each(
                  () ->
                      Arrays.stream(items)
                          .mapToObj(space.dataset()::picture)
                          .map(Pictures::pixels)
                          .toList(),
                  reply);
            });
  }
}
