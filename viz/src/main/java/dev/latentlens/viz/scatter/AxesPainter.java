package dev.latentlens.viz.scatter;

import dev.latentlens.viz.style.PlotTheme;
import dev.latentlens.viz.style.Tick;
import java.util.List;
import java.util.stream.DoubleStream;
import javafx.geometry.Point2D;
import javafx.geometry.Point3D;
import javafx.geometry.Rectangle2D;
import javafx.geometry.VPos;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.text.Font;
import javafx.scene.text.FontWeight;
import javafx.scene.text.TextAlignment;

/** Draws what lies behind the points: grid, ticks and the names of the axes. */
final class AxesPainter {
  private static final List<Point3D> UNITS =
      List.of(new Point3D(1, 0, 0), new Point3D(0, 1, 0), new Point3D(0, 0, 1));

  private final GraphicsContext pen;
  private final PlotTheme theme;
  private final List<PlotAxis> axes;
  private final Projection projection;

  AxesPainter(GraphicsContext pen, PlotTheme theme, List<PlotAxis> axes, Projection projection) {
    this.pen = pen;
    this.theme = theme;
    this.axes = axes;
    this.projection = projection;
  }

  /** Returns the part of a control of this size that the points get. */
  static Rectangle2D plotArea(double width, double height, List<PlotAxis> axes) {
    if (axes.size() == 3) {
      return new Rectangle2D(0, 0, Math.max(1, width), Math.max(1, height));
    }
    int left = axes.get(1).classes().isEmpty() ? 58 : 110;
    return new Rectangle2D(left, 6, Math.max(1, width - left - 12), Math.max(1, height - 50));
  }

  /** Draws only the outline of a flat plot. */
  void paintOutline() {
    Rectangle2D area = projection.area();
    pen.setLineWidth(1);
    pen.setStroke(PlotTheme.paint(theme.grid()));
    pen.strokeRect(
        area.getMinX() - 0.5, area.getMinY() - 0.5, area.getWidth() + 1, area.getHeight() + 1);
  }

  void paint() {
    pen.setLineWidth(1);
    pen.setTextBaseline(VPos.CENTER);
    pen.setStroke(PlotTheme.paint(theme.grid()));
    if (projection.solid()) {
      paintBox();
    } else {
      paintFrame();
    }
  }

  private void paintFrame() {
    Rectangle2D area = projection.area();
    Point2D low = projection.invert(area.getMinX(), area.getMaxY());
    Point2D high = projection.invert(area.getMaxX(), area.getMinY());
    for (Tick tick : axes.get(0).ticks(low.getX(), high.getX(), (int) area.getWidth() / 70)) {
      double x =
          Math.floor(
                  projection.apply(UNITS.get(0).multiply(axes.get(0).toUnit(tick.value()))).getX())
              + 0.5;
      pen.strokeLine(x, area.getMinY(), x, area.getMaxY());
      tickLabel(tick, x, area.getMaxY() + 12, TextAlignment.CENTER);
    }
    for (Tick tick : axes.get(1).ticks(low.getY(), high.getY(), (int) area.getHeight() / 45)) {
      double y =
          Math.floor(
                  projection.apply(UNITS.get(1).multiply(axes.get(1).toUnit(tick.value()))).getY())
              + 0.5;
      pen.strokeLine(area.getMinX(), y, area.getMaxX(), y);
      tickLabel(tick, area.getMinX() - 6, y, TextAlignment.RIGHT);
    }
    paintOutline();
    title(
        axes.get(0),
        area.getMinX() + area.getWidth() / 2,
        area.getMaxY() + 32,
        TextAlignment.CENTER);
    pen.save();
    pen.translate(14, area.getMinY() + area.getHeight() / 2);
    pen.rotate(-90);
    title(axes.get(1), 0, 0, TextAlignment.CENTER);
    pen.restore();
  }

  /** Rules the three far walls, and labels each axis along an edge on the outline. */
  private void paintBox() {
    for (int axis = 0; axis < 3; axis++) {
      Point3D along = UNITS.get(axis);
      Point3D first = far(UNITS.get((axis + 1) % 3));
      Point3D second = far(UNITS.get((axis + 2) % 3));
      double length = projection.apply(along).distance(projection.apply(along.multiply(-1)));
      List<Tick> ticks = axes.get(axis).ticks(-1, 1, (int) Math.min(20, length / 45));
      PlotAxis scale = axes.get(axis);
      for (double position :
          DoubleStream.concat(
                  DoubleStream.of(-1, 1),
                  ticks.stream().mapToDouble(tick -> scale.toUnit(tick.value())))
              .toArray()) {
        Point3D corner = along.multiply(position).add(first).add(second);
        line(corner, corner.subtract(first.multiply(2)));
        line(corner, corner.subtract(second.multiply(2)));
      }
      Point3D one = first.subtract(second);
      Point2D offset = projection.apply(one).subtract(projection.x0(), projection.y0());
      Point3D edge = (axis == 1 ? offset.getX() < 0 : offset.getY() > 0) ? one : one.multiply(-1);
      labelEdge(scale, along, edge, ticks);
    }
  }

  private void labelEdge(PlotAxis axis, Point3D along, Point3D edge, List<Tick> ticks) {
    Point2D middle = projection.apply(edge);
    Point2D direction = projection.apply(edge.add(along)).subtract(middle).normalize();
    Point2D radial = middle.subtract(projection.x0(), projection.y0());
    Point2D outward = radial.subtract(direction.multiply(radial.dotProduct(direction))).normalize();
    for (Tick tick : ticks) {
      Point2D at =
          projection
              .apply(edge.add(along.multiply(axis.toUnit(tick.value()))))
              .add(outward.multiply(14));
      tickLabel(tick, at.getX(), at.getY(), TextAlignment.CENTER);
    }
    Point2D at = middle.add(outward.multiply(34));
    title(
        axis,
        at.getX(),
        at.getY(),
        Math.abs(outward.getX()) < 0.3
            ? TextAlignment.CENTER
            : outward.getX() < 0 ? TextAlignment.RIGHT : TextAlignment.LEFT);
  }

  private Point3D far(Point3D unit) {
    return projection.toward().dotProduct(unit) > 0 ? unit.multiply(-1) : unit;
  }

  private void line(Point3D from, Point3D to) {
    Point2D a = projection.apply(from);
    Point2D b = projection.apply(to);
    pen.strokeLine(a.getX(), a.getY(), b.getX(), b.getY());
  }

  private void tickLabel(Tick tick, double x, double y, TextAlignment alignment) {
    pen.setFont(Font.font(PlotTheme.FONT, 11));
    pen.setFill(PlotTheme.paint(theme.muted()));
    pen.setTextAlign(alignment);
    pen.fillText(
        tick.label().length() > 13 ? tick.label().substring(0, 12) + "…" : tick.label(), x, y);
  }

  private void title(PlotAxis axis, double x, double y, TextAlignment alignment) {
    pen.setFont(Font.font(PlotTheme.FONT, FontWeight.BOLD, 12));
    pen.setFill(PlotTheme.paint(theme.text()));
    pen.setTextAlign(alignment);
    pen.fillText(axis.label(), x, y);
  }
}
