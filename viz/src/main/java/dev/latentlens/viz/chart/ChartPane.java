package dev.latentlens.viz.chart;

import dev.latentlens.viz.style.PlotTheme;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.Optional;
import javafx.beans.value.ChangeListener;
import javafx.beans.value.ObservableValue;
import javafx.beans.value.WeakChangeListener;
import javafx.geometry.Rectangle2D;
import javafx.scene.layout.Region;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.fx.ChartCanvas;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;

/** Holds a chart, and builds it again when its data or the theme changes. */
public abstract class ChartPane extends Region {
  static final Font SMALL = new Font(PlotTheme.FONT, Font.PLAIN, 11);
  static final Font BOLD = new Font(PlotTheme.FONT, Font.BOLD, 12);

  private static final int MIN_COPY_WIDTH = 520;
  private static final int MIN_COPY_HEIGHT = 340;

  private final ChartCanvas canvas = new ChartCanvas(null);
  private final ObservableValue<PlotTheme> theme;

  /** The theme outlives the charts of a dialog, and holds this only weakly. */
  private final ChangeListener<PlotTheme> restyle = (property, before, now) -> rebuild();

  private boolean stale;

  ChartPane(ObservableValue<PlotTheme> theme) {
    this.theme = theme;
    canvas.setManaged(false);
    canvas.setMouseTransparent(true); // Its own panning and zooming would be lost at each update.
    getChildren().add(canvas);
    setMinSize(120, 100);
    setPrefSize(400, 260);
    theme.addListener(new WeakChangeListener<>(restyle));
  }

  /** Returns the chart, or nothing if there is no data. */
  abstract Optional<JFreeChart> build(PlotTheme colours);

  /** Returns its numbers under a header row, as strings and doubles. */
  abstract List<List<Object>> table();

  /** Returns the chart as it is now, unless it is empty. */
  public final Optional<ChartCopy> copy() {
    return build(theme.getValue())
        .map(
            chart ->
                new ChartCopy(
                    chart,
                    (int) Math.max(MIN_COPY_WIDTH, getWidth()),
                    (int) Math.max(MIN_COPY_HEIGHT, getHeight()),
                    table()));
  }

  /** However often this is called, the chart is drawn once a frame. */
  final void rebuild() {
    stale = true;
    requestLayout();
  }

  private void draw() {
    if (stale || canvas.getWidth() != getWidth() || canvas.getHeight() != getHeight()) {
      stale = false;
      canvas.setWidth(getWidth());
      canvas.setHeight(getHeight());
      Optional<JFreeChart> chart = build(theme.getValue());
      canvas.setVisible(chart.isPresent());
      chart.ifPresent(canvas::setChart);
    }
  }

  /** Returns the rectangle inside the axes. */
  final Rectangle2D dataArea() {
    draw();
    if (!canvas.isVisible() || canvas.getRenderingInfo() == null) {
      return Rectangle2D.EMPTY;
    }
    var area = canvas.getRenderingInfo().getPlotInfo().getDataArea();
    return new Rectangle2D(
        area.getX(), area.getY(), Math.max(0, area.getWidth()), Math.max(0, area.getHeight()));
  }

  static JFreeChart dress(XYPlot plot, PlotTheme colours, boolean legend) {
    plot.setBackgroundPaint(null);
    plot.setOutlineVisible(false);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    style(plot.getDomainAxis(), colours);
    style(plot.getRangeAxis(), colours);
    JFreeChart chart =
        new JFreeChart(null, BOLD, plot, legend) {
          private static final long serialVersionUID = 1L;

          @Override
          public void draw(
              Graphics2D pen,
              java.awt.geom.Rectangle2D area,
              Point2D anchor,
              ChartRenderingInfo info) {
            // The bridge to JavaFX skips a font or a paint that it set last time, though the canvas
            // has reset both.
            pen.setFont(BOLD);
            pen.setPaint(new Color(0, true));
            super.draw(pen, area, anchor, info);
          }
        };
    chart.setBackgroundPaint(awt(colours.background()));
    if (legend) {
      chart.getLegend().setBackgroundPaint(null);
      chart.getLegend().setItemFont(SMALL);
      chart.getLegend().setItemPaint(awt(colours.text()));
      chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 10));
    }
    return chart;
  }

  static void style(ValueAxis axis, PlotTheme colours) {
    axis.setLabelFont(SMALL);
    axis.setLabelPaint(awt(colours.muted()));
    axis.setTickLabelFont(SMALL);
    axis.setTickLabelPaint(awt(colours.muted()));
    axis.setAxisLineVisible(false);
    axis.setTickMarksVisible(false);
  }

  static Color awt(int argb) {
    return new Color(argb);
  }

  @Override
  protected void layoutChildren() {
    draw();
  }
}
