package dev.latentlens.app.explore;

import dev.latentlens.analysis.Neighbours;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.Pictures;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.session.Space;
import dev.latentlens.data.Column;
import dev.latentlens.data.Dataset;
import dev.latentlens.viz.picture.PictureView;
import dev.latentlens.viz.picture.Pixels;
import dev.latentlens.viz.style.Merge;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;

/** The items nearest to the current code, with their distances. */
final class NeighbourPane extends VBox {
  private static final int COUNT = 20;

  private record Neighbour(int item, String name, double distance, Pixels picture) {}

  private final RunSession session;
  private final Lane lane;
  private final ObjectProperty<Neighbours.Metric> metric =
      new SimpleObjectProperty<>(Neighbours.Metric.EUCLIDEAN);
  private final ObjectProperty<List<Neighbour>> found = new SimpleObjectProperty<>(List.of());
  private final FlowPane tiles =
      Parts.named("neighbours", Parts.styled(new FlowPane(2, 2), "tiles"));

  NeighbourPane(Library library, ObservableValue<Boolean> showing) {
    session = library.session();
    lane = library.background().lane("neighbours");
    Parts.watch(
        session.space().map(space -> space.map(Space::metric)),
        usual -> usual.ifPresent(metric::set));
    Label hint = Parts.muted("");
    Parts.watch(
        session.replay().recording(),
        recording ->
            hint.setText(
                "Nearest to the current code, with distances"
                    + (session.replay().trueState().isEmpty() ? "." : " and true states.")));
    Button select = Parts.styled(Parts.button("Select these", this::selectAll), "small");
    getChildren()
        .addAll(
            Parts.styled(
                Parts.row(
                    10,
                    Parts.segments(
                        metric,
                        List.of(Neighbours.Metric.values()),
                        choice -> choice == Neighbours.Metric.COSINE ? "Cosine" : "Euclidean"),
                    hint,
                    Parts.spacer(),
                    select),
                "section-head",
                "pages-head"),
            Parts.growing(Parts.scrolling(tiles)));
    Parts.onChange(
        () -> search(showing.getValue()), showing, metric, session.focus().code(), session.space());
    Parts.onChange(
        () -> tiles.getChildren().setAll(found.get().stream().map(this::tile).toList()),
        found,
        session.selection().items());
  }

  private void search(boolean showing) {
    Space space = session.space().get().orElse(null);
    float[] code = session.focus().code().get();
    if (!showing || space == null || code.length != space.dimensions().size()) {
      lane.cancel();
      found.set(List.of());
      return;
    }
    Neighbours.Metric chosen = metric.get();
    lane.follow(
        job -> {
          Neighbours nearest = Neighbours.of(space.codes().values(), code, COUNT, chosen);
          return IntStream.range(0, nearest.rows().length)
              .mapToObj(
                  rank -> {
                    int item = space.codes().items()[nearest.rows()[rank]];
                    return new Neighbour(
                        item,
                        space.dataset().nameOf(item),
                        nearest.distances()[rank],
                        Pictures.pixels(space.dataset().picture(item)));
                  })
              .toList();
        },
        found::set);
  }

  private Node tile(Neighbour neighbour) {
    String distance = String.format(Locale.ROOT, "%.3f", neighbour.distance());
    List<Column> truth = session.replay().trueState();
    String caption =
        distance
            + (truth.isEmpty()
                ? ""
                : truth.stream()
                    .map(axis -> String.format(Locale.ROOT, "%.2f", axis.value(neighbour.item())))
                    .collect(Collectors.joining(", ", "\n(", ")")));
    Button tile =
        Parts.styled(Parts.button(caption, () -> session.focus().select(neighbour.item())), "tile");
    if (session.medium() == Dataset.Medium.NONE) {
      tile.setText(neighbour.name() + "\n" + caption);
    } else {
      PictureView view = new PictureView(54);
      view.show(neighbour.picture());
      view.setChosen(session.selection().items().get().get(neighbour.item()));
      tile.setGraphic(view);
    }
    tile.setAccessibleText(neighbour.name() + ", at " + caption);
    Parts.tip(tile, neighbour.name());
    return tile;
  }

  private void selectAll() {
    BitSet items = new BitSet();
    found.get().forEach(neighbour -> items.set(neighbour.item()));
    session.selection().choose(() -> items, Merge.REPLACE);
  }
}
