package dev.latentlens.app.wizard;

import com.google.gson.JsonObject;
import dev.latentlens.app.controls.Choosers;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.controls.SettingsForm;
import dev.latentlens.app.session.Exports;
import dev.latentlens.files.Json;
import dev.latentlens.setting.Setting;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.slurm.Slurm;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.MenuButton;
import javafx.scene.layout.VBox;

/** Turns the run into a sweep, by giving some settings several values. */
final class SweepPane extends VBox {
  private final WizardModel model;
  private final SettingsForm lists;
  private final MenuButton add =
      Parts.named("add-to-sweep", Parts.rigid(new MenuButton("Vary another setting")));
  private final Set<String> shown = new LinkedHashSet<>(List.of(CommonSettings.SEED.name()));

  SweepPane(WizardModel model, Exports exports) {
    super(6);
    this.model = model;
    SweepChoice sweep = model.sweep;
    lists = SettingsForm.over(sweep.typed);
    SettingsForm resources = SettingsForm.over(sweep.resources);
    resources.show(Slurm.SETTINGS);
    Parts.watch(sweep.onSlurm, now -> Parts.show(resources, now));
    CheckBox slurm = Parts.named("on-slurm", Parts.rigid(new CheckBox("Submit to Slurm")));
    slurm.selectedProperty().bindBidirectional(sweep.onSlurm);
    Parts.show(slurm, Slurm.isInstalled());
    Button save =
        Parts.button(
            "Save the sweep file…",
            () -> {
              JsonObject json = sweep.file();
              Choosers.save(this, "sweep", "json")
                  .ifPresent(file -> exports.write(file, progress -> Json.write(file, json)));
            });
    getChildren().addAll(lists, Parts.row(12, add, save, slurm), resources);
  }

  /** Lists the settings of the chosen method. */
  void offer() {
    List<Setting<?>> settings = model.asked();
    lists.show(
        shown.stream()
            .flatMap(name -> settings.stream().filter(setting -> setting.name().equals(name)))
            .<Setting<?>>map(
                setting ->
                    Setting.freeText(
                        setting.name(),
                        setting.label(),
                        setting.name().equals(CommonSettings.SEED.name())
                            ? "Such as 1, 2, 3."
                            : "In place of " + model.text(setting) + "."))
            .toList());
    add.getItems()
        .setAll(
            settings.stream()
                .filter(setting -> !shown.contains(setting.name()))
                .map(
                    setting ->
                        Parts.item(
                            setting.label(),
                            () -> {
                              shown.add(setting.name());
                              offer();
                            }))
                .toList());
  }
}
