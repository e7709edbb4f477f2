package dev.latentlens.app.scores;

import dev.latentlens.analysis.metric.Measure;
import dev.latentlens.analysis.metric.Metric;
import dev.latentlens.analysis.metric.Outcome;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.text.Phrases;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.RadioButton;
import javafx.scene.control.TitledPane;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** One metric: its numbers, each with what it means, or why it has none. */
final class MetricCard extends VBox {
  private static final int UNFOLDED = 3;

  private final Metric metric;
  private final VBox first = new VBox(5);
  private final VBox rest = new VBox(5);
  private final TitledPane fold = Parts.fold("", rest);
  private Optional<Outcome> shown = Optional.empty();

  MetricCard(Metric metric, ToggleGroup group, ObjectProperty<Metric> chosen) {
    super(5);
    this.metric = metric;
    setId("metric-" + metric.name());
    getStyleClass().addAll("method-card", "score-card");
    RadioButton choice = Parts.styled(new RadioButton(metric.title()), "text-bold");
    choice.setMnemonicParsing(false);
    choice.setToggleGroup(group);
    Parts.watch(chosen, now -> choice.setSelected(metric.equals(now)));
    setOnMouseClicked(event -> choice.setSelected(true));
    Parts.watch(
        choice.selectedProperty(),
        selected -> {
          pseudoClassStateChanged(PseudoClass.getPseudoClass("chosen"), selected);
          if (selected) {
            chosen.set(metric);
          }
        });
    getChildren().addAll(choice, first, fold);
    fill();
  }

  void show(Optional<Outcome> outcome) {
    if (!outcome.equals(shown)) {
      shown = outcome;
      fill();
    }
  }

  private void fill() {
    List<Node> rows =
        shown
            .map(
                outcome ->
                    outcome.values().isEmpty()
                        ? List.<Node>of(
                            Parts.wrapped(
                                Parts.muted(
                                    "Does not apply: "
                                        + outcome.reasons().get(metric.measures().get(0).name())
                                        + ".")))
                        : metric.measures(outcome).stream()
                            .map(measure -> row(measure, outcome))
                            .toList())
            .orElse(List.of(Parts.muted("Not worked out yet")));
    int open = Math.min(UNFOLDED, rows.size());
    first.getChildren().setAll(rows.subList(0, open));
    shown
        .map(Outcome::advice)
        .ifPresent(
            advice ->
                first
                    .getChildren()
                    .add(
                        Parts.named(
                            "advice-" + metric.name(),
                            Parts.wrapped(Parts.styled(new Label(advice + "."), "problem")))));
    rest.getChildren().setAll(rows.subList(open, rows.size()));
    fold.setText((rows.size() - open) + " more");
    Parts.show(fold, rows.size() > open);
  }

  private static Node row(Measure measure, Outcome outcome) {
    Label value =
        Parts.named(
            "score-" + measure.name(),
            Parts.styled(
                new Label(Phrases.score(outcome.values().getOrDefault(measure.name(), Double.NaN))),
                "score-value"));
    String reason = outcome.reasons().get(measure.name());
    return new HBox(
        10,
        value,
        new VBox(
            Parts.styled(new Label(measure.name()), "score-name"),
            Parts.wrapped(
                Parts.muted(
                    reason != null
                        ? "Does not apply: " + reason + "."
                        : measure.meaning() + " " + measure.better().advice()))));
  }
}
