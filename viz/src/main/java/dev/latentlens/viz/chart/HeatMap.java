package dev.latentlens.viz.chart;

import dev.latentlens.viz.style.PlotTheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Rectangle2D;
import javafx.scene.Cursor;
import javafx.scene.paint.Color;
import javafx.scene.shape.Rectangle;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.xy.DefaultXYZDataset;

/** A labelled matrix whose cells can be picked, by a click or with the arrow keys and Enter. */
public final class HeatMap extends ChartPane {
  /**
   * The content. NaN is shown as undefined.
   *
   * @param signed whether values run from {@code -limit}, and not from 0, to {@code limit}
   */
  public record Cells(
      List<String> rows, List<String> columns, double[][] values, boolean signed, double limit) {
    public static final Cells NONE = new Cells(List.of(), List.of(), new double[0][], true, 1);
  }

  /** A place in the matrix. */
  public record Cell(int row, int column) {}

  private static final int LONGEST_NAME = 20;

  /** More than the pixels that a letter takes on average. */
  private static final int LETTER = 7;

  private final Rectangle outline = new Rectangle(0, 0, Color.TRANSPARENT);
  private final ReadOnlyObjectWrapper<Optional<Cell>> pointed =
      new ReadOnlyObjectWrapper<>(Optional.empty());
  private Cells cells = Cells.NONE;

  public HeatMap(ObservableValue<PlotTheme> theme, Consumer<Cell> onPick) {
    super(theme);
    outline.getStyleClass().add("cell-outline");
    outline.setManaged(false);
    outline.setVisible(false);
    getChildren().add(outline);
    setFocusTraversable(true);
    setAccessibleText("Matrix. The arrow keys go from cell to cell, and Enter picks one.");
    setOnMouseMoved(event -> point(cellAt(event.getX(), event.getY())));
    setOnMouseExited(event -> point(Optional.empty()));
    setOnMouseClicked(event -> cellAt(event.getX(), event.getY()).ifPresent(onPick));
    setOnKeyPressed(
        event -> {
          switch (event.getCode()) {
            case LEFT -> step(0, -1);
            case RIGHT -> step(0, 1);
            case UP -> step(-1, 0);
            case DOWN -> step(1, 0);
            case ENTER -> pointed.get().ifPresent(onPick);
            default -> {
              return;
            }
          }
          event.consume();
        });
  }

  public void show(Cells next) {
    cells = next;
    rebuild();
    point(pointed.get().filter(this::exists));
  }

  /** Returns the cell under the pointer or the keyboard's cursor. */
  public ReadOnlyObjectProperty<Optional<Cell>> pointedProperty() {
    return pointed.getReadOnlyProperty();
  }

  /** Returns where a cell is drawn, in this control's coordinates. */
  public Rectangle2D locate(Cell cell) {
    Rectangle2D area = dataArea();
    double width = area.getWidth() / cells.columns().size();
    double height = area.getHeight() / cells.rows().size();
    return new Rectangle2D(
        area.getMinX() + cell.column() * width,
        area.getMinY() + cell.row() * height,
        width,
        height);
  }

  private boolean exists(Cell cell) {
    return cell.row() >= 0
        && cell.row() < cells.rows().size()
        && cell.column() >= 0
        && cell.column() < cells.columns().size();
  }

  private Optional<Cell> cellAt(double x, double y) {
    Rectangle2D area = dataArea();
    return Optional.of(
            new Cell(
                (int) ((y - area.getMinY()) / area.getHeight() * cells.rows().size()),
                (int) ((x - area.getMinX()) / area.getWidth() * cells.columns().size())))
        .filter(cell -> area.contains(x, y) && exists(cell));
  }

  private void step(int down, int right) {
    Cell next =
        pointed
            .get()
            .map(cell -> new Cell(cell.row() + down, cell.column() + right))
            .orElse(new Cell(0, 0));
    if (exists(next)) {
      point(Optional.of(next));
    }
  }

  private void point(Optional<Cell> cell) {
    pointed.set(cell);
    setCursor(cell.isPresent() ? Cursor.HAND : Cursor.DEFAULT);
    outline.setVisible(cell.isPresent());
    cell.map(this::locate)
        .ifPresent(
            box -> {
              outline.setX(box.getMinX());
              outline.setY(box.getMinY());
              outline.setWidth(box.getWidth());
              outline.setHeight(box.getHeight());
            });
  }

  @Override
  List<List<Object>> table() {
    List<List<Object>> rows = new ArrayList<>();
    rows.add(Stream.<Object>concat(Stream.of(""), cells.columns().stream()).toList());
    for (int row = 0; row < cells.rows().size(); row++) {
      rows.add(
          Stream.<Object>concat(
                  Stream.of(cells.rows().get(row)), Arrays.stream(cells.values()[row]).boxed())
              .toList());
    }
    return rows;
  }

  @Override
  Optional<JFreeChart> build(PlotTheme colours) {
    int width = cells.columns().size();
    int count = cells.rows().size() * width;
    if (count == 0) {
      return Optional.empty();
    }
    double[][] xyz = new double[3][count];
    for (int i = 0; i < count; i++) {
      int row = i / width;
      xyz[0][i] = i % width;
      xyz[1][i] = row;
      xyz[2][i] = cells.values()[row][i % width];
    }
    DefaultXYZDataset data = new DefaultXYZDataset();
    data.addSeries("cells", xyz);
    SymbolAxis columns = axis(cells.columns());
    SymbolAxis rows = axis(cells.rows());
    rows.setInverted(true);
    // Names stay level where they have room, even beside the longest names of rows.
    columns.setVerticalTickLabels(
        width * (10 + LETTER * longest(cells.columns()))
            > getWidth() - 20 - LETTER * longest(cells.rows()));
    CellRenderer renderer = new CellRenderer(cells, colours);
    XYPlot plot = new XYPlot(data, columns, rows, renderer);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);
    JFreeChart chart = dress(plot, colours, false);
    columns.setTickLabelPaint(awt(colours.text()));
    rows.setTickLabelPaint(awt(colours.text()));

    NumberAxis values = new NumberAxis();
    style(values, colours);
    PaintScaleLegend key = new PaintScaleLegend(renderer.getPaintScale(), values);
    key.setPosition(RectangleEdge.TOP);
    key.setAxisLocation(AxisLocation.TOP_OR_LEFT);
    key.setStripWidth(7);
    key.setSubdivisionCount(20);
    key.setMargin(0, 90, 6, 24);
    key.setBackgroundPaint(null);
    chart.addSubtitle(key);
    return Optional.of(chart);
  }

  private static int longest(List<String> names) {
    return Math.min(LONGEST_NAME, names.stream().mapToInt(String::length).max().orElse(0));
  }

  private static SymbolAxis axis(List<String> names) {
    SymbolAxis axis =
        new SymbolAxis(
            null,
            names.stream()
                .map(
                    name ->
                        name.length() > LONGEST_NAME
                            ? name.substring(0, LONGEST_NAME - 1) + "…"
                            : name)
                .toArray(String[]::new));
    axis.setGridBandsVisible(false);
    axis.setRange(-0.5, names.size() - 0.5);
    return axis;
  }
}
