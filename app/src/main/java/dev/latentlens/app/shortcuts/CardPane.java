package dev.latentlens.app.shortcuts;

import dev.latentlens.app.controls.Look;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.controls.PlotSaver;
import dev.latentlens.app.session.Exports;
import dev.latentlens.app.session.Focus;
import dev.latentlens.app.session.Pictures;
import dev.latentlens.app.text.Findings;
import dev.latentlens.data.Mosaic;
import dev.latentlens.data.Picture;
import dev.latentlens.run.Verdict;
import dev.latentlens.shortcuts.Card;
import dev.latentlens.viz.chart.Curves;
import dev.latentlens.viz.picture.PictureGrid;
import java.util.List;
import java.util.function.UnaryOperator;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** One dimension: the person's verdict, the classes' densities, traversals and extremes. */
final class CardPane extends VBox {
  private final ShortcutsModel model;
  private final Label title = Parts.named("card-title", Parts.styled(new Label(), "title-3"));
  private final Label scores = Parts.muted("");
  private final ObjectProperty<Verdict.Mark> mark = new SimpleObjectProperty<>(Verdict.Mark.NONE);
  private final TextField note = Parts.named("verdict-note", new TextField());
  private final Curves densities;
  private final Label traversalCaption = Parts.muted("");
  private final PictureGrid traversals = Parts.named("class-traversals", new PictureGrid(64));
  private final PictureGrid lowest = Parts.named("lowest", new PictureGrid(64));
  private final PictureGrid highest = Parts.named("highest", new PictureGrid(64));
  private int dimension = -1;

  CardPane(ShortcutsModel model, Look look, Exports exports) {
    super(8);
    this.model = model;
    densities = Parts.named("densities", Curves.ofValues(look.plots()));
    note.setPromptText("Note: what does this dimension show?");
    note.setAccessibleText("Note on this dimension");
    Parts.onChange(() -> judge(verdict -> verdict.marked(mark.get())), mark);
    // Saved as it is typed, so that nothing is lost whatever is clicked or closed next.
    Parts.onChange(() -> judge(verdict -> verdict.noted(note.getText())), note.textProperty());
    VBox left =
        Parts.growing(
            new VBox(
                4,
                Parts.row(
                    4,
                    Parts.heading("Class densities"),
                    Parts.spacer(),
                    new PlotSaver("densities", densities, exports)),
                Parts.growing(densities)));
    VBox right = Parts.growing(new VBox(4, traversalCaption, traversals));
    List.of(left, right).forEach(half -> half.setPrefWidth(100));
    densities.setPrefHeight(230);
    VBox low =
        Parts.growing(new VBox(4, Parts.heading("Real items with the lowest values"), lowest));
    VBox high = Parts.growing(new VBox(4, Parts.heading("With the highest"), highest));
    VBox pictures = new VBox(10, new HBox(14, left, right), low, high);
    getChildren()
        .addAll(
            Parts.row(10, title, scores),
            Parts.row(
                8,
                Parts.named(
                    "verdict",
                    Parts.segments(mark, List.of(Verdict.Mark.values()), CardPane::name)),
                Parts.growing(note)),
            Parts.growing(Parts.scrolling(pictures)));
    Parts.watch(model.evidence, now -> now.ifPresentOrElse(this::show, () -> dimension = -1));
    Parts.onChange(this::showVerdict, model.session.notebook().notes());
    Parts.onChange(
        () -> model.evidence.get().ifPresent(this::show), model.session.selection().items());
  }

  private static String name(Verdict.Mark mark) {
    return switch (mark) {
      case NONE -> "No verdict";
      case VALID -> "Valid";
      case SHORTCUT -> "Shortcut";
      case UNSURE -> "Unsure";
    };
  }

  private void judge(UnaryOperator<Verdict> change) {
    if (dimension >= 0
        && !change.apply(model.verdict(dimension)).equals(model.verdict(dimension))) {
      model.judge(dimension, change);
    }
  }

  private void showVerdict() {
    if (dimension >= 0) {
      Verdict verdict = model.verdict(dimension);
      title.setText(model.session.notebook().nameOf(dimension));
      mark.set(verdict.mark());
      if (!note.getText().strip().equals(verdict.note())) {
        note.setText(verdict.note());
      }
    }
  }

  private void show(Evidence evidence) {
    Card card = evidence.card();
    Focus focus = model.session.focus();
    dimension = card.score().index();
    showVerdict();
    model
        .search
        .get()
        .ifPresent(found -> scores.setText(Findings.of(found.ranking(), card.score())));
    densities.show(
        card.rows().stream()
            .map(row -> new Curves.Series(row.name(), card.points(), row.density()))
            .toList());
    traversalCaption.setText(evidence.traversalCaption());
    traversals.show(
        evidence.traversals().stream().map(Pictures::pixels).toList(),
        card.rows().stream().map(Card.Row::name).toList());
    traversals.setOnPick(
        (row, stop) ->
            focus.select(
                card.rows().get(row).item(),
                own -> own.with(card.score().index(), card.stops()[stop])));
    showExtremes(lowest, evidence.lowest(), card.lowest());
    showExtremes(highest, evidence.highest(), card.highest());
  }

  private void showExtremes(PictureGrid grid, List<Picture> pictures, int[] items) {
    int columns = (items.length + 1) / 2;
    grid.show(Mosaic.rows(Pictures.pixels(pictures), Math.max(1, columns)));
    grid.highlight(index -> model.session.selection().items().get().get(items[index]));
    grid.setOnPick((row, column) -> model.session.focus().select(items[row * columns + column]));
  }
}
