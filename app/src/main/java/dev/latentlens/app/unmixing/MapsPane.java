package dev.latentlens.app.unmixing;

import dev.latentlens.app.controls.ActivityBar;
import dev.latentlens.app.controls.Choice;
import dev.latentlens.app.controls.Icon;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.controls.PlotSaver;
import dev.latentlens.app.session.Focus;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.data.PixelGrid;
import dev.latentlens.viz.picture.RasterMap;
import dev.latentlens.viz.style.Merge;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;

/**
 * The maps side by side. They zoom together, ring the current pixel and dim all but the selection.
 */
final class MapsPane extends VBox implements RasterMap.Listener {
  private static final String ALL = "All maps";
  private static final double CAPTION = 18;
  private static final double GAP = 6;

  private final RunSession session;
  private final MapsModel model;
  private final ObjectProperty<RasterMap.Viewport> viewport =
      new SimpleObjectProperty<>(RasterMap.Viewport.WHOLE);
  private final Choice choice =
      Parts.named("map-choice", new Choice("Maps to show", unused -> show()));
  private final List<Tile> tiles = new ArrayList<>();
  private final Pane sheet =
      Parts.named(
          "maps",
          new Pane() {
            @Override
            protected void layoutChildren() {
              arrange(getWidth(), getHeight());
            }
          });

  private record Tile(Label caption, RasterMap map) {}

  MapsPane(Library library, MapsModel model) {
    super(4);
    session = library.session();
    this.model = model;
    getStyleClass().add("maps-pane");
    sheet.setMinSize(0, 0);
    sheet.setPrefSize(100, 100);
    Label hint = Parts.muted("Violet is 0 and yellow 1. Scroll to zoom; drag to select.");
    getChildren()
        .addAll(
            Parts.row(
                8,
                Parts.rigid(choice),
                hint,
                Parts.spacer(),
                new ActivityBar(model.lane.activity(), model.lane::cancel),
                Parts.tool(
                    Icon.FIT,
                    "Show the whole image (Home)",
                    () -> viewport.set(RasterMap.Viewport.WHOLE)),
                new PlotSaver("maps", sheet, library.exports())),
            Parts.growing(sheet));
    Parts.onChange(() -> viewport.set(RasterMap.Viewport.WHOLE), session.dataset());
    Parts.onChange(this::show, model.maps, session.selection().items());
    Parts.onChange(this::mark, session.focus().item());
    show();
  }

  private void show() {
    MapsModel.Maps maps = model.maps.get().orElse(null);
    List<MapsModel.Layer> all = maps == null ? List.of() : maps.layers();
    List<String> groups =
        Stream.concat(Stream.of(ALL), all.stream().map(MapsModel.Layer::group)).distinct().toList();
    String chosen = groups.contains(String.valueOf(choice.getValue())) ? choice.getValue() : ALL;
    choice.offer(groups, chosen);
    List<MapsModel.Layer> layers =
        all.stream().filter(layer -> chosen.equals(ALL) || layer.group().equals(chosen)).toList();
    while (tiles.size() < layers.size()) {
      Tile tile =
          new Tile(
              Parts.styled(new Label(), "strip-title"),
              Parts.named("map-" + tiles.size(), new RasterMap(viewport, this)));
      tile.caption.setAlignment(Pos.CENTER);
      tiles.add(tile);
      sheet.getChildren().addAll(tile.caption, tile.map);
    }
    BitSet selected = session.selection().items().get();
    for (int i = 0; i < tiles.size(); i++) {
      Tile tile = tiles.get(i);
      Stream.of(tile.caption, tile.map)
          .forEach(node -> node.setVisible(tiles.indexOf(tile) < layers.size()));
      if (maps == null || i >= layers.size()) {
        tile.map.show(1, 1, (row, column) -> 0);
        continue;
      }
      MapsModel.Layer layer = layers.get(i);
      PixelGrid grid = maps.cube().grid();
      tile.caption.setText(layer.title());
      tile.map.setAccessibleText("Map: " + layer.title());
      tile.map.show(
          grid.rows(),
          grid.columns(),
          (row, column) -> {
            int index = maps.lattice().indexAt(row, column);
            int colour = index < 0 ? 0 : layer.colours().applyAsInt(index);
            return index < 0 || selected.isEmpty() || selected.get(maps.lattice().items()[index])
                ? colour
                : colour & 0x40FFFFFF;
          });
    }
    sheet.requestLayout();
    mark();
  }

  /** Takes the number of columns that gives the largest maps. */
  private void arrange(double width, double height) {
    List<Tile> shown = tiles.stream().filter(tile -> tile.map.isVisible()).toList();
    double aspect = grid().map(grid -> (double) grid.columns() / grid.rows()).orElse(1.0);
    IntToDoubleFunction cellHeight = across -> height / Math.ceil((double) shown.size() / across);
    int across =
        IntStream.rangeClosed(1, shown.size())
            .boxed()
            .max(
                Comparator.comparingDouble(
                    count ->
                        Math.min(
                            width / count - GAP,
                            aspect * (cellHeight.applyAsDouble(count) - CAPTION))))
            .orElse(1);
    double wide = Math.floor(width / across);
    double high =
        Math.floor(Math.min(cellHeight.applyAsDouble(across), CAPTION + (wide - GAP) / aspect));

    for (int i = 0; i < shown.size(); i++) {
      int row = i / across;
      double x = i % across * wide;
      shown.get(i).caption.resizeRelocate(x, row * high, wide - GAP, CAPTION);
      shown
          .get(i)
          .map
          .resizeRelocate(
              x, row * high + CAPTION, Math.max(1, wide - GAP), Math.max(1, high - CAPTION));
    }
  }

  private Optional<PixelGrid> grid() {
    return model.maps.get().map(maps -> maps.cube().grid());
  }

  private void mark() {
    int item = session.focus().item().get().map(Focus.Item::index).orElse(Focus.OUTSIDE);
    List<RasterMap.Place> places =
        grid()
            .filter(grid -> item >= 0 && item < grid.count())
            .map(grid -> new RasterMap.Place(grid.rowOf(item), grid.columnOf(item)))
            .stream()
            .toList();
    tiles.forEach(tile -> tile.map.mark(places));
  }

  @Override
  public void picked(RasterMap.Place place) {
    grid()
        .map(grid -> grid.itemAt(place.row(), place.column()))
        .filter(item -> item >= 0)
        .ifPresent(session.focus()::select);
  }

  @Override
  public void boxed(RasterMap.Place from, RasterMap.Place to, Merge merge) {
    grid()
        .ifPresent(
            grid ->
                session
                    .selection()
                    .choose(
                        () ->
                            IntStream.range(0, grid.count())
                                .filter(
                                    item ->
                                        grid.rowOf(item) >= from.row()
                                            && grid.rowOf(item) <= to.row())
                                .filter(
                                    item ->
                                        grid.columnOf(item) >= from.column()
                                            && grid.columnOf(item) <= to.column())
                                .collect(BitSet::new, BitSet::set, BitSet::or),
                        merge));
  }
}
