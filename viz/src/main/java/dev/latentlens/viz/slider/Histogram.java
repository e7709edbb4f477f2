package dev.latentlens.viz.slider;

import dev.latentlens.viz.style.Merge;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javafx.scene.Cursor;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import javafx.scene.paint.Paint;
import javafx.scene.shape.Polygon;
import javafx.scene.shape.Rectangle;

/** Bars over equal bins, with those of a selection in front. A drag across it brushes a range. */
public final class Histogram extends Region {
  /** Hears of a brushed range. An end that was dragged to the edge is infinite. */
  @FunctionalInterface
  public interface Listener {
    void brushed(double low, double high, Merge merge);
  }

  private static final double LEAST_DRAG = 3;

  private final Polygon bars = shape("histogram");
  private final Polygon chosen = shape("chosen-bars");
  private final Rectangle band = new Rectangle();
  private int[] counts = new int[0];
  private int[] chosenCounts = new int[0];
  private double from;
  private double to = 1;
  private double anchor;
  private Listener listener = (low, high, merge) -> {};

  public Histogram() {
    getStyleClass().add("brushable");
    band.getStyleClass().add("brush");
    band.setManaged(false);
    band.setVisible(false);
    band.heightProperty().bind(heightProperty());
    getChildren().addAll(bars, chosen, band);
    setPickOnBounds(true);
    setCursor(Cursor.CROSSHAIR);
    setOnMousePressed(event -> anchor = inside(event));
    setOnMouseDragged(
        event -> {
          band.setX(Math.min(anchor, inside(event)));
          band.setWidth(Math.abs(inside(event) - anchor));
          band.setVisible(true);
        });
    setOnMouseReleased(
        event -> {
          if (band.isVisible() && band.getWidth() >= LEAST_DRAG) {
            listener.brushed(
                valueAt(band.getX()), valueAt(band.getX() + band.getWidth()), Merge.of(event));
          }
          band.setVisible(false);
        });
  }

  private static Polygon shape(String style) {
    Polygon polygon = new Polygon();
    polygon.getStyleClass().add(style);
    polygon.setManaged(false);
    return polygon;
  }

  public void setOnBrush(Listener next) {
    listener = next;
  }

  public void show(double start, double end, int[] histogram) {
    from = start;
    to = end;
    counts = histogram;
    requestLayout();
  }

  /** Sets the counts of the selected items in the same bins, or none. */
  public void highlight(int[] histogram) {
    chosenCounts = histogram;
    requestLayout();
  }

  /** Paints the bars in place of the style sheet's colour. */
  public void setFill(Paint paint) {
    bars.getStyleClass().clear();
    bars.setFill(paint);
  }

  private double inside(MouseEvent event) {
    return Math.max(0, Math.min(getWidth(), event.getX()));
  }

  private double valueAt(double x) {
    return x <= 0.5
        ? Double.NEGATIVE_INFINITY
        : x >= getWidth() - 0.5 ? Double.POSITIVE_INFINITY : from + (to - from) * x / getWidth();
  }

  @Override
  protected void layoutChildren() {
    double tallest = Math.max(1, Arrays.stream(counts).max().orElse(1));
    outline(bars, counts, tallest);
    // A small selection is drawn taller than to scale, or it could not be seen.
    outline(
        chosen,
        chosenCounts,
        Math.min(tallest, 2.0 * Arrays.stream(chosenCounts).max().orElse(1) + 1e-9));
  }

  private void outline(Polygon polygon, int[] heights, double tallest) {
    double base = getHeight();
    double bin = getWidth() / Math.max(1, heights.length);
    List<Double> outline = new ArrayList<>(List.of(0.0, base));
    for (int i = 0; i < heights.length; i++) {
      double top =
          base - Math.max(heights[i] > 0 ? 1 : 0, (base - 2) * Math.min(1, heights[i] / tallest));
      outline.addAll(List.of(i * bin, top, (i + 1) * bin, top));
    }
    outline.addAll(List.of(getWidth(), base));
    if (!outline.equals(polygon.getPoints())) {
      polygon.getPoints().setAll(outline);
    }
  }
}
