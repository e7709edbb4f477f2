package dev.latentlens.app.explore;

import dev.latentlens.analysis.Dimension;
import dev.latentlens.analysis.Neighbours;
import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.Focus;
import dev.latentlens.app.session.Pictures;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.session.Space;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.model.Codes;
import dev.latentlens.model.FrozenEncoder;
import dev.latentlens.model.StatePart;
import dev.latentlens.model.Unmixer;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TitledPane;
import javafx.scene.layout.VBox;

/** One slider a dimension, the most used first, with the unused ones folded away. */
public final class SliderPanel extends VBox {
  /** Embeddings can have thousands of dimensions, and building a row for each would freeze. */
  private static final int PAGE = 48;

  private static final int FIRST_OF_A_PART = 3;

  private final RunSession session;
  private final Button more =
      Parts.named("more-sliders", Parts.styled(Parts.button("", this::showMore), "flat", "small"));
  private final Map<Integer, SliderRow> rows = new HashMap<>();
  private final Map<StatePart, Node> headings = new HashMap<>();
  private final VBox used = new VBox();
  private final VBox unused = new VBox();
  private final TitledPane fold = Parts.named("unused", Parts.fold("", unused));

  private final Label title = Parts.heading("");
  private final Lane counting;
  private final Lane picturing;
  private int limit = PAGE;

  public SliderPanel(RunSession session, Background background) {
    this.session = session;
    counting = background.lane("selected histograms");
    picturing = background.lane("slider ends");

    Button reset =
        Parts.styled(
            Parts.button(
                "Reset all",
                () -> {
                  rows.values().forEach(SliderRow::stop);
                  session.focus().reset();
                }),
            "flat",
            "small");
    reset.disableProperty().bind(session.focus().edited().not());
    getChildren()
        .addAll(
            Parts.styled(Parts.row(8, title, Parts.spacer(), reset), "section-head"),
            Parts.growing(Parts.scrolling(Parts.styled(new VBox(used, fold, more), "sliders"))));
    Parts.onChange(this::update, session.dimensions(), session.space(), session.notebook().notes());
    Parts.onChange(this::highlight, session.selection().items());
    Parts.onChange(this::order, hoverProperty(), focusWithinProperty());
    Parts.watch(session.focus().code(), code -> rows.values().forEach(row -> row.showValue(code)));
    // A click on another point would otherwise be overridden by the sliders that play.
    session
        .focus()
        .item()
        .addListener(
            (property, before, now) -> {
              if (!before.map(Focus.Item::index).equals(now.map(Focus.Item::index))) {
                rows.values().forEach(SliderRow::stop);
              }
            });
    update();
  }

  private void showMore() {
    limit += PAGE;
    update();
    arrange();
  }

  private List<Dimension> shown() {
    // A large part must not push the small ones after it out of sight.
    return session.leading(
        session.parts().isEmpty()
            ? limit
            : limit - PAGE + FIRST_OF_A_PART * session.parts().size());
  }

  private void update() {
    List<Dimension> dimensions = shown();
    if (dimensions.isEmpty()) {
      limit = PAGE;
      rows.values().forEach(SliderRow::stop);
      rows.clear();
      headings.clear();
      used.getChildren().clear();
      unused.getChildren().clear();
      Parts.show(fold, false);
    }
    title.setText(
        session.modelAs(Unmixer.class).isPresent()
            ? "Remix it"
            : session.modelAs(FrozenEncoder.class).isPresent()
                ? "Principal components"
                : "Dimensions, most used first");
    boolean nats = session.space().get().map(Space::hasPrior).orElse(false);
    for (Dimension dimension : dimensions) {
      rows.computeIfAbsent(dimension.index(), index -> new SliderRow(session, dimension))
          .show(dimension, nats);
    }
    int hidden = session.dimensions().get().size() - dimensions.size();
    more.setText("Show more (" + Phrases.count(hidden, "less used dimension") + ")");
    Parts.show(more, hidden > 0);
    order();
    highlight();
    showEnds(dimensions);
  }

  /** A principal component decodes faintly. Real pictures at its ends say what it means. */
  private void showEnds(List<Dimension> dimensions) {
    Space space =
        session
            .space()
            .get()
            .filter(unused -> session.modelAs(FrozenEncoder.class).isPresent())
            .orElse(null);
    if (space == null) {
      picturing.cancel();
      return;
    }
    picturing.submit(
        job ->
            dimensions.stream()
                .map(
                    dimension ->
                        List.of(
                            end(space, dimension, dimension.low()),
                            end(space, dimension, dimension.high())))
                .toList(),
        found -> {
          for (int i = 0; i < found.size(); i++) {
            List<SliderRow.End> both = found.get(i);
            Optional.ofNullable(rows.get(dimensions.get(i).index()))
                .ifPresent(row -> row.showEnds(both));
          }
        });
  }

  private static SliderRow.End end(Space space, Dimension dimension, double value) {
    int row =
        Neighbours.nearest(
            space.codes().values().columns(new int[] {dimension.index()}),
            new float[] {(float) value});
    int item = space.codes().items()[row];
    return new SliderRow.End(item, Pictures.pixels(space.dataset().picture(item)));
  }

  private void highlight() {
    BitSet selected = session.selection().items().get();
    Codes codes = session.space().get().map(Space::codes).orElse(null);
    List<Dimension> dimensions = shown();
    if (codes == null || selected.isEmpty()) {
      counting.cancel();
      rows.values().forEach(row -> row.highlight(new int[0]));
      return;
    }
    counting.submitSoon(
        job -> Dimension.counting(dimensions, codes.values(), codes.rowsOf(selected)),
        counted ->
            counted.forEach(
                dimension ->
                    Optional.ofNullable(rows.get(dimension.index()))
                        .ifPresent(row -> row.highlight(dimension.histogram()))));
  }

  /** Rows keep their places while the pointer is over them or a name is being typed. */
  private void order() {
    if (used.getChildren().stream().noneMatch(SliderRow.class::isInstance)
        || !(isHover() || rows.values().stream().anyMatch(SliderRow::isInUse))) {
      arrange();
    }
  }

  private void arrange() {
    List<StatePart> parts = session.parts();
    List<Node> first =
        parts.isEmpty()
            ? rowsWhere(Dimension::used)
            : parts.stream()
                .flatMap(
                    part ->
                        Stream.concat(
                            Stream.of(headings.computeIfAbsent(part, SliderPanel::heading)),
                            rowsWhere(dimension -> part.has(dimension.index())).stream()))
                .toList();
    List<Node> rest = rowsWhere(dimension -> parts.isEmpty() && !dimension.used());
    if (!first.equals(used.getChildren()) || !rest.equals(unused.getChildren())) {
      unused.getChildren().clear();
      used.getChildren().setAll(first);
      unused.getChildren().setAll(rest);
    }
    fold.setText(Phrases.count(rest.size(), "unused dimension"));
    Parts.show(fold, !rest.isEmpty());
  }

  private static Node heading(StatePart part) {
    return Parts.styled(
        Parts.row(
            6,
            Parts.rigid(Parts.heading(part.title())),
            Parts.muted(
                Phrases.count(part.size(), "dimension")
                    + (part.decoded() ? "" : ", nearest frame"))),
        "part-head");
  }

  private List<Node> rowsWhere(Predicate<Dimension> wanted) {
    return shown().stream()
        .filter(wanted)
        .<Node>map(dimension -> Objects.requireNonNull(rows.get(dimension.index())))
        .toList();
  }
}
