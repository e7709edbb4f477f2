package dev.latentlens.app.scores;

import dev.latentlens.analysis.metric.Effort;
import dev.latentlens.app.controls.Look;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.Axis;
import dev.latentlens.app.session.Library;
import java.util.List;
import java.util.function.BiConsumer;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** How well the open run separates its data's factors, or which of several runs does it best. */
public final class ScoresView extends VBox {
  /** Builds the view; {@code plot} is given the pair of a clicked cell, horizontal first. */
  public ScoresView(
      Library library, Look look, ObservableValue<Boolean> showing, BiConsumer<Axis, Axis> plot) {
    super(10);
    getStyleClass().add("page");
    ObjectProperty<Boolean> several = new SimpleObjectProperty<>(false);
    ObjectProperty<Effort> effort = new SimpleObjectProperty<>(Effort.QUICK);
    Node own =
        new RunScoresPane(
            library,
            look,
            effort,
            showing.flatMap(shown -> several.map(league -> shown && !league)),
            plot);
    Node league = new LeaguePane(library, look, effort);
    Parts.watch(
        several,
        now -> {
          own.setVisible(!now);
          league.setVisible(now);
        });
    getChildren()
        .addAll(
            Parts.row(
                14,
                Parts.segments(several, List.of(false, true), all -> all ? "All runs" : "This run"),
                Parts.spacer(),
                Parts.muted("Samples"),
                Parts.segments(
                    effort,
                    List.of(Effort.values()),
                    size -> size == Effort.QUICK ? "Quick" : "As published")),
            Parts.growing(new StackPane(own, league)));
  }
}
