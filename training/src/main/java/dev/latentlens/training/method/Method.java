package dev.latentlens.training.method;

import dev.latentlens.data.Dataset;
import dev.latentlens.data.PictureShape;
import dev.latentlens.model.Architecture;
import dev.latentlens.nn.Parameters;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A way of learning a latent space. A new one is a class like this and a line in the list. */
public interface Method {
  /** Returns the name on the command line, in lower case with hyphens. */
  String name();

  /** Returns the name in the window. */
  String title();

  /** Says in a plain sentence when to use it. */
  String purpose();

  /** Returns the settings that it has beyond the common ones. */
  default List<Setting<?>> ownSettings() {
    return List.of();
  }

  /** Returns the values that {@code preset=paper} stands for, by the setting's name. */
  Map<String, String> paperPreset();

  /** Says what it needs that a dataset lacks, if anything. */
  default Optional<String> objection(Dataset dataset) {
    return dataset.count() < 2
        ? Optional.of("training needs at least two pictures")
        : Optional.empty();
  }

  Architecture architecture(Settings settings, PictureShape shape);

  /** Builds the architecture's weights into {@code parameters}, and says how to improve them. */
  Learner learner(Settings settings, Architecture architecture, Parameters parameters);

  default List<Setting<?>> settings() {
    return Stream.concat(CommonSettings.ALL.stream(), ownSettings().stream()).toList();
  }

  /** Fills in what was not given from the preset, then from the defaults, and checks it all. */
  default Settings resolve(Map<String, String> given) {
    Settings plain = new Settings(settings(), given);
    if (!plain.get(CommonSettings.PRESET).equals(CommonSettings.PAPER)) {
      return plain;
    }
    Map<String, String> merged = new HashMap<>(paperPreset());
    merged.putAll(given);
    return new Settings(settings(), merged);
  }
}
