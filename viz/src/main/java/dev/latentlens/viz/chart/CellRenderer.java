package dev.latentlens.viz.chart;

import dev.latentlens.viz.style.Palette;
import dev.latentlens.viz.style.PlotTheme;
import java.awt.Graphics2D;
import java.awt.Paint;
import java.awt.geom.Rectangle2D;
import java.util.Locale;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CrosshairState;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.PaintScale;
import org.jfree.chart.renderer.xy.XYBlockRenderer;
import org.jfree.chart.renderer.xy.XYItemRendererState;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.XYDataset;
import org.jfree.data.xy.XYZDataset;

/** Draws a heat map's cell with its value where that fits, and strikes an undefined one through. */
final class CellRenderer extends XYBlockRenderer {
  private static final long serialVersionUID = 1L;

  private final transient HeatMap.Cells cells;
  private final transient PlotTheme theme;

  CellRenderer(HeatMap.Cells cells, PlotTheme theme) {
    this.cells = cells;
    this.theme = theme;
    setPaintScale(
        new PaintScale() {
          @Override
          public double getLowerBound() {
            return cells.signed() ? -cells.limit() : 0;
          }

          @Override
          public double getUpperBound() {
            return cells.limit();
          }

          @Override
          public Paint getPaint(double value) {
            return ChartPane.awt(colour(value));
          }
        });
  }

  private int colour(double value) {
    return Double.isNaN(value)
        ? theme.background()
        : Palette.diverging(
            value / cells.limit(), Palette.mix(theme.background(), theme.grid(), 0.6));
  }

  @Override
  public void drawItem(
      Graphics2D pen,
      XYItemRendererState state,
      Rectangle2D area,
      PlotRenderingInfo info,
      XYPlot plot,
      ValueAxis columns,
      ValueAxis rows,
      XYDataset data,
      int series,
      int item,
      CrosshairState crosshair,
      int pass) {
    double value = ((XYZDataset) data).getZValue(series, item);
    double width = area.getWidth() / cells.columns().size();
    double height = area.getHeight() / cells.rows().size();
    int left = (int) Math.round(area.getX() + data.getXValue(series, item) * width);
    int top = (int) Math.round(area.getY() + data.getYValue(series, item) * height);
    int right = (int) Math.round(area.getX() + (data.getXValue(series, item) + 1) * width) - 1;
    int bottom = (int) Math.round(area.getY() + (data.getYValue(series, item) + 1) * height) - 1;
    pen.setPaint(ChartPane.awt(colour(value)));
    pen.fillRect(left, top, right - left, bottom - top);
    if (Double.isNaN(value)) {
      pen.setPaint(ChartPane.awt(theme.grid()));
      pen.drawLine(left, bottom, right, top);
    }
    if (width >= 34 && height >= 15) {
      String text =
          !Double.isNaN(value)
              ? String.format(Locale.ROOT, "%.2f", value).replace("-0.00", "0.00").replace('-', '−')
              : width >= 62 ? "undefined" : "n/a";
      pen.setFont(ChartPane.SMALL);
      pen.setPaint(
          ChartPane.awt(Double.isNaN(value) ? theme.muted() : Palette.textOn(colour(value))));
      TextUtils.drawAlignedString(
          text, pen, (left + right) / 2f, (top + bottom) / 2f, TextAnchor.CENTER);
    }
  }
}
