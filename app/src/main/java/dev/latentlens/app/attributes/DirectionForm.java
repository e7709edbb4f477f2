package dev.latentlens.app.attributes;

import dev.latentlens.app.controls.ActivityBar;
import dev.latentlens.app.controls.Choice;
import dev.latentlens.app.controls.Icon;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.Space;
import dev.latentlens.data.Classes;
import dev.latentlens.data.Column;
import dev.latentlens.data.Columns;
import dev.latentlens.edit.Contrast;
import dev.latentlens.run.SavedDirection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;

/** Makes a fader out of a column, for any model. */
final class DirectionForm extends VBox {
  private final AttributesModel model;
  private final Choice column = Parts.named("direction-column", new Choice("Column", this::choose));
  private final Choice value =
      Parts.named("direction-value", new Choice("Value to go towards", unused -> {}));
  private final TextField name = Parts.named("direction-name", new TextField());
  private final ObjectProperty<SavedDirection.Way> way =
      new SimpleObjectProperty<>(SavedDirection.Way.PROBE);
  private final Label problem =
      Parts.named("direction-problem", Parts.wrapped(Parts.styled(new Label(), "problem")));
  private final Button find =
      Parts.named("find-direction", Parts.button(Icon.PLUS, "Add fader", this::find));
  private List<Column> columns = List.of();

  DirectionForm(AttributesModel model) {
    super(7);
    this.model = model;
    getStyleClass().add("direction-form");
    setMinHeight(USE_PREF_SIZE);
    name.setPromptText("Name (optional)");
    name.setAccessibleText("Name of the direction");
    name.setOnAction(event -> find.fire());
    List.of(column, value).forEach(box -> Parts.growing(box).setMaxWidth(Double.MAX_VALUE));
    getChildren()
        .addAll(
            Parts.heading("A direction from a column"),
            Parts.row(6, column, value),
            Parts.segments(
                way,
                List.of(SavedDirection.Way.PROBE, SavedDirection.Way.MEANS),
                choice ->
                    choice == SavedDirection.Way.PROBE ? "Linear probe" : "Difference of means"),
            Parts.row(6, Parts.growing(name), find),
            new ActivityBar(model.finding.activity(), model.finding::cancel),
            problem);
    Parts.watch(model.session.space(), unused -> list());
  }

  private void list() {
    Optional<Space> space = model.session.space().get();
    List<Column> next =
        space.map(known -> Contrast.candidates(known.dataset().columns())).orElse(List.of());
    find.setDisable(next.isEmpty());
    if (next.isEmpty() || !next.equals(columns)) {
      columns = next;
      String first =
          Classes.usable(next).stream()
              .map(Classes::name)
              .findFirst()
              .orElse(next.isEmpty() ? "" : next.get(0).name());
      column.offer(next.stream().map(Column::name).toList(), first);
      choose(first);
      say(
          space.isPresent() && next.isEmpty()
              ? "This data has no column of classes or numbers to find a direction from."
              : "");
    }
  }

  private void choose(String chosen) {
    List<String> values =
        chosen.isEmpty() ? List.of() : Contrast.choices(Columns.named(chosen, columns));
    value.offer(values, values.isEmpty() ? "" : values.get(0));
    Parts.show(value, !values.isEmpty());
  }

  private void find() {
    say("");
    model.find(
        Columns.named(column.getValue(), columns),
        Objects.requireNonNullElse(value.getValue(), ""),
        way.get(),
        name.getText(),
        this::say);
    name.clear();
  }

  private void say(String text) {
    problem.setText(text);
    Parts.show(problem, !text.isEmpty());
  }
}
