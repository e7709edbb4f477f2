package dev.latentlens.viz.scatter;

import dev.latentlens.viz.picture.PictureView;
import dev.latentlens.viz.picture.Pixels;
import dev.latentlens.viz.style.PlotTheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javafx.animation.Animation;
import javafx.animation.PauseTransition;
import javafx.geometry.Insets;
import javafx.geometry.Point2D;
import javafx.scene.Group;
import javafx.scene.layout.Background;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.util.Duration;

/**
 * Once the plot is zoomed in and at rest, shows some of the points as pictures that never touch.
 */
final class ThumbnailLayer extends Group {
  private static final double SIDE = 36;
  private static final double FRAME = 2;
  private static final double ZOOM_FOR_ANY = 2.5;
  private static final int FEW = 150;

  /** Where there are many points, the pictures keep so far apart that those show between them. */
  private static final double SPARSE_SPACING = 1.8;

  private static final double CLOSE_SPACING = 1.25;

  private record Thumbnail(int point, Region frame) {}

  private final PointLayer points;
  private final IntFunction<Optional<Point2D>> locate;
  private final ScatterPlot.Listener listener;
  private final PauseTransition rest = new PauseTransition(Duration.millis(140));
  private List<Thumbnail> shown = List.of();
  private boolean enabled;
  private boolean atAnyZoom;
  private int request;

  ThumbnailLayer(
      PointLayer points, IntFunction<Optional<Point2D>> locate, ScatterPlot.Listener listener) {
    this.points = points;
    this.locate = locate;
    this.listener = listener;
    setManaged(false);
    setMouseTransparent(true);
    rest.setOnFinished(event -> choose());
  }

  void setEnabled(boolean wanted) {
    enabled = wanted;
    follow();
  }

  void setAtAnyZoom(boolean wanted) {
    atAnyZoom = wanted;
  }

  boolean isWaiting() {
    return rest.getStatus() == Animation.Status.RUNNING;
  }

  /** Drops the pictures, as the points' numbers may now stand for other things. */
  void forget() {
    request++;
    shown = List.of();
    getChildren().clear();
  }

  /** Moves the pictures with the points, and chooses them anew when that has stopped. */
  void follow() {
    double zoom = points.camera().zoom();
    if (enabled && (atAnyZoom || zoom >= ZOOM_FOR_ANY || (zoom > 1.1 && points.visible() <= FEW))) {
      place();
      rest.playFromStart();
    } else {
      rest.stop();
      forget();
    }
  }

  private void choose() {
    double spacing =
        (SIDE + 2 * FRAME + 1)
            * (points.visible() <= FEW ? 1 : atAnyZoom ? CLOSE_SPACING : SPARSE_SPACING);
    List<Point2D> taken = new ArrayList<>();
    int[] chosen =
        Arrays.stream(points.foremost(SIDE / 2))
            .filter(point -> claim(point, spacing, taken).isPresent())
            .toArray();
    int asked = ++request;
    listener.picturesWanted(
        chosen,
        pictures -> {
          if (asked == request) {
            shown =
                IntStream.range(0, pictures.size())
                    .mapToObj(i -> thumbnail(chosen[i], pictures.get(i)))
                    .toList();
            getChildren().setAll(shown.stream().map(Thumbnail::frame).toList());
            place();
          }
        });
  }

  private Thumbnail thumbnail(int point, Pixels picture) {
    PictureView view = new PictureView(SIDE);
    view.show(picture);
    StackPane frame = new StackPane(view);
    frame.getStyleClass().add("thumbnail");
    frame.setBackground(Background.fill(PlotTheme.paint(points.colourOf(point))));
    frame.setPadding(new Insets(FRAME));
    return new Thumbnail(point, frame);
  }

  /**
   * Returns a point's place, and takes it, if a picture there is inside and clear of the others.
   */
  private Optional<Point2D> claim(int point, double spacing, List<Point2D> taken) {
    double half = SIDE / 2 + FRAME;
    Optional<Point2D> free =
        locate
            .apply(point)
            .filter(
                at ->
                    points
                        .projection()
                        .orElseThrow()
                        .area()
                        .contains(at.getX() - half, at.getY() - half, 2 * half, 2 * half))
            .filter(
                at ->
                    taken.stream()
                        .allMatch(
                            other ->
                                Math.max(
                                        Math.abs(other.getX() - at.getX()),
                                        Math.abs(other.getY() - at.getY()))
                                    >= spacing));
    free.ifPresent(taken::add);
    return free;
  }

  private void place() {
    List<Point2D> taken = new ArrayList<>();
    for (Thumbnail thumbnail : shown) {
      Optional<Point2D> at = claim(thumbnail.point(), SIDE + 2 * FRAME + 1, taken);
      thumbnail.frame().setVisible(at.isPresent());
      at.ifPresent(
          centre ->
              thumbnail
                  .frame()
                  .relocate(
                      Math.rint(centre.getX() - SIDE / 2 - FRAME),
                      Math.rint(centre.getY() - SIDE / 2 - FRAME)));
    }
  }

  /** Returns the point whose picture covers a place, if any does. */
  OptionalInt pick(double x, double y) {
    return shown.stream()
        .filter(
            thumbnail ->
                thumbnail.frame().isVisible()
                    && thumbnail.frame().getBoundsInParent().contains(x, y))
        .mapToInt(Thumbnail::point)
        .findFirst();
  }
}
