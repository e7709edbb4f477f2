package dev.latentlens.app.selection;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.controls.Placeholder;
import dev.latentlens.app.scatter.Paints;
import dev.latentlens.app.session.Axis;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.text.Findings;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.selection.Distinction;
import dev.latentlens.selection.Filters;
import java.util.BitSet;
import java.util.Locale;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The dimensions and columns that separate the selection from the rest, the most telling first. */
final class DistinctionList extends StackPane {
  DistinctionList(
      RunSession session, Background background, ObservableValue<Boolean> showing, Paints paints) {
    Lane lane = background.lane("distinctions");
    ListView<Distinction> list =
        Parts.named("distinctions", Parts.styled(new ListView<>(), "ranking", "tight"));
    list.setAccessibleText("What sets the selection apart. Choose one to colour the plot by it.");
    list.setCellFactory(unused -> new Row());
    list.getSelectionModel()
        .selectedItemProperty()
        .addListener(
            (property, before, now) -> {
              if (now != null) {
                paints.colourBy(
                    now.dimension() < 0
                        ? new Axis.OfColumn(now.name())
                        : new Axis.Latent(now.dimension()));
              }
            });
    Label basis = Parts.muted("");
    Placeholder none = new Placeholder();
    none.setMinHeight(0);
    getChildren().addAll(Parts.styled(new VBox(2, basis, Parts.growing(list)), "tiles"), none);
    Parts.onChange(
        () -> {
          BitSet selected = session.selection().items().get();
          Filters filters = session.filters().filter(unused -> showing.getValue()).orElse(null);
          int size = selected.cardinality();
          boolean proper = filters != null && size > 0 && size < filters.count();
          none.say(
              proper ? "" : "Select some of the items",
              "Use the lasso, the legend, a histogram or the search.");
          if (filters == null || !proper) {
            lane.cancel();
            list.getItems().clear();
            return;
          }
          basis.setText(
              "0 is alike and 1 is wholly apart."
                  + (Math.max(size, filters.count() - size) > Distinction.MOST_ITEMS
                      ? " From a random "
                          + Phrases.number(Distinction.MOST_ITEMS)
                          + " of each side at most."
                      : ""));
          lane.submitSoon(
              job -> Distinction.rank(selected, filters, job),
              ranked -> {
                list.getSelectionModel().clearSelection();
                list.getItems().setAll(ranked);
              });
        },
        showing,
        session.selection().items(),
        session.space());
  }

  private static final class Row extends ListCell<Distinction> {
    private final Label name = Parts.styled(new Label(), "text-bold");
    private final ProgressBar bar = Parts.styled(new ProgressBar(0), "small");
    private final Label value = Parts.rigid(new Label());
    private final Label detail = Parts.muted("");
    private final HBox content = Parts.row(10, Parts.rigid(name), Parts.rigid(bar), value, detail);

    Row() {
      setPrefWidth(0);
      name.setPrefWidth(130);
      bar.setPrefWidth(90);
    }

    @Override
    protected void updateItem(@Nullable Distinction entry, boolean empty) {
      super.updateItem(entry, empty);
      setGraphic(entry == null ? null : content);
      if (entry != null) {
        name.setText(entry.name());
        bar.setProgress(entry.separation());
        value.setText(String.format(Locale.ROOT, "%.2f", entry.separation()));
        detail.setText(Findings.of(entry));
        setAccessibleText(name.getText() + ", " + value.getText() + ", " + detail.getText());
      }
    }
  }
}
