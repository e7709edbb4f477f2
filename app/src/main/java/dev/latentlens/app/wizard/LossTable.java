package dev.latentlens.app.wizard;

import dev.latentlens.app.controls.Parts;
import dev.latentlens.setting.Setting;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.srl.Losses;
import dev.latentlens.training.srl.SrlSettings;
import dev.latentlens.training.srl.Term;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import javafx.geometry.Insets;
import javafx.scene.control.CheckBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;

/**
 * The losses of srl as a table, above a bar of how they divide the state. It edits the same text as
 * their field.
 */
final class LossTable extends VBox {
  private static final int COLUMNS = 2;
  private static final String FIRST_SIZE = "2";

  private final WizardModel model;
  private final Map<Term, Row> rows = new EnumMap<>(Term.class);
  private final CheckBox divided =
      Parts.named(
          "divide-state",
          new CheckBox("Divide the state between the losses, in the order that they were ticked"));
  private final StateBar bar = Parts.named("state-bar", new StateBar());

  /** The ticked losses, in the order that they take their dimensions. */
  private final List<Term> order = new ArrayList<>();

  /** The text that the table stands for, which need not be valid while a cell is being typed. */
  private String shown = "";

  private boolean filling;

  LossTable(WizardModel model) {
    super(6);
    this.model = model;
    getStyleClass().add("loss-table");
    GridPane grid = new GridPane();
    grid.setHgap(8);
    grid.setVgap(2);
    List<Term> terms = List.of(Term.values());
    int height = (terms.size() - 1) / COLUMNS + 1;
    for (int i = 0; i < terms.size(); i++) {
      Row row = new Row(terms.get(i));
      rows.put(terms.get(i), row);
      if (i % height == 0) {
        grid.addRow(0, Parts.heading("Loss"), Parts.heading("Weight"), Parts.heading("Dimensions"));
      }
      grid.addRow(1 + i % height, row.ticked, row.weight, row.size);
    }
    divided.setOnAction(event -> write());
    getChildren().addAll(grid, divided, bar);
  }

  private final class Row {
    private final CheckBox ticked;
    private final TextField weight;
    private final TextField size;

    Row(Term term) {
      ticked = Parts.named("loss-" + term.word(), new CheckBox(term.word()));
      ticked.setPrefWidth(166);
      Parts.tip(ticked, term.purpose());

      ticked.setOnAction(
          event -> {
            order.remove(term);
            if (ticked.isSelected()) {
              order.add(term);
            }
            write();
          });
      weight = field("weight", term, Setting.text(term.weight()));
      size = field("dimensions", term, FIRST_SIZE);
      size.setPromptText("shared");
      Parts.tip(size, "Leave it empty to share the dimensions of the loss before");
      weight.disableProperty().bind(ticked.selectedProperty().not());
      size.visibleProperty().bind(ticked.selectedProperty().and(divided.selectedProperty()));
      GridPane.setMargin(size, new Insets(0, 22, 0, 0));
    }

    private TextField field(String what, Term term, String text) {
      TextField field = Parts.named(what + "-" + term.word(), new TextField(text));
      field.setAccessibleText("The " + what + " of " + term.word());
      field.setPrefWidth(72);
      Parts.onChange(LossTable.this::write, field.textProperty());
      return field;
    }
  }

  private void write() {
    if (!filling) {
      String raw = order.stream().map(this::item).collect(Collectors.joining(" "));
      shown = Losses.tryParse(raw).map(Losses::toString).orElse(raw);
      model.type(SrlSettings.LOSSES, shown);
    }
  }

  private String item(Term term) {
    Row row = Objects.requireNonNull(rows.get(term));
    String size =
        row.size.getText().isBlank() ? Integer.toString(Losses.SHARED) : row.size.getText().strip();
    return term.word()
        + ":"
        + row.weight.getText().strip()
        + (divided.isSelected() ? ":" + size : "");
  }

  /** Follows the text, if the chosen method has losses at all. */
  void refresh() {
    Parts.show(this, model.method.get().settings().contains(SrlSettings.LOSSES));
    if (!isVisible()) {
      return;
    }
    String text = model.text(SrlSettings.LOSSES);
    Optional<Losses> losses = Losses.tryParse(text);
    if (!text.equals(shown)) {
      shown = text;
      losses.ifPresent(this::fill);
    }
    Setting<Integer> latents = CommonSettings.LATENTS;
    int size = latents.domain().parse(model.text(latents).strip()).orElse(1);
    bar.show(losses.map(known -> known.parts(size)).orElse(List.of()), size);
  }

  private void fill(Losses losses) {
    filling = true;
    order.clear();
    losses.entries().stream().map(Losses.Entry::term).distinct().forEach(order::add);
    divided.setSelected(losses.isDivided());
    rows.forEach(
        (term, row) -> {
          Losses.Entry entry = losses.find(term).orElse(new Losses.Entry(term));
          row.ticked.setSelected(order.contains(term));
          row.weight.setText(Setting.text(entry.weight()));
          row.size.setText(
              entry.dimensions() == Losses.WHOLE
                  ? FIRST_SIZE
                  : entry.dimensions() == Losses.SHARED
                      ? ""
                      : Integer.toString(entry.dimensions()));
        });
    filling = false;
  }
}
