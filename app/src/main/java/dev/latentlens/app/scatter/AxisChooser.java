package dev.latentlens.app.scatter;

import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.Axis;
import dev.latentlens.app.session.RunSession;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import javafx.geometry.Pos;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.HBox;
import javafx.util.StringConverter;
import org.jspecify.annotations.Nullable;

/** A labelled list of the things that an axis, or the colour, can show. */
final class AxisChooser extends HBox {
  private final ComboBox<Axis> box = new ComboBox<>();
  private final RunSession session;
  private List<String> titles = List.of();
  private boolean updating;

  AxisChooser(String name, RunSession session, Consumer<Axis> onChoice) {
    super(4);
    this.session = session;
    setAlignment(Pos.CENTER_LEFT);
    box.setId("axis-" + name.toLowerCase(Locale.ROOT));
    box.setAccessibleText(name);
    box.setPrefWidth(name.length() == 1 ? 96 : 140);
    box.setMinWidth(56);
    box.setVisibleRowCount(16);
    box.valueProperty()
        .addListener(
            (property, before, now) -> {
              if (!updating && now != null) {
                onChoice.accept(now);
              }
            });
    getChildren().addAll(Parts.rigid(Parts.muted(name)), box);
  }

  void show(List<Axis> choices, @Nullable Axis value) {
    updating = true;
    List<String> next = choices.stream().map(axis -> axis.title(session)).toList();
    // A list that reorders itself under the pointer could not be picked from.
    if (!box.isShowing() && !(next.equals(titles) && choices.equals(box.getItems()))) {
      titles = next;
      box.setValue(null);
      box.getItems().setAll(choices);
      box.setConverter(
          new StringConverter<>() {
            @Override
            public String toString(@Nullable Axis axis) {
              return axis == null ? "" : axis.title(session);
            }

            @Override
            public Axis fromString(String text) {
              return choices.get(next.indexOf(text));
            }
          });
    }
    box.setValue(value);
    updating = false;
  }
}
