package dev.latentlens.app.controls;

import java.util.List;
import java.util.function.Consumer;
import javafx.scene.control.ComboBox;

/** A drop-down list of names that tells of the user's choices only. */
public final class Choice extends ComboBox<String> {
  private boolean showing;

  public Choice(String purpose, Consumer<String> onChoice) {
    setAccessibleText(purpose);
    setVisibleRowCount(16);
    setPrefWidth(140);
    setMinWidth(70);
    valueProperty()
        .addListener(
            (property, before, now) -> {
              if (!showing && now != null) {
                onChoice.accept(now);
              }
            });
  }

  public void offer(List<String> names, String chosen) {
    showing = true;
    if (!getItems().equals(names)) {
      setValue(null);
      getItems().setAll(names);
    }
    setValue(names.contains(chosen) ? chosen : null);
    showing = false;
  }
}
