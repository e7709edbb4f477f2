package dev.latentlens.app.scores;

import dev.latentlens.analysis.metric.Effort;
import dev.latentlens.analysis.metric.Measure;
import dev.latentlens.app.controls.ActivityBar;
import dev.latentlens.app.controls.Look;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.controls.Placeholder;
import dev.latentlens.app.controls.PlotSaver;
import dev.latentlens.app.controls.Tables;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.run.RunFolder;
import dev.latentlens.scoring.Consensus;
import dev.latentlens.viz.chart.HeatMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.control.cell.CheckBoxTableCell;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** A sortable table of runs and scores, above how well the runs agree with each other. */
final class LeaguePane extends VBox {
  private final LeagueModel model;
  private final TableView<LeagueModel.Row> table =
      Parts.named("league", Parts.styled(new TableView<>(), "dense"));
  private final ObjectProperty<Consensus.Way> way =
      new SimpleObjectProperty<>(Consensus.Way.MODEL_CENTRALITY);
  private final HeatMap similarity;
  private final Label verdict =
      Parts.named("verdict", Parts.wrapped(Parts.styled(new Label(), "text-bold")));
  private final Placeholder noSimilarity = new Placeholder();
  private List<Measure> measures = List.of();

  LeaguePane(Library library, LeagueModel model, Look look, ObservableValue<Effort> effort) {
    super(8);
    this.model = model;
    similarity =
        Parts.named(
            "similarity",
            new HeatMap(
                look.plots(),
                cell ->
                    agreement().ifPresent(found -> library.open(found.runs().get(cell.row())))));
    table.setItems(model.rows);
    table.setEditable(true);
    table.setAccessibleText("Runs and their scores");
    table.setPrefHeight(260);
    table.setRowFactory(
        unused -> {
          TableRow<LeagueModel.Row> row = new TableRow<>();
          row.setOnMouseClicked(
              event -> {
                if (event.getClickCount() == 2 && !row.isEmpty()) {
                  library.open(row.getItem().run);
                }
              });
          return row;
        });
    CheckBox every = Parts.rigid(new CheckBox("The slow scores too"));
    every.selectedProperty().bindBidirectional(model.everyMetric);
    Button save = Tables.saver("runs", "Save the table as CSV", model::table, library.exports());
    Label remarks = Parts.wrapped(Parts.muted(""));
    remarks.textProperty().bind(model.remarks);
    Label meaning = Parts.wrapped(Parts.muted(""));
    meaning
        .textProperty()
        .bind(
            way.map(
                chosen ->
                    chosen.measure().meaning()
                        + " Runs that have found the true factors agree, and the others each go wrong in a way of their own. It is meant for runs of one method."));
    VBox about =
        new VBox(
            8,
            Parts.row(
                4,
                Parts.heading("Choosing with no labels"),
                Parts.spacer(),
                new PlotSaver("similarity", similarity, library.exports())),
            Parts.segments(way, List.of(Consensus.Way.values()), Consensus.Way::title),
            meaning,
            verdict,
            remarks);
    about.setPrefWidth(390);
    getChildren()
        .addAll(
            Parts.row(
                12,
                Parts.named(
                    "score-runs",
                    Parts.styled(
                        Parts.button("Score the ticked runs", () -> model.score(effort.getValue())),
                        "accent")),
                every,
                save,
                Parts.spacer(),
                new ActivityBar(model.lane.activity(), model.lane::cancel)),
            Parts.growing(table),
            Parts.growing(
                new HBox(
                    16,
                    Parts.rigid(about),
                    Parts.growing(new StackPane(similarity, noSimilarity)))));
    Parts.watch(model.everyMetric, unused -> makeColumns());
    Parts.onChange(this::makeColumns, library.session().space());
    Parts.onChange(model::clear, effort);
    Parts.onChange(this::showAgreement, model.agreements, way);
    showAgreement();
  }

  private void makeColumns() {
    if (measures.equals(model.measures())) {
      return;
    }
    measures = model.measures();
    TableColumn<LeagueModel.Row, Boolean> ticks = new TableColumn<>("");
    ticks.setCellValueFactory(cell -> cell.getValue().ticked);
    ticks.setCellFactory(CheckBoxTableCell.forTableColumn(ticks));
    ticks.setPrefWidth(36);
    table
        .getColumns()
        .setAll(
            List.of(
                ticks,
                words("run", 150, row -> row.run.name()),
                words("method", 95, row -> row.method)));
    measures.forEach(measure -> table.getColumns().add(numbers(measure)));
  }

  private static TableColumn<LeagueModel.Row, String> words(
      String title, double width, Function<LeagueModel.Row, String> text) {
    TableColumn<LeagueModel.Row, String> column = Tables.column(title, text);
    column.setPrefWidth(width);
    return column;
  }

  private static TableColumn<LeagueModel.Row, Double> numbers(Measure measure) {
    TableColumn<LeagueModel.Row, Double> column = new TableColumn<>(measure.name());
    column.setId("column-" + measure.name());
    column.setPrefWidth(Math.max(62, 6.6 * measure.name().length() + 24));
    column.setCellValueFactory(
        cell -> cell.getValue().scores.map(unused -> cell.getValue().score(measure)));

    column.setComparator(measure.bestFirst());
    column.setCellFactory(
        unused -> {
          TableCell<LeagueModel.Row, Double> cell = new TableCell<>();
          cell.textProperty().bind(cell.itemProperty().map(Phrases::score));
          Parts.tip(cell, measure.meaning() + " " + measure.better().advice());
          return cell;
        });
    return column;
  }

  private Optional<LeagueModel.Agreement> agreement() {
    return Optional.ofNullable(model.agreements.get().get(way.get()));
  }

  private void showAgreement() {
    List<String> names =
        agreement().stream().flatMap(found -> found.runs().stream()).map(RunFolder::name).toList();
    Optional<Consensus> consensus = agreement().flatMap(LeagueModel.Agreement::consensus);
    similarity.show(
        consensus
            .map(found -> new HeatMap.Cells(names, names, found.similarity(), false, 1))
            .orElse(HeatMap.Cells.NONE));
    verdict.setText(
        consensus.map(found -> "It chooses " + names.get(found.best()) + ".").orElse(""));
    noSimilarity.say(
        consensus.isPresent()
            ? ""
            : agreement().isPresent()
                ? way.get().title() + " does not apply"
                : "Not worked out yet",
        agreement()
            .map(found -> Phrases.sentence(found.reason()))
            .orElse("Tick three runs or more, such as seeds of one method, and score them."));
  }
}
