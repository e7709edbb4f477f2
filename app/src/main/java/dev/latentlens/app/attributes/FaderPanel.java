package dev.latentlens.app.attributes;

import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.controls.Placeholder;
import dev.latentlens.app.session.Focus;
import dev.latentlens.model.Attributes;
import java.util.List;
import java.util.function.Consumer;
import javafx.geometry.Insets;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** The list of faders. */
final class FaderPanel extends VBox {

  private final VBox list = Parts.styled(new VBox(8), "faders");
  private List<FaderRow> rows = List.of();

  FaderPanel(AttributesModel model, Consumer<String> colourBy, Runnable openExample) {

    Focus focus = model.session.focus();
    Button reset =
        Parts.named(
            "reset-faders", Parts.styled(Parts.button("Reset all", focus::reset), "flat", "small"));
    reset.disableProperty().bind(focus.edited().not());
    Hyperlink example =
        Parts.named("fader-example", new Hyperlink("Open the Fader Network example"));
    example.setOnAction(event -> openExample.run());
    VBox.setMargin(example, new Insets(6, 12, 8, 12));
    Placeholder none = Parts.named("no-faders", new Placeholder());
    getChildren()
        .addAll(
            Parts.styled(
                Parts.row(8, Parts.heading("Faders"), Parts.spacer(), reset), "section-head"),
            Parts.growing(new StackPane(Parts.scrolling(list), none)),
            example);
    Parts.watch(
        model.session.model(),
        saved ->
            Parts.show(
                example,
                saved.filter(shown -> Attributes.of(shown.model()).count() > 0).isEmpty()));
    Parts.watch(
        model.fades,
        fades -> {
          none.say(
              fades.isEmpty() ? "No faders yet" : "",
              "Find a direction from a column below, and it becomes a fader. A Fader Network has one for each attribute.");
          // Rows that stay keep the keyboard's focus and a drag that is under way.
          rows =
              fades.stream()
                  .map(
                      fade ->
                          rows.stream()
                              .filter(row -> row.takes(fade))
                              .findFirst()
                              .orElseGet(() -> new FaderRow(model, fade, colourBy)))
                  .toList();
          if (!list.getChildren().equals(rows)) {
            list.getChildren().setAll(rows);
          }
          refresh();
        });
    Parts.onChange(
        this::refresh, focus.recipe(), model.active, model.scores, model.session.model());
  }

  private void refresh() {
    rows.forEach(FaderRow::refresh);
  }
}
