package dev.latentlens.app.wizard;

import atlantafx.base.theme.Styles;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.training.setting.Domain;
import dev.latentlens.training.setting.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.Property;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.control.TitledPane;
import javafx.scene.layout.VBox;

/** The form that a method's list of settings becomes. Each field is checked as it is typed. */
final class SettingsPage extends Page {
  private final VBox main = new VBox(8);
  private final VBox advanced = new VBox(8);
  private final TitledPane fold =
      Parts.named("advanced", Parts.styled(new TitledPane("Advanced", advanced), "fold"));
  private final List<Runnable> refreshers = new ArrayList<>();
  private boolean refreshing;

  SettingsPage(WizardModel model) {
    super(model, 2, "Anything to change? The defaults work.");
    fold.setExpanded(false);
    fold.setAnimated(false);
    body.getChildren().add(Parts.growing(Parts.scrolling(new VBox(8, main, fold))));
    Parts.onChange(this::refresh, model.typed);
  }

  @Override
  void enter() {
    refreshers.clear();
    main.getChildren().clear();
    advanced.getChildren().clear();
    for (Setting<?> setting : model.method.get().settings()) {
      (setting.advanced() ? advanced : main).getChildren().add(field(setting));
    }
    refresh();
  }

  private void refresh() {
    refreshing = true;
    refreshers.forEach(Runnable::run);
    refreshing = false;
    long wrong =
        model.method.get().settings().stream()
            .filter(setting -> setting.advanced() && model.problem(setting).isPresent())
            .count();
    fold.setText(
        wrong == 0 ? "Advanced" : "Advanced: " + Phrases.count(wrong, "value") + " to correct");
  }

  private Node field(Setting<?> setting) {
    Control input;
    Property<String> text;
    if (setting.domain() instanceof Domain.Words choice) {
      ComboBox<String> box = new ComboBox<>(FXCollections.observableArrayList(choice.words()));
      input = box;
      text = box.valueProperty();
    } else {
      TextField field = new TextField();
      input = field;
      text = field.textProperty();
    }
    text.addListener(
        (property, before, now) -> {
          if (!refreshing) {
            model.type(setting, now);
          }
        });
    input.setPrefWidth(120);
    Label label = new Label(setting.label());
    label.setLabelFor(input);
    label.setPrefWidth(160);
    Label help = Parts.named("help-" + setting.name(), Parts.wrapped(new Label()));
    refreshers.add(
        () -> {
          if (!model.text(setting).equals(text.getValue())) {
            text.setValue(model.text(setting));
          }
          Optional<String> problem = model.problem(setting);
          help.setText(problem.orElse(setting.help()));
          help.getStyleClass().setAll("label", problem.isPresent() ? "problem" : "muted");
          input.pseudoClassStateChanged(Styles.STATE_DANGER, problem.isPresent());
        });
    return Parts.styled(
        Parts.row(
            12,
            Parts.rigid(label),
            Parts.rigid(Parts.named("setting-" + setting.name(), input)),
            help),
        "setting");
  }

  @Override
  boolean isComplete() {
    return model.settingsAreValid();
  }
}
