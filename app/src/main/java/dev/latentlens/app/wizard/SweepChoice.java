package dev.latentlens.app.wizard;

import com.google.gson.JsonObject;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.scoring.Scorecard;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.training.TrainingConfig;
import dev.latentlens.training.slurm.Slurm;
import dev.latentlens.training.sweep.Sweep;
import dev.latentlens.training.sweep.SweepFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;

/**
 * The settings that are to take several values, and where those runs are to go. It needs no window.
 */
final class SweepChoice {
  /** The values as they were typed, by setting. */
  final ObjectProperty<Map<String, String>> typed = new SimpleObjectProperty<>(Map.of());

  final BooleanProperty onSlurm = new SimpleBooleanProperty();
  final ObjectProperty<Map<String, String>> resources = new SimpleObjectProperty<>(Map.of());

  private final WizardModel model;

  SweepChoice(WizardModel model) {
    this.model = model;
  }

  /** Splits at commas, or at | for values that have commas of their own. */
  private Map<String, List<String>> lists() {
    Map<String, List<String>> lists = new LinkedHashMap<>();
    for (Setting<?> setting : model.asked()) {
      String text = typed.get().getOrDefault(setting.name(), "");
      List<String> values =
          Pattern.compile(text.contains("|") ? "\\|" : ",")
              .splitAsStream(text)
              .map(String::strip)
              .filter(value -> !value.isEmpty())
              .toList();
      if (!values.isEmpty()) {
        lists.put(setting.name(), values);
      }
    }
    return lists;
  }

  boolean isWanted() {
    return !lists().isEmpty();
  }

  JsonObject file() {
    return Sweep.fileOf(model.config(), lists(), new Scorecard.Order(List.of(), List.of(), true));
  }

  Optional<Settings> slurm() {
    return onSlurm.get()
        ? Optional.of(new Settings(Slurm.SETTINGS, resources.get()))
        : Optional.empty();
  }

  /** Counts the runs, or fails with what is wrong. */
  int count() {
    try {
      slurm().ifPresent(Slurm::flags);
      List<TrainingConfig> configs = Sweep.of(file(), Path.of(SweepFolder.FILE)).configs();
      configs.forEach(TrainingConfig::dataOptions);
      return configs.size();
    } catch (IOException e) {
      throw new BadInputException(BadInputException.reason(e), e);
    }
  }

  Optional<String> problem() {
    try {
      if (isWanted()) {
        count();
      }
      return Optional.empty();
    } catch (BadInputException e) {
      return Optional.of(Phrases.sentence(BadInputException.reason(e)));
    }
  }

  List<String> arguments(Path out) {
    List<String> words =
        new ArrayList<>(
            List.of("sweep", out.resolve(SweepFolder.FILE).toString(), "--out", out.toString()));
    if (onSlurm.get()) {
      words.addAll(List.of("--on", "slurm"));
      resources.get().entrySet().stream()
          .filter(option -> !option.getValue().isBlank())
          .forEach(option -> words.addAll(List.of("--" + option.getKey(), option.getValue())));
    }
    return words;
  }
}
