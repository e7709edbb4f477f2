package dev.latentlens.app.scores;

import dev.latentlens.analysis.Dimension;
import dev.latentlens.analysis.metric.Effort;
import dev.latentlens.analysis.metric.Metric;
import dev.latentlens.analysis.metric.Metrics;
import dev.latentlens.analysis.metric.Outcome;
import dev.latentlens.app.controls.ActivityBar;
import dev.latentlens.app.controls.Look;
import dev.latentlens.app.controls.MissingSpace;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.controls.Placeholder;
import dev.latentlens.app.controls.PlotSaver;
import dev.latentlens.app.controls.Tables;
import dev.latentlens.app.session.Axis;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.data.FactorGrid;
import dev.latentlens.viz.chart.HeatMap;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Insets;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** The open run's scores, beside the matrix behind the chosen one. */
final class RunScoresPane extends StackPane {
  private static final int MOST_ROWS = 40;

  private final RunSession session;
  private final ScoresModel model;

  /** Held here, as a binding that only listeners know of can be collected. */
  private final ObservableValue<Metric> leading;

  private final ObjectProperty<Metric> chosen = new SimpleObjectProperty<>(Metrics.USUAL.get(0));
  private final Map<Metric, MetricCard> cards = new LinkedHashMap<>();
  private final VBox list = new VBox(8);
  private final HeatMap matrix;
  private final Label meaning = Parts.wrapped(Parts.muted(""));
  private final Placeholder noMatrix = new Placeholder();
  private List<Axis> rows = List.of();
  private List<Axis> columns = List.of();

  RunScoresPane(
      Library library,
      Look look,
      ObservableValue<Effort> effort,
      ObservableValue<Boolean> showing,
      BiConsumer<Axis, Axis> plot) {
    session = library.session();
    model = new ScoresModel(library, effort, showing);
    matrix =
        Parts.named(
            "score-matrix",
            new HeatMap(
                look.plots(),
                cell -> {
                  if (!rows.isEmpty()) {
                    plot.accept(columns.get(cell.column()), rows.get(cell.row()));
                  }
                }));
    ToggleGroup group = new ToggleGroup();
    Metrics.ALL.forEach(metric -> cards.put(metric, new MetricCard(metric, group, chosen)));
    list.setPadding(new Insets(0, 12, 0, 0));
    CheckBox variants =
        Parts.named("score-variants", Parts.rigid(new CheckBox("InfoGAN-CR's variants")));
    variants.selectedProperty().bindBidirectional(model.variants);
    CheckBox inception =
        Parts.named("score-inception-too", Parts.rigid(new CheckBox("Inception score")));
    Parts.tip(inception, "The first time, this trains a classifier, which takes a few minutes.");
    inception.selectedProperty().bindBidirectional(model.inception);
    Button resume = Parts.button("Go on", model::resume);
    Parts.watch(model.stopped, stopped -> Parts.show(resume, stopped));
    Label remarks = Parts.named("score-remarks", Parts.wrapped(Parts.muted("")));
    remarks.textProperty().bind(model.remarks);
    Button save = Tables.saver("scores", "Save the scores as CSV", model::table, library.exports());
    Region left = Parts.growing(Parts.scrolling(list));
    VBox right =
        Parts.growing(
            new VBox(
                3,
                Parts.row(
                    4,
                    Parts.heading("The matrix behind it"),
                    Parts.spacer(),
                    new PlotSaver("matrix", matrix, library.exports())),
                meaning,
                Parts.growing(new StackPane(matrix, noMatrix))));
    left.setPrefWidth(400);
    right.setPrefWidth(400);
    getChildren()
        .addAll(
            new VBox(
                8,
                Parts.row(
                    12,
                    factorMenu(),
                    variants,
                    inception,
                    save,
                    Parts.spacer(),
                    resume,
                    new ActivityBar(model.lane.activity(), model::cancel)),
                Parts.growing(new HBox(16, left, right)),
                remarks),
            new MissingSpace(session));
    // The first metric is the one that is most particular to the run.
    leading =
        Bindings.createObjectBinding(
            () -> model.metrics().get(0), session.dataset(), session.model());
    Parts.watch(
        leading,
        first -> chosen.set(Metrics.ROBOT.contains(first) ? Metrics.named("gt_corr") : first));
    Parts.onChange(
        this::update,
        session.dataset(),
        model.outcomes,
        model.variants,
        model.inception,
        chosen,
        session.notebook().notes(),
        session.dimensions());
    update();
  }

  private MenuButton factorMenu() {
    MenuButton menu = Parts.named("score-factors", Parts.rigid(new MenuButton()));
    Parts.watch(
        model.factors,
        names ->
            menu.setText(names.isEmpty() ? "All factors" : Phrases.count(names.size(), "factor")));
    Parts.watch(
        session.dataset(),
        dataset -> {
          List<CheckMenuItem> items =
              dataset.stream()
                  .flatMap(data -> data.columns().stream())
                  .filter(FactorGrid::isFactor)
                  .map(column -> new CheckMenuItem(column.name()))
                  .toList();
          for (CheckMenuItem item : items) {
            item.setMnemonicParsing(false);
            item.setOnAction(
                event ->
                    model.factors.set(
                        items.stream()
                            .filter(CheckMenuItem::isSelected)
                            .map(MenuItem::getText)
                            .toList()));
          }
          menu.getItems().setAll(items);
          menu.setDisable(items.size() < 2);
        });
    return menu;
  }

  private void update() {
    cards.forEach(
        (metric, card) -> card.show(Optional.ofNullable(model.outcomes.get().get(metric))));
    List<MetricCard> shown = model.metrics().stream().map(cards::get).toList();
    if (!shown.equals(list.getChildren())) {
      list.getChildren().setAll(shown);
    }
    Outcome outcome = model.outcomes.get().get(chosen.get());
    Outcome.Table table = outcome == null ? null : outcome.table();
    noMatrix.say(
        table != null ? "" : outcome == null ? "Not worked out yet" : "No matrix",
        outcome == null
            ? ""
            : outcome.values().isEmpty()
                ? "This score does not apply."
                : "This score takes the code as a whole.");
    meaning.setText(
        table == null
            ? ""
            : table.meaning() + (table.rows().isEmpty() ? " Click a cell to plot that pair." : ""));
    matrix.show(table == null ? HeatMap.Cells.NONE : cells(table));
  }

  /** Shows the most used dimensions, in the sliders' order. */
  private HeatMap.Cells cells(Outcome.Table table) {
    if (!table.rows().isEmpty()) {
      rows = List.of();
      return new HeatMap.Cells(table.rows(), table.factors(), table.values(), false, 1);
    }
    int[] shown =
        session.dimensions().get().stream()
            .mapToInt(Dimension::index)
            .filter(d -> d < table.values().length)
            .limit(MOST_ROWS)
            .toArray();
    rows = Arrays.stream(shown).<Axis>mapToObj(Axis.Latent::new).toList();
    columns =
        table.factors().isEmpty()
            ? rows
            : table.factors().stream().<Axis>map(Axis.OfColumn::new).toList();
    double[][] values =
        Arrays.stream(shown)
            .mapToObj(d -> table.values()[d])
            .map(
                row ->
                    table.factors().isEmpty()
                        ? Arrays.stream(shown).mapToDouble(d -> row[d]).toArray()
                        : row)
            .toArray(double[][]::new);
    return new HeatMap.Cells(
        rows.stream().map(axis -> axis.title(session)).toList(),
        columns.stream().map(axis -> axis.title(session)).toList(),
        values,
        false,
        Math.max(1, Arrays.stream(values).flatMapToDouble(Arrays::stream).max().orElse(1)));
  }
}
