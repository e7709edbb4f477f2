package dev.latentlens.app.scores;

import dev.latentlens.analysis.metric.Effort;
import dev.latentlens.app.controls.Look;
import dev.latentlens.app.controls.Pages;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.Axis;
import dev.latentlens.app.session.Library;
import java.util.List;
import java.util.function.BiConsumer;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.layout.VBox;

/** How well the open run separates its data's factors, or which of several runs does it best. */
public final class ScoresView extends VBox {
  /** Builds the view; {@code plot} is given the pair of a clicked cell, horizontal first. */
  public ScoresView(
      Library library, Look look, ObservableValue<Boolean> showing, BiConsumer<Axis, Axis> plot) {
    super(10);
    getStyleClass().add("page");
    ObjectProperty<Effort> effort = new SimpleObjectProperty<>(Effort.QUICK);
    LeagueModel league = new LeagueModel(library);
    Pages pages =
        new Pages(showing)
            .add("This run", inFront -> new RunScoresPane(library, look, effort, inFront, plot))
            .add("All runs", inFront -> new LeaguePane(library, league, look, effort))
            .add("Over seeds", inFront -> new SeedsPane(library, league, look, inFront));
    getChildren()
        .addAll(
            Parts.row(
                14,
                pages.buttons(),
                Parts.spacer(),
                Parts.muted("Samples"),
                Parts.segments(
                    effort,
                    List.of(Effort.values()),
                    size -> size == Effort.QUICK ? "Quick" : "As published")),
            Parts.growing(pages));
  }
}
