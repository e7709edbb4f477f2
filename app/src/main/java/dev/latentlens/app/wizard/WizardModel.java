package dev.latentlens.app.wizard;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.session.Notices;
import dev.latentlens.app.session.Pictures;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.PictureShape;
import dev.latentlens.files.Workspace;
import dev.latentlens.training.Methods;
import dev.latentlens.training.TrainingConfig;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Method;
import dev.latentlens.training.setting.Setting;
import dev.latentlens.training.setting.Settings;
import dev.latentlens.viz.picture.Pixels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;

/** What has been chosen in the wizard, and what is wrong with it. It needs no window. */
final class WizardModel {
  private static final int THUMBNAILS = 20;
  private static final Pattern NAME =
      Pattern.compile("[^.\\\\/:*?\"<>|\\p{Cntrl}][^\\\\/:*?\"<>|\\p{Cntrl}]{0,79}");

  record Preview(Dataset dataset, List<Pixels> thumbnails) {}

  final StringProperty source = new SimpleStringProperty("");
  final ObjectProperty<Optional<Preview>> preview = new SimpleObjectProperty<>(Optional.empty());
  final StringProperty dataProblem = new SimpleStringProperty("");
  final ObjectProperty<Method> method = new SimpleObjectProperty<>(Methods.named("vae"));
  final StringProperty name = new SimpleStringProperty("");

  /** The settings that the user has typed. They outlast a change of method. */
  final ObjectProperty<Map<String, String>> typed = new SimpleObjectProperty<>(Map.of());

  final Lane lane;

  private final Workspace workspace;
  private String suggestedName = "";

  WizardModel(Workspace workspace, Background background) {
    this.workspace = workspace;
    lane = background.lane("preview");
  }

  void load(String data) {
    source.set(data);
    preview.set(Optional.empty());
    dataProblem.set("");
    lane.submit(
        job -> {
          Dataset dataset = new Datasets(workspace).open(data, DataOptions.forTraining(), job);
          return Optional.of(
              new Preview(
                  dataset,
                  Arrays.stream(Pictures.sample(dataset, THUMBNAILS))
                      .mapToObj(dataset::picture)
                      .map(Pictures::pixels)
                      .toList()));
        },
        preview::set,
        failure -> dataProblem.set(Notices.explain(failure)));
  }

  void cancelLoading() {
    lane.cancel();
    dataProblem.set("Reading was cancelled.");
  }

  /** Says why a method cannot be trained on the chosen data, if it cannot. */
  Optional<String> objection(Method candidate) {
    return preview.get().flatMap(shown -> candidate.objection(shown.dataset()));
  }

  void type(Setting<?> setting, String text) {
    Map<String, String> next = new HashMap<>(typed.get());
    next.put(setting.name(), text);
    typed.set(next);
  }

  /** Returns what a setting's field shows: what was typed, or the value that will be used. */
  String text(Setting<?> setting) {
    return typed.get().getOrDefault(setting.name(), implied().text(setting));
  }

  Optional<String> problem(Setting<?> setting) {
    return setting.domain().parse(text(setting).strip()).isPresent()
        ? Optional.empty()
        : Optional.of("Must be " + setting.domain() + ".");
  }

  boolean settingsAreValid() {
    return method.get().settings().stream().allMatch(setting -> problem(setting).isEmpty());
  }

  /** Returns the values that follow from the data and the preset alone. */
  private Settings implied() {
    String preset = CommonSettings.PRESET.name();
    Map<String, String> given =
        Map.of(preset, typed.get().getOrDefault(preset, CommonSettings.PRESET.fallback()));
    return new TrainingConfig("", method.get().name(), given)
        .settingsFor(
            preview
                .get()
                .map(shown -> shown.dataset().origin().ownShape())
                .orElse(new PictureShape(64, 64, 3)));
  }

  /** Returns the choices, naming only the settings that differ from what would be used anyway. */
  TrainingConfig config() {
    Map<String, String> given = new LinkedHashMap<>();
    for (Setting<?> setting : method.get().settings()) {
      String value = setting.tidy(text(setting));
      if (!value.equals(
          setting.equals(CommonSettings.PRESET)
              ? CommonSettings.PRESET.fallback()
              : implied().text(setting))) {
        given.put(setting.name(), value);
      }
    }
    return new TrainingConfig(
        preview.get().orElseThrow().dataset().origin().source(), method.get().name(), given);
  }

  /** Proposes a free name from the data and the method, unless the user has typed one. */
  void suggestName() {
    if (name.get().equals(suggestedName)) {
      String stem =
          Phrases.shortName(config().data())
                  .replaceAll("[^\\p{L}\\p{N}_-]+", "-")
                  .replaceAll("^-|-$|(?<=.{40}).*", "")
              + "-"
              + method.get().name();
      suggestedName =
          IntStream.iterate(1, n -> n + 1)
              .mapToObj(n -> n == 1 ? stem : stem + "-" + n)
              .filter(candidate -> !Files.exists(workspace.runs().resolve(candidate)))
              .findFirst()
              .orElseThrow();
      name.set(suggestedName);
    }
  }

  Optional<String> nameProblem() {
    if (!NAME.matcher(name.get().strip()).matches()) {
      return Optional.of(
          "Give a name of up to 80 characters, with no dot at the start and none of \\ / : * ? \" < > |");
    }
    return Files.exists(out())
        ? Optional.of("There is already a run of this name.")
        : Optional.empty();
  }

  Path out() {
    return workspace.runs().resolve(name.get().strip());
  }

  String command() {
    return nameProblem().isPresent() ? "" : Phrases.command(config().arguments(out()));
  }
}
