package dev.latentlens.app.wizard;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.controls.Look;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.controls.SettingsForm;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.setting.Setting;
import dev.latentlens.training.schedule.Schedules;
import java.util.List;
import java.util.stream.Collectors;
import javafx.scene.control.Label;
import javafx.scene.control.TitledPane;
import javafx.scene.layout.VBox;

/** The method's settings, with the advanced ones folded away. */
final class SettingsPage extends Page {
  private final LossTable losses;
  private final PreparationPane preparation;
  private final SettingsForm main;
  private final SettingsForm advanced;
  private final TitledPane fold;
  private final TitledPane timing;
  private final SettingsForm schedules;
  private final SchedulePreview preview;
  private final Label advice = Parts.named("advice", Parts.wrapped(new Label()));

  SettingsPage(WizardModel model, Look look, Background background) {
    super(model, 2, "Anything to change? The defaults work.");
    losses = new LossTable(model);
    preparation = new PreparationPane(model, look, background);
    main = new SettingsForm(model::text, model::type);
    advanced = new SettingsForm(model::text, model::type);
    fold = Parts.named("advanced", Parts.fold("Advanced", advanced));
    schedules = new SettingsForm(model::text, model::type);
    preview = new SchedulePreview(model, look);
    timing = Parts.named("schedules", Parts.fold("Schedules", new VBox(6, schedules, preview)));
    body.getChildren()
        .addAll(
            advice,
            Parts.growing(Parts.scrolling(new VBox(8, losses, preparation, main, timing, fold))));
    Parts.onChange(this::refresh, model.typed);
  }

  @Override
  void enter() {
    List<Setting<?>> settings = model.asked();
    main.offerColumns(model.labels());
    advanced.offerColumns(model.labels());
    main.show(settings.stream().filter(setting -> !setting.advanced()).toList());
    advanced.show(
        settings.stream()
            .filter(setting -> setting.advanced() && !setting.equals(Schedules.SETTING))
            .toList());
    schedules.show(List.of(Schedules.SETTING));
    Parts.show(timing, !model.method.get().changeable().isEmpty());
    preview.offer();
    refresh();
  }

  private void refresh() {
    losses.refresh();
    preparation.refresh();
    main.refresh();
    advanced.refresh();
    schedules.refresh();
    preview.refresh();
    WizardModel.Advice said = model.advice();
    advice.setText(
        (said.problem().isEmpty() ? said.remarks() : List.of(said.problem()))
            .stream()
                .map(
                    text ->
                        (said.problem().isEmpty() ? "Note: " : "This will not train: ")
                            + text
                            + ".")
                .collect(Collectors.joining("\n")));
    advice.getStyleClass().setAll("label", said.problem().isEmpty() ? "notice" : "problem");
    Parts.show(advice, !advice.getText().isEmpty());
    long wrong =
        model.method.get().settings().stream()
            .filter(setting -> setting.advanced() && !setting.accepts(model.text(setting)))
            .count();
    fold.setText(
        wrong == 0 ? "Advanced" : "Advanced: " + Phrases.count(wrong, "value") + " to correct");
  }

  @Override
  boolean isComplete() {
    return model.settingsAreValid() && model.advice().problem().isEmpty();
  }
}
