package dev.latentlens.viz.chart;

import dev.latentlens.viz.style.Palette;
import dev.latentlens.viz.style.PlotTheme;
import java.awt.BasicStroke;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.beans.value.ObservableValue;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.DefaultXYDataset;

/** Lines against the training step, or against any other value. */
public final class Curves extends ChartPane {
  private static final int MAX_NAMED = 12;

  /** How a line is drawn. The legend names only the solid and the dotted ones. */
  public enum Pen {
    SOLID,
    DASHED,
    FAINT,
    DOTTED
  }

  /**
   * One line, which breaks at a NaN. Names must differ.
   *
   * @param colour ARGB, or 0 for the next of the palette
   */
  public record Series(String name, double[] positions, double[] values, int colour, Pen pen) {
    public Series(String name, double[] positions, double[] values) {
      this(name, positions, values, 0, Pen.SOLID);
    }
  }

  private final boolean overSteps;
  private final boolean settling;
  private String unit = "";
  private String domain = "";
  private List<String> categories = List.of();
  private List<Series> series = List.of();

  private Curves(ObservableValue<PlotTheme> theme, boolean overSteps, boolean settling) {
    super(theme);
    this.settling = settling;
    this.overSteps = overSteps;
  }

  public static Curves ofSteps(ObservableValue<PlotTheme> theme) {
    return new Curves(theme, true, true);
  }

  /** Returns lines against the step that are always shown whole, and from zero. */
  public static Curves ofPlans(ObservableValue<PlotTheme> theme) {
    return new Curves(theme, true, false);
  }

  public static Curves ofValues(ObservableValue<PlotTheme> theme) {
    return new Curves(theme, false, false);
  }

  /** Names the vertical axis, from the next {@link #show} on. */
  public void setUnit(String name) {
    unit = name;
  }

  /** Names both axes, likewise. */
  public void setAxes(String across, String up) {
    domain = across;
    unit = up;
  }

  /** Names the positions 0, 1, 2 and so on, likewise. With no names they are numbers. */
  public void setCategories(List<String> names) {
    categories = names;
  }

  public void show(List<Series> lines) {
    series = lines;
    rebuild();
  }

  @Override
  List<List<Object>> table() {
    List<List<Object>> rows = new ArrayList<>();
    rows.add(List.of("line", overSteps ? "step" : "position", "value"));
    for (Series line : series) {
      IntStream.range(0, line.values().length)
          .filter(i -> !Double.isNaN(line.values()[i]))
          .forEach(i -> rows.add(List.of(line.name(), line.positions()[i], line.values()[i])));
    }
    return rows;
  }

  @Override
  Optional<JFreeChart> build(PlotTheme colours) {
    if (series.isEmpty()) {
      return Optional.empty();
    }
    DefaultXYDataset data = new DefaultXYDataset();
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setDefaultCreateEntities(false);
    for (int i = 0; i < series.size(); i++) {
      data.addSeries(
          series.get(i).name(), new double[][] {series.get(i).positions(), series.get(i).values()});
      Pen pen = series.get(i).pen();
      int colour =
          series.get(i).colour() == 0 ? Palette.category(i, series.size()) : series.get(i).colour();
      renderer.setSeriesPaint(
          i, awt(pen == Pen.FAINT ? Palette.mix(colour, colours.background(), 0.72) : colour));
      renderer.setSeriesStroke(
          i,
          switch (pen) {
            case SOLID, DOTTED ->
                new BasicStroke(1.7f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
            case DASHED ->
                new BasicStroke(
                    1.3f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, new float[] {5, 3}, 0);
            case FAINT -> new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL);
          });
      renderer.setSeriesShapesVisible(
          i, pen == Pen.DOTTED || series.get(i).positions().length == 1);
      renderer.setSeriesVisibleInLegend(i, isNamed(series.get(i)));
    }
    NumberAxis across = across();
    NumberAxis values = new NumberAxis(unit);
    if (overSteps) {
      across.setStandardTickUnits(NumberAxis.createIntegerTickUnits());
      values.setAutoRangeIncludesZero(!settling);
      if (settling) {
        fitSettledValues(values);
      }
    } else {
      across.setAutoRangeIncludesZero(false);
      boolean dotted = series.stream().anyMatch(line -> line.pen() == Pen.DOTTED);
      across.setLowerMargin(dotted ? 0.05 : 0);
      across.setUpperMargin(domain.isEmpty() ? 0 : 0.05);
      values.setAutoRangeIncludesZero(!dotted);
      values.setUpperMargin(0.12);
    }
    XYPlot plot = new XYPlot(data, across, values, renderer);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinePaint(awt(colours.grid()));
    plot.setRangeGridlineStroke(new BasicStroke(1));
    return Optional.of(
        dress(plot, colours, series.stream().filter(Curves::isNamed).count() <= MAX_NAMED));
  }

  private NumberAxis across() {
    if (categories.isEmpty()) {
      return new NumberAxis(overSteps ? "step" : domain.isEmpty() ? null : domain);
    }
    SymbolAxis named = new SymbolAxis(domain, categories.toArray(String[]::new));
    named.setGridBandsVisible(false);
    return named;
  }

  private static boolean isNamed(Series line) {
    return line.pen() == Pen.SOLID || line.pen() == Pen.DOTTED;
  }

  /** Lets the plunge of the first steps run off the top, where it would flatten all the rest. */
  private void fitSettledValues(NumberAxis axis) {
    DoubleSummaryStatistics settled =
        series.stream()
            .flatMapToDouble(
                line ->
                    Arrays.stream(line.values(), line.values().length / 25, line.values().length))
            .summaryStatistics();
    double spread = settled.getMax() - settled.getMin();
    if (spread > 0) {
      axis.setRange(settled.getMin() - 0.04 * spread, settled.getMax() + 0.1 * spread);
    }
  }
}
