package dev.latentlens.app.wizard;

import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.model.StatePart;
import dev.latentlens.viz.style.Palette;
import java.util.List;
import java.util.Locale;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;

/**
 * The dimensions of a state as one bar, with a stretch for each part of it and for any that is left
 * over.
 */
final class StateBar extends HBox {
  StateBar() {
    super(2);
    setMinHeight(26);
    setAccessibleText("How the state is divided");
  }

  void show(List<StatePart> parts, int latents) {
    getChildren().clear();
    int claimed = parts.stream().mapToInt(StatePart::size).sum();
    int whole = Math.max(claimed, latents);
    for (StatePart part : parts) {
      Label stretch = stretch(part.title(), part.size(), whole);
      int colour = Palette.category(getChildren().size() - 1, parts.size());
      stretch.setStyle(
          String.format(
              Locale.ROOT,
              "-fx-background-color: #%06x; -fx-text-fill: #%06x;",
              colour & 0xFFFFFF,
              Palette.textOn(colour) & 0xFFFFFF));
    }
    if (claimed < latents) {
      stretch("not given to any", latents - claimed, whole);
    }
  }

  /** A small part is drawn wider than its share, so that it can still be read. */
  private Label stretch(String title, int size, int whole) {
    Label label = Parts.growing(Parts.styled(new Label(size + ": " + title), "state-part"));
    Parts.tip(label, Phrases.count(size, "dimension") + " for " + title);
    label.setMaxSize(Double.MAX_VALUE, Double.MAX_VALUE);
    label.setMinWidth(Math.min(130, 22 + 6.5 * label.getText().length()));
    label.setPrefWidth(Math.max(label.getMinWidth(), 720.0 * size / whole));
    getChildren().add(label);
    return label;
  }
}
