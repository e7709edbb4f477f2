package dev.latentlens.app.scores;

import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Choice;
import dev.latentlens.app.controls.Look;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.controls.Placeholder;
import dev.latentlens.app.controls.PlotSaver;
import dev.latentlens.app.controls.Tables;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.RunEntry;
import dev.latentlens.setting.Domain;
import dev.latentlens.training.sweep.Outcomes;
import dev.latentlens.training.sweep.SweepFolder;
import dev.latentlens.viz.chart.Curves;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.InvalidationListener;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/**
 * The mean and spread of scores over seeds: of the open run's sweep, or else of the runs that were
 * scored together.
 */
final class SeedsPane extends StackPane {
  private final Library library;
  private final LeagueModel league;
  private final ObservableValue<Boolean> showing;
  private final Lane lane;
  private final Label source = Parts.named("seeds-source", Parts.muted(""));
  private final TableView<List<String>> table =
      Parts.named("seeds", Parts.styled(new TableView<>(), "dense"));
  private final Choice score =
      Parts.named("seeds-score", new Choice("Score to plot", unused -> draw()));
  private final Choice setting =
      Parts.named("seeds-setting", new Choice("Setting to plot it against", unused -> draw()));
  private final Curves chart;
  private final Placeholder empty = new Placeholder();
  private final Placeholder noChart = new Placeholder();
  private Outcomes outcomes = new Outcomes(List.of());

  SeedsPane(Library library, LeagueModel league, Look look, ObservableValue<Boolean> showing) {
    this.library = library;
    this.league = league;
    this.showing = showing;
    lane = library.background().lane("seeds");
    chart = Parts.named("seeds-chart", Curves.ofValues(look.plots()));
    table.setAccessibleText("Scores over seeds");
    table.setPrefHeight(150);
    score.setPrefWidth(220);
    score.setMaxWidth(220);
    Button save =
        Tables.saver(
            "summary",
            "Save every score's mean and deviation as CSV",
            () -> outcomes.groupTable(),
            library.exports());
    getChildren()
        .addAll(
            new VBox(
                8,
                Parts.row(8, source, Parts.spacer(), save),
                Parts.growing(table),
                Parts.row(
                    8,
                    score,
                    Parts.rigid(Parts.muted("against")),
                    setting,
                    Parts.spacer(),
                    new PlotSaver("seeds", chart, library.exports())),
                Parts.growing(new StackPane(chart, noChart))),
            empty);
    library.runs().addListener((InvalidationListener) unused -> update());
    Parts.onChange(this::update, showing, league.agreements, library.session().entry());
    show(outcomes, "");
    update();
  }

  private void update() {
    if (!showing.getValue()) {
      return;
    }
    Optional<SweepFolder> open = library.session().entry().get().flatMap(RunEntry::sweep);
    Outcomes scored = league.outcomes();
    lane.follow(
        job ->
            open.map(
                    sweep -> Map.entry(sweep.outcomes(), "The sweep " + sweep.path().getFileName()))
                .orElse(Map.entry(scored, "The runs scored under All runs")),
        found -> {
          if (!found.getKey().equals(outcomes)) {
            show(found.getKey(), found.getValue());
          }
        });
  }

  private void show(Outcomes next, String title) {
    outcomes = next;
    source.setText(title + ": mean ± standard deviation.");
    empty.say(
        next.runs().isEmpty() ? "No scores to compare yet" : "",
        "Open a run of a sweep, or score some runs under All runs. The last page of the wizard makes a sweep.");
    noChart.say(
        next.scores().isEmpty()
            ? "No run has been scored yet"
            : next.settings().isEmpty() ? "Only the seed varies" : "",
        "A chart needs scores, and a setting with several values.");
    List<List<String>> rows = SeedLines.table(next);
    table
        .getColumns()
        .setAll(
            IntStream.range(0, rows.get(0).size()).mapToObj(index -> column(rows, index)).toList());
    table.getItems().setAll(rows.subList(1, rows.size()));
    offer(
        score,
        Stream.concat(next.headlines().stream(), next.scores().stream()).distinct().toList(),
        0);
    offer(setting, next.settings(), next.settings().size() - 1);
    draw();
  }

  private static TableColumn<List<String>, String> column(List<List<String>> rows, int index) {
    TableColumn<List<String>, String> column =
        Tables.column(rows.get(0).get(index), row -> index < row.size() ? row.get(index) : "");
    column.setComparator(
        Comparator.<String>comparingDouble(
                text ->
                    new Domain.Decimals(-Double.MAX_VALUE, Double.MAX_VALUE)
                        .parse(text.replaceFirst(" .*", ""))
                        .orElse(Double.NaN))
            .thenComparing(Comparator.naturalOrder()));
    column.setPrefWidth(
        Math.min(
            260,
            28 + 7 * rows.stream().mapToInt(row -> row.get(index).length()).max().orElseThrow()));
    return column;
  }

  private static void offer(Choice choice, List<String> names, int usual) {
    String kept = String.valueOf(choice.getValue());
    choice.offer(names, names.isEmpty() ? "" : names.contains(kept) ? kept : names.get(usual));
  }

  private void draw() {
    SeedLines.draw(
        chart, outcomes, String.valueOf(score.getValue()), String.valueOf(setting.getValue()));
  }
}
