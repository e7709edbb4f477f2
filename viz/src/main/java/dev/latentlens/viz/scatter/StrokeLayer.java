package dev.latentlens.viz.scatter;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import javafx.geometry.Point2D;
import javafx.geometry.Rectangle2D;
import javafx.scene.Group;
import javafx.scene.shape.Circle;
import javafx.scene.shape.Polyline;
import javafx.scene.shape.Rectangle;

/** Draws a plot's {@link Stroke}s, cut off at its edges. */
final class StrokeLayer extends Group {
  private static final double HEAD = 5;

  private final Function<double[], Optional<Point2D>> locate;
  private final Map<String, List<Stroke>> strokes = new TreeMap<>();

  StrokeLayer(Function<double[], Optional<Point2D>> locate) {
    this.locate = locate;
  }

  void set(String owner, List<Stroke> next) {
    strokes.put(owner, next);
  }

  void draw(Optional<Rectangle2D> area) {
    getChildren().clear();
    area.ifPresent(
        box -> {
          setClip(new Rectangle(box.getMinX(), box.getMinY(), box.getWidth(), box.getHeight()));
          strokes.values().stream().flatMap(List::stream).forEach(this::draw);
        });
  }

  private void draw(Stroke stroke) {
    List<Point2D> places =
        new ArrayList<>(
            stroke.places().stream().flatMap(place -> locate.apply(place).stream()).toList());
    if (places.isEmpty()) {
      return;
    }
    Point2D first = places.get(0);
    Point2D last = places.get(places.size() - 1);
    if (stroke.kind() == Stroke.Kind.ARROW) {
      Point2D back =
          first.subtract(last).normalize().multiply(Math.min(HEAD, first.distance(last)));
      Point2D side = new Point2D(back.getY(), -back.getX()).multiply(0.5);
      places.addAll(List.of(last.add(back).add(side), last, last.add(back).subtract(side)));
    }
    Polyline line =
        new Polyline(
            places.stream().flatMapToDouble(at -> DoubleStream.of(at.getX(), at.getY())).toArray());
    line.getStyleClass().add(stroke.kind().name().toLowerCase(Locale.ROOT) + "-line");
    getChildren().add(line);
    if (stroke.kind() == Stroke.Kind.TRAIL || stroke.kind() == Stroke.Kind.LINK) {
      Point2D at = stroke.kind() == Stroke.Kind.TRAIL ? first : last;
      Circle ring = new Circle(at.getX(), at.getY(), 3.5);
      ring.getStyleClass().add("line-end");
      getChildren().add(ring);
    }
  }
}
