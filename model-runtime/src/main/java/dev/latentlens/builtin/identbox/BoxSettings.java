package dev.latentlens.builtin.identbox;

import dev.latentlens.data.SceneFactor;
import dev.latentlens.setting.Domain;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The options of the generator. */
final class BoxSettings {
  /** The three groups of three factors. */
  enum Group {
    POSITIONS(SceneFactor.X, SceneFactor.Y, SceneFactor.Z),
    HUES(SceneFactor.OBJECT_HUE, SceneFactor.SPOT_HUE, SceneFactor.BACKGROUND_HUE),
    ROTATIONS(SceneFactor.BETA, SceneFactor.ALPHA, SceneFactor.SPOT_ANGLE);

    private final SceneFactor first;
    private final SceneFactor second;
    private final SceneFactor third;

    Group(SceneFactor first, SceneFactor second, SceneFactor third) {
      this.first = first;
      this.second = second;
      this.third = third;
    }

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the members in the order that the causal edges name them. */
    List<SceneFactor> members() {
      return List.of(first, second, third);
    }

    /**
     * Returns the one that varies in the first view, the one in the second, and the constant one.
     */
    List<SceneFactor> asViewSpecific() {
      return switch (this) {
        case POSITIONS -> List.of(third, second, first);
        case HUES -> List.of(third, first, second);
        case ROTATIONS -> members();
      };
    }
  }

  static final String ALL_EDGES = "true";
  static final String WITHIN_CONTENT = "intra-content";
  static final String WITHIN_STYLE = "intra-style";
  static final String ACROSS = "inter-content-style";
  static final String UNIFORM = "uniform";

  private static final List<String> GROUPS = Stream.of(Group.values()).map(Group::word).toList();

  static final Setting<Integer> PAIRS =
      Setting.integer(
          "pairs",
          "Pairs",
          20_000,
          1,
          1_000_000,
          "The last fifth is for validation and test, half each.");
  static final Setting<String> CONTENT =
      Setting.choice("content", "Content", GROUPS, "The factors that both views share.");
  static final Setting<String> STYLE =
      Setting.choice(
          "style",
          "Style",
          Stream.concat(Stream.of("auto"), GROUPS.stream()).toList(),
          "Those that change a little between them. The third group is view-specific.");
  static final Setting<String> CAUSAL =
      Setting.choice(
          "causal",
          "Causal edges",
          List.of("false", ALL_EDGES, WITHIN_CONTENT, WITHIN_STYLE, ACROSS),
          "None, all three, or one of them.");
  static final Setting<Double> CAUSAL_STD =
      deviation("causal_std", "Edge deviation", 1, "Of an effect about its cause.");
  static final Setting<String> MARGINAL =
      Setting.choice(
          "marginal",
          "First view",
          List.of(UNIFORM, "normal"),
          "How a factor with no cause is drawn.");
  static final Setting<Double> MARGINAL_STD =
      deviation("marginal_std", "Its deviation", 1, "Of a normal one, about 0.");
  static final Setting<String> CONDITIONAL =
      Setting.choice(
          "conditional",
          "Second view",
          List.of("normal", UNIFORM),
          "How it is drawn about the first.");
  static final Setting<Double> STYLE_NOISE =
      deviation("style_noise", "Style noise", 1, "The deviation, or half the width if uniform.");
  static final Setting<Double> CONTENT_NOISE =
      deviation(
          "content_noise",
          "Content noise",
          0,
          "The same for content. Above 0, scores take it for style.");
  static final Setting<Double> MIN =
      Setting.decimal("min", "Lowest value", -1, -1, 1, "Of every factor that is drawn.");
  static final Setting<Double> MAX =
      Setting.decimal("max", "Highest value", 1, -1, 1, "Of every factor that is drawn.");
  static final Setting<String> FIXED =
      Setting.freeText("fixed", "Fixed groups", "Groups that never vary, with commas between.");
  static final Setting<Integer> OBJECTS =
      Setting.integer(
          "objects", "Objects", 1, 1, 8, "Each has its own place, pose, hue, type and spotlight.");
  static final Setting<String> MESHES =
      Setting.path(
          "meshes", "Meshes", "An OBJ file, or a folder of them, in place of our objects.");
  static final Setting<String> MATERIALS =
      Setting.choice(
          "materials",
          "Materials",
          List.of("metal-rubber", "rubber-metal", "metal-metal", "rubber-rubber"),
          "In the first view and in the second.");
  static final Setting<String> SPOTLIGHT =
      Setting.choice(
          "spotlight",
          "Spotlights",
          List.of("true", "false"),
          "Without them there is only the white light from above.");
  static final Setting<Integer> SIZE =
      Setting.integer(
          "size", "Own size", 224, 16, 1024, "The side of the pictures that generate writes.");
  static final Setting<Integer> SEED =
      Setting.integer("seed", "Seed", 0, 0, Integer.MAX_VALUE, "Decides the factors.");

  static final List<Setting<?>> ALL =
      List.of(
          PAIRS,
          CONTENT,
          STYLE,
          CAUSAL,
          CAUSAL_STD,
          MARGINAL,
          MARGINAL_STD,
          CONDITIONAL,
          STYLE_NOISE,
          CONTENT_NOISE,
          MIN,
          MAX,
          FIXED,
          OBJECTS,
          MESHES,
          MATERIALS,
          SPOTLIGHT,
          SIZE,
          SEED);

  private BoxSettings() {}

  private static Setting<Double> deviation(
      String name, String label, double fallback, String help) {
    return Setting.decimal(name, label, fallback, 0, 100, help);
  }

  private static Group group(String word) {
    return Group.valueOf(word.toUpperCase(Locale.ROOT));
  }

  /** Returns the content, style and view-specific groups. */
  static List<Group> assignment(Settings settings) {
    if (settings.get(CONTENT).equals(settings.get(STYLE))) {
      throw new BadInputException(
          "content and style are both "
              + settings.get(CONTENT)
              + "; each needs a group of its own");
    }
    return Stream.concat(Stream.of(settings.get(CONTENT), settings.get(STYLE)), GROUPS.stream())
        .filter(GROUPS::contains)
        .distinct()
        .map(BoxSettings::group)
        .toList();
  }

  static List<Group> fixed(Settings settings) {
    return Domain.ColumnNames.split(settings.get(FIXED)).stream()
        .map(Setting.choice(FIXED.name(), "", GROUPS, "")::parse)
        .map(BoxSettings::group)
        .toList();
  }
}
