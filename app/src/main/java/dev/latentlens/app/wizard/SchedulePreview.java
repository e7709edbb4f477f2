package dev.latentlens.app.wizard;

import dev.latentlens.analysis.Distributions;
import dev.latentlens.app.controls.Look;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.setting.Setting;
import dev.latentlens.task.BadInputException;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.schedule.Schedules;
import dev.latentlens.viz.chart.Curves;
import java.util.Arrays;
import java.util.List;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;

/** Offers a schedule for each setting that can have one, and draws those that have been typed. */
final class SchedulePreview extends VBox {
  private static final int POINTS = 400;

  private final WizardModel model;
  private final Look look;
  private final MenuButton add = Parts.named("add-schedule", new MenuButton("Add a schedule"));
  private final FlowPane charts = Parts.named("schedule-curves", new FlowPane(12, 4));

  SchedulePreview(WizardModel model, Look look) {
    super(6);
    this.model = model;
    this.look = look;
    getChildren().addAll(add, charts);
  }

  /** Lists the settings of the chosen method. */
  void offer() {
    add.getItems()
        .setAll(
            model.method.get().changeable().stream()
                .map(
                    setting ->
                        new Menu(
                            setting.label(),
                            null,
                            Schedules.EXAMPLES.stream()
                                .map(
                                    example ->
                                        Parts.item(
                                            example.substring(0, example.indexOf(' ')),
                                            () -> append(setting.name() + ": " + example)))
                                .toArray(MenuItem[]::new)))
                .toList());
  }

  private void append(String schedule) {
    String before = model.text(Schedules.SETTING).strip();
    model.type(Schedules.SETTING, before.isEmpty() ? schedule : before + "; " + schedule);
  }

  void refresh() {
    charts.getChildren().clear();
    model
        .settings()
        .ifPresent(
            settings -> {
              try {
                Schedules schedules = model.method.get().schedules(settings);
                double[] steps =
                    Arrays.stream(
                            Distributions.spaced(0, settings.get(CommonSettings.STEPS), POINTS))
                        .map(Math::rint)
                        .distinct()
                        .toArray();
                for (Setting<?> setting : schedules.scheduled()) {
                  Curves curve = Curves.ofPlans(look.plots());
                  curve.setPrefSize(350, 170);
                  curve.show(
                      List.of(
                          new Curves.Series(
                              setting.label(),
                              steps,
                              Arrays.stream(steps)
                                  .map(
                                      step ->
                                          Double.parseDouble(
                                              schedules.at((int) step).text(setting)))
                                  .toArray())));
                  charts.getChildren().add(curve);
                }
              } catch (BadInputException halfTyped) {
                // The page's advice says what is wrong.
              }
            });
  }
}
