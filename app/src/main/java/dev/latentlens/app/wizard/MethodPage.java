package dev.latentlens.app.wizard;

import dev.latentlens.app.controls.Parts;
import dev.latentlens.training.Methods;
import dev.latentlens.training.method.Family;
import dev.latentlens.training.method.Method;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.css.PseudoClass;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.RadioButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;

/** One card a method, with a sentence on when to use it. */
final class MethodPage extends Page {
  private final VBox cards = new VBox(8);

  MethodPage(WizardModel model) {
    super(model, 1, "How should it learn?");
    cards.setPadding(new Insets(0, 10, 0, 0));
    body.getChildren().add(Parts.growing(Parts.scrolling(cards)));
  }

  @Override
  void enter() {
    ToggleGroup group = new ToggleGroup();
    cards.getChildren().clear();
    Family leading = model.suggestMethod().identity().family();
    for (Family family :
        Stream.concat(Stream.of(leading), Stream.of(Family.values())).distinct().toList()) {
      cards.getChildren().add(Parts.heading(family.title()));
      Methods.ALL.stream()
          .filter(method -> method.identity().family() == family)
          .forEach(method -> cards.getChildren().add(card(method, group)));
    }
  }

  private Node card(Method method, ToggleGroup group) {
    RadioButton choice = Parts.styled(new RadioButton(method.title()), "text-bold");
    choice.setToggleGroup(group);
    choice.setSelected(method.equals(model.method.get()));
    if (choice.isSelected()) {
      first = choice;
    }
    choice.addEventFilter(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (event.getCode() == KeyCode.ENTER) {
            event.consume();
            body.fireEvent(event.copyFor(body, body));
          }
        });
    choice.setAccessibleHelp(method.purpose());
    Optional<String> objection = model.objection(method);
    Label text =
        objection
            .map(reason -> Parts.styled(new Label("Not for this data: " + reason + "."), "problem"))
            .orElse(Parts.muted(method.purpose()));
    VBox card =
        Parts.named(
            "method-" + method.name(),
            Parts.styled(new VBox(3, choice, Parts.wrapped(text)), "method-card"));
    card.setOnMouseClicked(event -> choice.setSelected(true));
    Parts.watch(
        choice.selectedProperty(),
        selected -> {
          card.pseudoClassStateChanged(PseudoClass.getPseudoClass("chosen"), selected);
          if (selected) {
            model.method.set(method);
          }
        });
    return card;
  }

  @Override
  boolean isComplete() {
    return model.objection(model.method.get()).isEmpty();
  }
}
