package dev.latentlens.app.attributes;

import dev.latentlens.app.controls.Choice;
import dev.latentlens.app.controls.Icon;
import dev.latentlens.app.controls.NumberField;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.text.Findings;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.edit.Fade;
import dev.latentlens.edit.FadeRequest;
import dev.latentlens.run.SavedModel;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.css.PseudoClass;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.util.StringConverter;

/** One fader: a slider that goes past 0 and 1, its value, and how well it works. */
final class FaderRow extends VBox {
  private static final PseudoClass CHOSEN = PseudoClass.getPseudoClass("chosen");

  private final AttributesModel model;
  private final Slider slider = new Slider(-1, 2, 0);
  private final NumberField number;
  private final Choice target;
  private final Label quality = Parts.styled(Parts.wrapped(Parts.muted("")), "quality");
  private Fade fade;
  private boolean showing;

  FaderRow(AttributesModel model, Fade first, Consumer<String> colourBy) {
    super(4);
    this.model = model;
    fade = first;
    setId("fader-" + first.name().replaceAll("\\W", "-"));
    getStyleClass().add("fader");
    number =
        new NumberField(FadeRequest.MOST, amount -> model.set(fade, amount), slider::requestFocus);
    number.setAccessibleText("Amount of " + first.name());
    slider.setAccessibleText(first.name());
    slider.setBlockIncrement(0.1);
    slider.setMajorTickUnit(1);
    slider.setMinorTickCount(0);
    slider.setShowTickMarks(true);
    slider.setShowTickLabels(true);
    nameEnds();
    slider
        .valueProperty()
        .addListener(
            (property, before, now) -> {
              if (!showing) {
                model.set(fade, now.doubleValue());
              }
            });
    target =
        new Choice(
            "Value to turn " + first.name() + " to",
            value -> model.aim((Fade.OfAttribute) fade, value));
    target.setPrefWidth(110);
    Parts.show(target, first instanceof Fade.OfAttribute attribute && !attribute.isBinary());
    String column = first instanceof Fade.Along along ? along.saved().column() : first.name();
    HBox head =
        Parts.row(
            4,
            Parts.styled(new Label(first.name()), "text-bold"),
            Parts.spacer(),
            target,
            number,
            Parts.styled(
                Parts.tool(Icon.RESET, "Back to the picture's own", () -> model.reset(fade)),
                "reset"),
            Parts.styled(
                Parts.tool(
                    Icon.POINTS, "Colour the scatter by " + column, () -> colourBy.accept(column)),
                "in-scatter"));
    if (first instanceof Fade.Along) {
      head.getChildren()
          .add(
              Parts.styled(
                  Parts.tool(
                      Icon.CLOSE,
                      "Remove this direction",
                      () ->
                          model
                              .session
                              .notebook()
                              .update(notes -> notes.withoutDirection(first.name()))),
                  "remove"));
    }
    getChildren().addAll(head, slider, quality);
    setOnMousePressed(event -> model.active.set(Optional.of(fade)));
  }

  /** Adopts a fade if it is this row's, perhaps turned towards another value. */
  boolean takes(Fade next) {
    if (!next.equals(fade) && AttributesModel.isSameAttribute(fade, next)) {
      fade = next;
      nameEnds();
    }
    return next.equals(fade);
  }

  private void nameEnds() {
    slider.setLabelFormatter(
        new StringConverter<>() {
          @Override
          public String toString(Double tick) {
            String name =
                tick == 0 ? fade.lowName() : tick == 1 ? fade.highName() : Phrases.decimal(tick);
            return name.length() > 14 ? name.substring(0, 13) + "…" : name;
          }

          @Override
          public Double fromString(String text) {
            return Double.valueOf(text);
          }
        });
  }

  void refresh() {
    double amount = model.amount(fade);
    showing = true;
    if (!slider.isValueChanging()) {
      slider.setMin(Math.min(-1, Math.floor(amount + 1e-4)));
      slider.setMax(Math.max(2, Math.ceil(amount - 1e-4)));
      slider.setValue(amount);
    }
    showing = false;
    number.show(amount);
    slider.setDisable(model.isIdle(fade));
    pseudoClassStateChanged(CHOSEN, model.active.get().filter(fade::equals).isPresent());
    if (fade instanceof Fade.OfAttribute attribute) {
      target.offer(attribute.attribute().values(), attribute.highName());
      quality.setText(
          model.scores.get().stream()
              .filter(scores -> scores.attribute().equals(fade.name()))
              .map(Findings::of)
              .findFirst()
              .orElse("Swap accuracy has not been measured yet."));
    } else if (fade instanceof Fade.Along along) {
      int step = model.session.model().get().map(SavedModel::step).orElse(0);
      quality.setText(Findings.of(along.saved(), step));
    }
  }
}
