package dev.latentlens.app.compare;

import dev.latentlens.app.controls.Choice;
import dev.latentlens.app.controls.Look;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.controls.Placeholder;
import dev.latentlens.app.controls.PlotSaver;
import dev.latentlens.app.controls.Tables;
import dev.latentlens.app.scatter.ScatterModel;
import dev.latentlens.app.scatter.ScatterPane;
import dev.latentlens.app.session.Axis;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.Pairing;
import dev.latentlens.app.session.RunEntry;
import dev.latentlens.run.Difference;
import dev.latentlens.run.RunFolder;
import dev.latentlens.viz.chart.Curves;
import dev.latentlens.viz.chart.HeatMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.beans.InvalidationListener;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Separator;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TableView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/**
 * Two scatters, above both loss curves, the settings that differ, and their dimensions'
 * correlations.
 */
public final class CompareView extends StackPane {
  private final Library library;
  private final CompareModel model;
  private final Choice other;

  public CompareView(Library library, Look look, ObservableValue<Boolean> showing) {
    this.library = library;
    model = new CompareModel(library, showing);
    other = Parts.named("compared-run", new Choice("Run to compare with", this::choose));
    other.setPrefWidth(220);
    other.setPromptText("Choose a run");
    Label name = Parts.heading("");
    Parts.watch(
        model.first.entry(),
        entry -> name.setText(entry.map(run -> "A: " + run.folder().name()).orElse("")));
    Label link = Parts.named("compare-link", Parts.muted(""));
    Placeholder none = Parts.named("no-comparison", new Placeholder());
    Runnable explain =
        () -> {
          boolean absent = model.second.entry().get().isEmpty();
          String problem =
              model.second.needsConsent().get()
                  ? "It contains code. Open it by itself first, to agree to that."
                  : model.second.problem().get();
          none.say(
              absent
                  ? "Choose a run to compare with"
                  : problem.isEmpty() ? "" : "This run cannot be opened",
              absent ? "Runs of the same data share their selection here." : problem);
          link.setText(
              model.second.space().get().isEmpty()
                  ? ""
                  : model.linked.get() ? "Selections are linked" : "Other items, so not linked");
        };
    Parts.onChange(
        explain,
        model.second.entry(),
        model.second.problem(),
        model.second.needsConsent(),
        model.second.space(),
        model.linked);
    explain.run();
    ScatterModel left = new ScatterModel(model.first, library.background());
    ScatterModel right = new ScatterModel(model.second, library.background());
    HBox plots =
        new HBox(
            half(Parts.row(8, name), new ScatterPane("first", left, library, look)),
            new Separator(Orientation.VERTICAL),
            half(
                Parts.row(8, Parts.rigid(Parts.heading("B:")), other, link),
                new StackPane(new ScatterPane("second", right, library, look), none)));
    HBox below =
        Parts.styled(
            new HBox(16, curves(look), settings(), correlations(look, left, right)), "page");
    below.setMinHeight(120);
    SplitPane split = new SplitPane(plots, below);
    split.setOrientation(Orientation.VERTICAL);
    split.setDividerPositions(0.62);
    getChildren().add(split);
    library.runs().addListener((InvalidationListener) unused -> offer());
    Parts.onChange(this::offer, model.first.entry(), model.second.entry());
    offer();
  }

  private static Node half(HBox head, Node content) {
    VBox half =
        Parts.growing(
            new VBox(Parts.styled(head, "section-head", "pages-head"), Parts.growing(content)));
    half.setPrefWidth(100);
    half.setMinWidth(0);
    return half;
  }

  /** Names the other runs by their folders, or by their whole paths where two share a name. */
  private Map<String, RunFolder> candidates() {
    Optional<RunFolder> open = model.first.entry().get().map(RunEntry::folder);
    Map<String, RunFolder> named = new LinkedHashMap<>();
    library.runs().stream()
        .map(RunEntry::folder)
        .filter(run -> !open.equals(Optional.of(run)))
        .forEach(
            run ->
                named.put(named.containsKey(run.name()) ? run.path().toString() : run.name(), run));
    return named;
  }

  private void offer() {
    Map<String, RunFolder> named = candidates();
    Optional<RunFolder> chosen = model.second.entry().get().map(RunEntry::folder);
    if (!other.isShowing()) {
      other.offer(
          List.copyOf(named.keySet()),
          named.entrySet().stream()
              .filter(entry -> chosen.equals(Optional.of(entry.getValue())))
              .map(Map.Entry::getKey)
              .findFirst()
              .orElse(""));
    }
  }

  private void choose(String name) {
    Optional.ofNullable(candidates().get(name)).ifPresent(library::compareWith);
  }

  private Node card(String title, Node content, Node... tools) {
    HBox head = Parts.row(4, Parts.heading(title), Parts.spacer());
    head.setMinHeight(26);
    head.getChildren().addAll(tools);
    VBox card = Parts.growing(new VBox(head, Parts.growing(content)));
    card.setPrefWidth(100);
    return card;
  }

  private Node curves(Look look) {
    Curves curves = Parts.named("compared-losses", Curves.ofSteps(look.plots()));
    Parts.watch(model.losses, curves::show);
    return card(
        "Loss, each on its method's own scale",
        curves,
        new PlotSaver("losses", curves, library.exports()));
  }

  private Node settings() {
    TableView<Difference> table =
        Parts.named("differences", Parts.styled(new TableView<>(), "dense"));
    table.setAccessibleText("Settings that differ");
    table.setPlaceholder(Parts.muted("None"));
    table.setFixedCellSize(24);
    table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
    table
        .getColumns()
        .setAll(
            List.of(
                Tables.column("Setting", Difference::name),
                Tables.column("A", Difference::first),
                Tables.column("B", Difference::second)));
    Parts.watch(model.differences, table.getItems()::setAll);
    return card("Settings that differ", table);
  }

  private Node correlations(Look look, ScatterModel left, ScatterModel right) {
    HeatMap map =
        Parts.named(
            "cross-correlation",
            new HeatMap(
                look.plots(),
                cell ->
                    model
                        .pairing
                        .get()
                        .ifPresent(
                            pairing -> {
                              left.paints()
                                  .colourBy(new Axis.Latent(pairing.first().get(cell.row())));
                              right
                                  .paints()
                                  .colourBy(new Axis.Latent(pairing.second().get(cell.column())));
                            })));
    Placeholder none = new Placeholder();
    none.setMinHeight(0);
    Runnable show =
        () -> {
          Optional<Pairing> now = model.pairing.get();
          map.show(
              now.map(
                      pairing ->
                          new HeatMap.Cells(
                              pairing.first().stream().map(model.first.notebook()::nameOf).toList(),
                              pairing.second().stream()
                                  .map(model.second.notebook()::nameOf)
                                  .toList(),
                              pairing.correlations(),
                              true,
                              1))
                  .orElse(HeatMap.Cells.NONE));
          none.say(now.isEmpty() ? "Needs two runs of the same items" : "", "");
        };
    Parts.onChange(
        show, model.pairing, model.first.notebook().notes(), model.second.notebook().notes());
    show.run();
    return card(
        "Pearson's r: A down, B across",
        new StackPane(map, none),
        new PlotSaver("correlations", map, library.exports()));
  }
}
