package dev.latentlens.app.shortcuts;

import dev.latentlens.app.controls.Parts;
import dev.latentlens.run.Verdict;
import dev.latentlens.shortcuts.Ranking;
import java.util.List;
import java.util.Locale;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The dimensions in the order of one score, each with a bar and its verdict. */
final class RankingList extends VBox {
  private final ShortcutsModel model;
  private final ToDoubleFunction<Ranking.Score> score;
  private final ListView<Ranking.Score> list = new ListView<>();
  private boolean updating;

  RankingList(
      String id,
      String title,
      String meaning,
      ToDoubleFunction<Ranking.Score> score,
      ShortcutsModel model,
      IntConsumer onChoice) {
    super(4);
    this.model = model;
    this.score = score;
    Parts.growing(this).setPrefWidth(100);
    Label heading = Parts.heading(title);
    Parts.tip(heading, meaning);
    Parts.named("by-" + id, Parts.styled(list, "ranking"))
        .setAccessibleText("Dimensions by " + title);
    list.setPrefHeight(60);
    list.setCellFactory(unused -> new Row());
    list.getSelectionModel()
        .selectedItemProperty()
        .addListener(
            (property, before, now) -> {
              if (!updating && now != null) {
                onChoice.accept(now.index());
              }
            });
    getChildren().addAll(heading, Parts.growing(list));
    Parts.onChange(this::update, model.search, model.evidence);
    Parts.onChange(list::refresh, model.session.notebook().notes());
  }

  private void update() {
    updating = true;
    List<Ranking.Score> ranked =
        model.search.get().map(found -> found.ranking().by(score)).orElse(List.of());
    if (!list.getItems().equals(ranked)) {
      list.getItems().setAll(ranked);
    }
    model
        .evidence
        .get()
        .flatMap(
            shown ->
                ranked.stream()
                    .filter(entry -> entry.index() == shown.card().score().index())
                    .findFirst())
        .ifPresent(list.getSelectionModel()::select);
    updating = false;
  }

  private final class Row extends ListCell<Ranking.Score> {
    private final Label name = new Label();
    private final Label mark = Parts.rigid(new Label());
    private final Label value = Parts.rigid(Parts.muted(""));
    private final ProgressBar bar = Parts.styled(new ProgressBar(0), "small");
    private final VBox content = new VBox(2, Parts.row(4, name, mark, Parts.spacer(), value), bar);

    Row() {
      setPrefWidth(0);
      bar.setMaxWidth(Double.MAX_VALUE);
      content.setAlignment(Pos.CENTER_LEFT);
    }

    @Override
    protected void updateItem(Ranking.@Nullable Score entry, boolean empty) {
      super.updateItem(entry, empty);
      setGraphic(entry == null ? null : content);
      if (entry != null) {
        Verdict.Mark verdict = model.verdict(entry.index()).mark();
        double top = score.applyAsDouble(list.getItems().get(0));
        name.setText(model.session.notebook().nameOf(entry.index()));
        mark.setText(verdict.toString());
        mark.getStyleClass().setAll("label", "mark", verdict.toString());
        Parts.show(mark, verdict != Verdict.Mark.NONE);
        value.setText(String.format(Locale.ROOT, "%.2f", score.applyAsDouble(entry)));
        bar.setProgress(top > 0 ? score.applyAsDouble(entry) / top : 0);
        setAccessibleText(name.getText() + ", " + value.getText() + ", verdict " + verdict);
      }
    }
  }
}
