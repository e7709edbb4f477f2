package dev.latentlens.viz.scatter;

import dev.latentlens.viz.picture.Pixels;
import dev.latentlens.viz.style.Merge;
import dev.latentlens.viz.style.PlotTheme;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.beans.property.ReadOnlyIntegerWrapper;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Bounds;
import javafx.geometry.Point2D;
import javafx.geometry.Point3D;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.layout.Region;
import javafx.scene.paint.Color;
import javafx.scene.shape.Circle;
import javafx.scene.shape.Polygon;
import javafx.scene.shape.Rectangle;

/**
 * Points on two or three axes, with a marker that can be dragged and a card for the hovered point.
 */
public final class ScatterPlot extends Region {
  /** Stands for no point. */
  public static final int NONE = PointRaster.NONE;

  /** What a drag with the main button does. */
  public enum Tool {
    MOVE,
    LASSO,
    BOX
  }

  /** Hears what the user does. Points go by their position in the arrays. */
  public interface Listener {
    default void hovered(int point) {}

    default void picked(int point) {}

    /** Reports where the marker was dragged to in 2-D, in the values of the axes. */
    default void markerDragged(double x, double y) {}

    default void enclosed(Enclosure enclosure, Merge merge) {}

    /** Asks for the pictures of some points, to be passed to {@code reply} when they are there. */
    default void picturesWanted(int[] points, Consumer<List<Pixels>> reply) {}
  }

  private final PointLayer points;
  private final Group marker = new Group(ring(9, "marker-halo"), ring(9, "marker-ring"));
  private final Circle selection = ring(4.5, "selection-dot");
  private final Circle hover = ring(6, "hover-ring");
  private final Group card = new Group();
  private final Listener listener;
  private double[] markerValues = new double[0];
  private double[] selectionValues = new double[0];
  private final StrokeLayer strokes = new StrokeLayer(this::locate);
  private final Polygon lasso = new Polygon();
  private final ThumbnailLayer thumbnails;
  private final ReadOnlyIntegerWrapper drawings = new ReadOnlyIntegerWrapper();
  private Tool tool = Tool.MOVE;
  private int hovered = NONE;

  public ScatterPlot(ObservableValue<PlotTheme> theme, Listener listener) {
    this(theme, listener, false);
  }

  /** Returns a small plot with no axes, in which a drag draws a box. */
  public static ScatterPlot cell(ObservableValue<PlotTheme> theme, Listener listener) {
    ScatterPlot cell = new ScatterPlot(theme, listener, true);
    cell.setMinSize(20, 20);
    cell.setPrefSize(100, 100);
    cell.setTool(Tool.BOX);
    cell.marker.setScaleX(0.6);
    cell.marker.setScaleY(0.6);
    return cell;
  }

  private ScatterPlot(ObservableValue<PlotTheme> theme, Listener listener, boolean bare) {
    this.listener = listener;
    points = new PointLayer(theme, bare, this::drawn);
    thumbnails = new ThumbnailLayer(points, this::locate, listener);

    lasso.getStyleClass().add("lasso");

    getStyleClass().add("scatter-plot");
    marker.getStyleClass().add("marker");
    setFocusTraversable(true);
    setAccessibleText(
        "Scatter plot. Arrow keys move the view, plus and minus zoom, Enter picks the point at the marker.");
    setMinSize(160, 140);
    setPrefSize(640, 420);
    getChildren().addAll(points, thumbnails);
    for (Node mark : List.of(strokes, lasso, selection, hover, marker, card)) {
      mark.setManaged(false);
      mark.setVisible(false);
      mark.setMouseTransparent(true);
      getChildren().add(mark);
    }
    strokes.setVisible(true);
    Rectangle clip = new Rectangle();
    clip.widthProperty().bind(widthProperty());
    clip.heightProperty().bind(heightProperty());
    setClip(clip);
    new ScatterGestures(this, points, listener).install();
  }

  private static Circle ring(double radius, String style) {
    Circle circle = new Circle(radius, Color.TRANSPARENT);
    circle.getStyleClass().add(style);
    return circle;
  }

  /**
   * Shows points on two axes or three, or nothing on none.
   *
   * @param animate whether these are the same points as before, which then glide to their places
   */
  public void show(List<PlotAxis> axes, int[] colours, boolean animate) {
    if (!axes.equals(points.axes())) {
      hover(NONE, 0, 0);
    }
    thumbnails.forget();

    points.show(axes, colours, animate);
  }

  public void setTool(Tool next) {
    tool = next;
  }

  Tool tool() {
    return tool;
  }

  /** Sets whether zooming in turns points into pictures. */
  public void setPicturesShown(boolean shown) {
    thumbnails.setEnabled(shown);
  }

  /** Sets whether there are pictures before any zooming too. */
  public void setPicturesAtAnyZoom(boolean wanted) {
    thumbnails.setAtAnyZoom(wanted);
  }

  /** Draws with so many times as many pixels each way, for a magnified snapshot. */
  public void setDetail(int times) {
    points.setDetail(times);
  }

  /** Counts how often points have been drawn. */
  public ReadOnlyIntegerProperty drawings() {
    return drawings.getReadOnlyProperty();
  }

  /** Tells whether it has yet to choose the pictures that it shows among the points. */
  public boolean awaitsPictures() {
    return thumbnails.isWaiting();
  }

  public boolean isGliding() {
    return points.isGliding();
  }

  /** Replaces the lines that were last set under a name. */
  public void setStrokes(String owner, List<Stroke> lines) {
    strokes.set(owner, lines);
    drawStrokes();
  }

  private void drawStrokes() {
    strokes.draw(points.projection().map(Projection::area));
  }

  /** Shows the outline that is being drawn, or none. */
  void outline(List<Point2D> corners) {
    lasso.setVisible(!corners.isEmpty());
    lasso.getPoints().setAll(flat(corners.stream()));
  }

  private static List<Double> flat(Stream<Point2D> corners) {
    return corners.flatMap(at -> Stream.of(at.getX(), at.getY())).toList();
  }

  /** Returns the point under the pointer: that of a picture, or else the closest within reach. */
  int pick(double x, double y, double reach) {
    return thumbnails.pick(x, y).orElseGet(() -> points.pick(x, y, reach));
  }

  private void drawn() {
    drawStrokes();
    placeMarks();
    thumbnails.follow();
    if (!points.axes().isEmpty()) {
      drawings.set(drawings.get() + 1);
    }
  }

  /** Puts the marker at one value an axis. NaN for an axis puts it in that axis's middle. */
  public void setMarker(double... values) {
    markerValues = values;
    placeMarks();
  }

  /** Marks where the selected item lies. */
  public void setSelection(double... values) {
    selectionValues = values;
    placeMarks();
  }

  /** Sets what is shown beside the pointer while it is over a point. */
  public void setHoverCard(Node content) {
    card.getChildren().setAll(content);
  }

  public void resetView() {
    points.look(Camera.HOME);
  }

  /** Turns a 3-D plot, by angles in radians. */
  public void orbit(double yaw, double pitch) {
    points.look(points.camera().orbit(yaw, pitch));
  }

  /** Returns where a point is drawn, in this control's coordinates. */
  public Optional<Point2D> locate(int point) {
    return locate(placeOf(point));
  }

  /** Returns a point's value on each axis. */
  public double[] placeOf(int point) {
    return points.axes().stream().mapToDouble(axis -> axis.toValue(axis.unit()[point])).toArray();
  }

  private Optional<Point2D> locate(double[] values) {
    List<PlotAxis> axes = points.axes();
    if (values.length != axes.size()) {
      return Optional.empty();
    }
    double[] unit = new double[3];
    for (int i = 0; i < values.length; i++) {
      unit[i] = Double.isNaN(values[i]) ? 0 : axes.get(i).toUnit(values[i]);
    }
    return points
        .projection()
        .map(projection -> projection.apply(new Point3D(unit[0], unit[1], unit[2])));
  }

  /** Returns where the marker is. Off the plot it waits, faded, at the edge, to stay in reach. */
  Optional<Point2D> markerPosition() {
    return points
        .projection()
        .map(Projection::area)
        .flatMap(
            area ->
                locate(markerValues)
                    .map(
                        at ->
                            new Point2D(
                                Math.max(area.getMinX(), Math.min(area.getMaxX(), at.getX())),
                                Math.max(area.getMinY(), Math.min(area.getMaxY(), at.getY())))));
  }

  void hover(int point, double x, double y) {
    if (point != hovered) {
      hovered = point;
      listener.hovered(point);
    }
    place(hover, point == NONE ? Optional.empty() : locate(point));
    Bounds size = card.getLayoutBounds();
    place(
        card,
        point == NONE
            ? Optional.empty()
            : Optional.of(
                new Point2D(
                    Math.round(
                        x + 16 + size.getWidth() < getWidth() ? x + 16 : x - 16 - size.getWidth()),
                    Math.round(
                        Math.max(
                            0,
                            Math.min(getHeight() - size.getHeight(), y - size.getHeight() / 2))))));
  }

  private void placeMarks() {

    place(marker, markerPosition());
    marker.setOpacity(markerPosition().equals(locate(markerValues)) ? 1 : 0.45);
    place(
        selection,
        locate(selectionValues)
            .filter(at -> points.projection().orElseThrow().area().contains(at)));
  }

  private static void place(Node mark, Optional<Point2D> position) {
    mark.setVisible(position.isPresent());
    position.ifPresent(
        at -> {
          mark.setTranslateX(at.getX());
          mark.setTranslateY(at.getY());
        });
  }

  @Override
  protected void layoutChildren() {
    points.resize(Math.floor(getWidth()), Math.floor(getHeight()));
  }
}
