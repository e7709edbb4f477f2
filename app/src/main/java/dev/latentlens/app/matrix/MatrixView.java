package dev.latentlens.app.matrix;

import dev.latentlens.analysis.Dimension;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Look;
import dev.latentlens.app.controls.MissingSpace;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.controls.PlotSaver;
import dev.latentlens.app.explore.SliderPanel;
import dev.latentlens.app.inspector.Inspector;
import dev.latentlens.app.scatter.ColourBar;
import dev.latentlens.app.scatter.ItemPeek;
import dev.latentlens.app.scatter.Paints;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.session.Space;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.data.Matrix;
import dev.latentlens.task.Seeds;
import dev.latentlens.viz.scatter.Enclosure;
import dev.latentlens.viz.scatter.PlotAxis;
import dev.latentlens.viz.scatter.ScatterPlot;
import dev.latentlens.viz.slider.Histogram;
import dev.latentlens.viz.style.Merge;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.RowConstraints;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** Each chosen dimension against each other, with their histograms on the diagonal. */
public final class MatrixView extends StackPane {
  private static final int USUAL = 4;
  private static final int MOST = 6;
  private static final int MOST_OFFERED = 30;

  /** Thirty plots are drawn at once, each far too small to show more. Selecting takes all items. */
  private static final int MOST_POINTS = 50_000;

  /** The axes over all rows and over the drawn ones, and the histograms, by place in the matrix. */
  private record Content(
      Space space,
      List<Dimension> dimensions,
      List<Dimension> selected,
      List<PlotAxis> whole,
      List<PlotAxis> drawn,
      int[] rows,
      int[] colours) {}

  private record Cell(int across, int up, ScatterPlot plot) {}

  private final RunSession session;
  private final Paints paints;
  private final Look look;
  private final ObservableValue<Boolean> showing;
  private final Lane lane;
  private final Lane hovering;
  private final GridPane grid = Parts.named("matrix", new GridPane());
  private final MenuButton chooser =
      Parts.named("matrix-dimensions", Parts.rigid(new MenuButton("Dimensions")));
  private final Label coverage = Parts.named("matrix-coverage", Parts.muted(""));
  private final List<Cell> cells = new ArrayList<>();
  private final List<Histogram> histograms = new ArrayList<>();
  private final List<Label> titles = new ArrayList<>();
  private List<Integer> chosen = List.of();
  private Optional<Content> content = Optional.empty();

  public MatrixView(Library library, Paints paints, Look look, ObservableValue<Boolean> showing) {
    session = library.session();
    this.paints = paints;
    this.look = look;
    this.showing = showing;
    lane = library.background().lane("matrix");
    hovering = library.background().lane("matrix hover");
    grid.setHgap(4);
    grid.setVgap(4);
    VBox saved = new VBox(Parts.growing(grid), new ColourBar(session, paints));
    VBox page =
        new VBox(
            8,
            Parts.row(
                10,
                chooser,
                Parts.muted("Drag a box, or across a histogram, to select."),
                Parts.spacer(),
                coverage,
                new PlotSaver("matrix", saved, library.exports())),
            Parts.growing(saved));
    Parts.styled(page, "page").setMinWidth(0);
    getChildren()
        .addAll(
            new HBox(
                Parts.growing(page),
                Parts.styled(
                    new VBox(
                        new Inspector(library, 150),
                        Parts.growing(new SliderPanel(session, library.background()))),
                    "side-column")),
            new MissingSpace(session));
    Parts.onChange(() -> chosen = List.of(), session.dataset());
    Parts.onChange(this::update, showing, paints.painted(), session.notebook().notes());
    Parts.onChange(this::placeMarkers, session.focus().code());
  }

  private List<Integer> shown() {
    return chosen.isEmpty()
        ? session.dimensions().get().stream().limit(USUAL).map(Dimension::index).toList()
        : chosen;
  }

  private void offer() {
    List<Integer> shown = shown();
    chooser.getItems().clear();
    for (Dimension dimension : session.dimensions().get().stream().limit(MOST_OFFERED).toList()) {
      CheckMenuItem item = new CheckMenuItem(session.notebook().titleOf(dimension.index()));
      item.setMnemonicParsing(false);
      item.setSelected(shown.contains(dimension.index()));
      item.setDisable(shown.size() == (item.isSelected() ? 1 : MOST));
      item.setOnAction(
          event -> {
            chosen =
                item.isSelected()
                    ? Stream.concat(shown.stream(), Stream.of(dimension.index())).toList()
                    : shown.stream().filter(index -> index != dimension.index()).toList();
            Platform.runLater(this::update);
          });
      chooser.getItems().add(item);
    }
  }

  private void update() {
    Paints.Painted painted =
        paints.painted().get().filter(unused -> showing.getValue()).orElse(null);
    if (painted == null) {
      lane.cancel();
      show(Optional.empty());
      return;
    }
    if (!chooser.isShowing()) {
      offer();
    }
    Space space = painted.space();
    List<Dimension> dimensions =
        shown().stream()
            .flatMap(
                index ->
                    session.dimensions().get().stream()
                        .filter(dimension -> dimension.index() == index))
            .toList();
    BitSet selected = session.selection().items().get();
    lane.submit(
        job -> {
          Matrix codes = space.codes().values();
          int[] rows = Seeds.sample(space.count(), MOST_POINTS);
          Matrix sample = codes.select(rows);
          List<PlotAxis> whole =
              dimensions.stream()
                  .map(
                      dimension ->
                          PlotAxis.spanning(dimension.from(), dimension.to())
                              .holding(codes.column(dimension.index())))
                  .toList();
          return Optional.of(
              new Content(
                  space,
                  dimensions,
                  Dimension.counting(dimensions, codes, space.codes().rowsOf(selected)),
                  whole,
                  IntStream.range(0, whole.size())
                      .mapToObj(i -> whole.get(i).holding(sample.column(dimensions.get(i).index())))
                      .toList(),
                  rows,
                  Arrays.stream(rows).map(row -> painted.colours()[row]).toArray()));
        },
        this::show);
  }

  private void show(Optional<Content> next) {
    content = next;
    int size = next.map(now -> now.dimensions().size()).orElse(0);
    if (size != histograms.size()) {
      build(size);
    }
    next.ifPresent(
        now -> {
          coverage.setText(Phrases.coverage(now.rows().length, now.space().dataset().count()));
          cells.forEach(
              cell ->
                  cell.plot()
                      .show(
                          List.of(now.drawn().get(cell.across()), now.drawn().get(cell.up())),
                          now.colours(),
                          false));
          for (int i = 0; i < size; i++) {
            Dimension dimension = now.dimensions().get(i);
            titles
                .get(i)
                .setText(
                    session.notebook().nameOf(dimension.index())
                        + "  "
                        + String.format(
                            Locale.ROOT, "%.1f to %.1f", dimension.from(), dimension.to()));
            histograms.get(i).show(dimension.from(), dimension.to(), dimension.histogram());
            histograms.get(i).highlight(now.selected().get(i).histogram());
            histograms
                .get(i)
                .setOnBrush(
                    (low, high, merge) ->
                        session.selection().brush(dimension.index(), low, high, merge));
          }
        });
    placeMarkers();
  }

  private void build(int size) {
    List.of(
            cells,
            histograms,
            titles,
            grid.getChildren(),
            grid.getColumnConstraints(),
            grid.getRowConstraints())
        .forEach(List::clear);
    for (int i = 0; i < size; i++) {
      ColumnConstraints column = new ColumnConstraints();
      column.setPercentWidth(100.0 / size);
      RowConstraints row = new RowConstraints();
      row.setPercentHeight(100.0 / size);
      grid.getColumnConstraints().add(column);
      grid.getRowConstraints().add(row);
      titles.add(Parts.styled(new Label(), "strip-title"));
      histograms.add(Parts.named("diagonal-" + i, new Histogram()));
      grid.add(
          Parts.styled(new VBox(titles.get(i), Parts.growing(histograms.get(i))), "diagonal"),
          i,
          i);
      for (int up = 0; up < size; up++) {
        if (up != i) {
          cells.add(new Cell(i, up, plot(i, up)));
          grid.add(cells.get(cells.size() - 1).plot(), i, up);
        }
      }
    }
  }

  private ScatterPlot plot(int across, int up) {
    ItemPeek peek =
        new ItemPeek(session, hovering) {
          @Override
          protected Optional<Space> drawn() {
            return content.map(Content::space);
          }

          @Override
          protected int rowOf(int point) {
            return content.orElseThrow().rows()[point];
          }

          @Override
          public void enclosed(Enclosure enclosure, Merge merge) {
            content.ifPresent(
                now ->
                    session
                        .selection()
                        .enclose(
                            now.space(),
                            () ->
                                enclosure.points(
                                    List.of(now.whole().get(across), now.whole().get(up))),
                            merge));
          }

          @Override
          public void markerDragged(double x, double y) {
            content.ifPresent(
                now ->
                    session
                        .focus()
                        .setRecipe(
                            session
                                .focus()
                                .recipe()
                                .get()
                                .with(now.dimensions().get(across).index(), x)
                                .with(now.dimensions().get(up).index(), y)));
          }
        };
    return Parts.named("cell-" + across + "-" + up, ScatterPlot.cell(look.plots(), peek));
  }

  private void placeMarkers() {
    float[] code = session.focus().code().get();
    content
        .filter(now -> code.length == now.space().dimensions().size())
        .ifPresent(
            now ->
                cells.forEach(
                    cell ->
                        cell.plot()
                            .setMarker(
                                code[now.dimensions().get(cell.across()).index()],
                                code[now.dimensions().get(cell.up()).index()])));
  }
}
