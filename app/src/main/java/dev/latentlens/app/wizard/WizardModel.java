package dev.latentlens.app.wizard;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.controls.SettingsForm;
import dev.latentlens.app.session.RunNames;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.data.Classes;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.PictureShape;
import dev.latentlens.files.Workspace;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.training.Trainer;
import dev.latentlens.training.TrainingConfig;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.FrozenEncoderMethod;
import dev.latentlens.training.method.Method;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;

/** What has been chosen in the wizard, and what is wrong with it. It needs no window. */
final class WizardModel {

  private static final Method USUAL = Recommendation.FROM_SCRATCH;

  final DataChoice data;
  final Recommendation recommendation;
  final SweepChoice sweep = new SweepChoice(this);
  final ObjectProperty<Method> method = new SimpleObjectProperty<>(USUAL);
  final StringProperty name = new SimpleStringProperty("");

  /** The settings that the user has typed. They outlast a change of method. */
  final ObjectProperty<Map<String, String>> typed = new SimpleObjectProperty<>(Map.of());

  private final Workspace workspace;

  /** Every field asks for these at every keystroke. */
  private final Map<Basis, Settings> implied = new HashMap<>();

  private String suggestedName = "";
  private Method suggestedMethod = USUAL;
  private boolean accepted;

  private record Basis(TrainingConfig config, Optional<Dataset.Origin> data) {}

  WizardModel(Workspace workspace, Background background) {
    this.workspace = workspace;
    data = new DataChoice(workspace, background);
    recommendation = new Recommendation(data, background);
  }

  /** Chooses the recommended method with its defaults, which leaves nothing more to ask. */
  void acceptRecommendation(boolean quick) {
    chooseDefaults(recommendation.proposal.get().orElseThrow().method());
    if (quick && method.get() instanceof FrozenEncoderMethod frozen) {
      typed.set(frozen.quickPreset());
    }
    accepted = true;
  }

  void chooseDefaults(Method chosen) {
    method.set(chosen);
    typed.set(Map.of());
    sweep.typed.set(Map.of());
    if (nameProblem().isPresent()) {
      name.set(suggestedName);
    }
    suggestName();
  }

  boolean hasAcceptedRecommendation() {
    return accepted;
  }

  /** Ends the work in the background. */
  void close() {
    data.lane.cancel();
    data.glimpse.cancel();
    recommendation.cancel();
  }

  /** Says why a method cannot be trained on the chosen data, if it cannot. */
  Optional<String> objection(Method candidate) {
    return data.preview.get().flatMap(shown -> candidate.refusal(shown.dataset()));
  }

  void type(Setting<?> setting, String text) {
    typed.set(SettingsForm.with(typed.get(), setting.name(), text));
  }

  /** Returns what a setting's field shows: what was typed, or the value that will be used. */
  String text(Setting<?> setting) {
    return typed.get().getOrDefault(setting.name(), implied().text(setting));
  }

  /** Lists the settings that the method has fields for. */
  List<Setting<?>> asked() {
    return method.get().asked();
  }

  boolean settingsAreValid() {
    return asked().stream().allMatch(setting -> setting.accepts(text(setting)));
  }

  /** What the method has to say about the settings on this data. */
  record Advice(List<String> remarks, String problem) {}

  /** Returns every setting as it will be trained with, once the data is there and all are valid. */
  Optional<Settings> settings() {
    return data.preview
        .get()
        .filter(shown -> settingsAreValid())
        .map(
            shown ->
                config()
                    .suitedTo(shown.dataset())
                    .settingsFor(shown.dataset().origin().ownShape()));
  }

  Advice advice() {
    try {
      return new Advice(
          settings()
              .filter(chosen -> objection(method.get()).isEmpty())
              .map(
                  chosen ->
                      Trainer.advice(
                          method.get(), chosen, data.preview.get().orElseThrow().dataset()))
              .orElse(List.of()),
          "");
    } catch (BadInputException e) {
      return new Advice(List.of(), BadInputException.reason(e));
    }
  }

  /** Lists the columns that a method could learn from. */
  List<String> labels() {
    return data.preview.get().stream()
        .flatMap(shown -> Classes.usable(shown.dataset().columns()).stream())
        .map(Classes::name)
        .toList();
  }

  /** Returns the values that follow from the data, and from the settings that decide others. */
  private Settings implied() {
    Optional<Dataset> dataset = data.preview.get().map(DataChoice.Preview::dataset);
    Map<String, String> deciding = new HashMap<>(typed.get());
    deciding.keySet().retainAll(method.get().deciding().stream().map(Setting::name).toList());
    return implied.computeIfAbsent(
        new Basis(
            new TrainingConfig("", method.get().name(), deciding), dataset.map(Dataset::origin)),
        basis ->
            dataset
                .map(known -> basis.config().suitedTo(known).settingsFor(known.origin().ownShape()))
                .orElseGet(() -> basis.config().settingsFor(new PictureShape(64, 64, 3))));
  }

  /** Returns the choices, naming only the settings that differ from what would be used anyway. */
  TrainingConfig config() {
    Map<String, String> given = new LinkedHashMap<>();
    Settings implied = implied();
    for (Setting<?> setting : asked()) {
      String value = setting.tidy(typed.get().getOrDefault(setting.name(), implied.text(setting)));
      boolean assumed =
          setting.equals(CommonSettings.PRESET)
              ? value.equals(CommonSettings.PRESET.fallback())
              : method.get().deciding().contains(setting)
                  ? !typed.get().containsKey(setting.name())
                  : value.equals(implied.text(setting));
      if (!assumed) {
        given.put(setting.name(), value);
      }
    }
    return new TrainingConfig(
        data.preview.get().orElseThrow().dataset().origin().spec(), method.get().name(), given);
  }

  /**
   * Returns the method that suits the data best, and chooses it unless the user has chosen another.
   */
  Method suggestMethod() {
    Method best =
        data.preview.get().map(shown -> Recommendation.of(shown.dataset()).method()).orElse(USUAL);
    if (method.get().equals(suggestedMethod)) {
      method.set(best);
    }
    suggestedMethod = best;
    return best;
  }

  /** Proposes a free name from the data and the method, unless the user has typed one. */
  void suggestName() {
    if (name.get().equals(suggestedName)) {
      suggestedName = RunNames.free(workspace, config().data().source(), method.get().name());
      name.set(suggestedName);
    }
  }

  Optional<String> nameProblem() {
    return RunNames.problem(workspace.runs()::resolve, name.get());
  }

  Path out() {
    return workspace.runs().resolve(name.get().strip());
  }

  String command() {
    return nameProblem().isPresent()
        ? ""
        : Phrases.command(sweep.isWanted() ? sweep.arguments(out()) : config().arguments(out()));
  }
}
