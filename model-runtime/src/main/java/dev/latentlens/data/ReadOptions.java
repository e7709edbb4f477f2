package dev.latentlens.data;

import dev.latentlens.setting.Domain;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** What can be said about how to read a file. None is needed unless the file is ambiguous. */
public final class ReadOptions {
  public static final String AUTO = "auto";
  public static final String RELATIVE = "relative";
  public static final String PICTURES = "pictures";
  public static final String SPECTRA = "spectra";
  public static final List<String> AXES = List.of("first", "middle", "last");

  public static final Setting<String> LABELS =
      Setting.path(
          "labels",
          "Label table",
          "A CSV or TSV file. Without one, tables in and beside the folder are used.");
  public static final Setting<String> ARRAY =
      Setting.freeText("array", "Array", "Which array to take, from a file with several.");
  public static final Setting<String> LAYOUT =
      Setting.choice(
          "layout",
          "Order of axes",
          List.of(AUTO, "nhwc", "nchw", "hwcn", "chwn", "nhw", "hwn", "hwc"),
          "n counts pictures; h, w and c are height, width and channels.");
  public static final Setting<String> RANGE =
      Setting.freeText(
          "range", "Range of values", "The values of black and white in an array, such as -1..1.");
  public static final Setting<String> FACTORS =
      Setting.freeText(
          "factors",
          "Not dimensions",
          "Numeric columns of a table of codes that are not part of the code, with commas between.");
  public static final Setting<String> DECIMAL =
      Setting.choice(
          "decimal",
          "Decimal sign",
          List.of(AUTO, "point", "comma"),
          "For a table in which 1,234 could be either.");
  public static final Setting<String> ENCODING =
      Setting.freeText(
          "encoding",
          "Text encoding",
          "For a table that is neither Unicode nor Windows-1252, such as windows-1251.");
  public static final Setting<String> LOUDNESS =
      Setting.choice(
          "loudness",
          "Loudness scale",
          List.of("decibels", "power"),
          "How a sound's spectrogram is scaled.");
  public static final Setting<String> VARIANT =
      Setting.choice(
          "variant",
          "Sprites variant",
          List.of("standard", "all", "partial"),
          "Which of the published sets to compose from the Sprites sheets.");

  public static final Setting<String> POSITIONS =
      Setting.choice(
          "positions",
          "True state",
          List.of(AUTO, RELATIVE, "absolute"),
          "Whether a robot's is measured from its target. Auto follows dataset_config.json.");
  public static final Setting<String> READ_AS =
      Setting.choice(
          "read_as",
          "Read as",
          List.of(AUTO, PICTURES, SPECTRA),
          "Pictures takes a robot's recording, or paired views, for a plain folder. Spectra takes an array for a spectral image.");
  public static final Setting<String> SECOND_VIEW =
      Setting.path(
          "second_view",
          "Second view",
          "Other pictures of the same items, under the same file names or in the same order.");

  public static final Setting<String> SCALE =
      Setting.freeText(
          "scale",
          "Divide by",
          "What turns a spectral image's values into reflectances, from 0 to 1.");
  public static final Setting<String> TRUTH =
      Setting.path(
          "truth", "Reference", "A file of a spectral image's known abundances, spectra or both.");
  public static final Setting<String> NO_DATA =
      Setting.freeText(
          "no_data",
          "No-data value",
          "Marks the pixels of a spectral image that are to be masked.");
  public static final Setting<String> BAND_AXIS =
      Setting.choice(
          "band_axis",
          "Axis of the bands",
          Stream.concat(Stream.of(AUTO), AXES.stream()).toList(),
          "In a spectral cube. The other two are rows and columns, in that order.");
  public static final Setting<Integer> ROWS =
      Setting.integer(
          "rows",
          "Rows",
          0,
          0,
          1_000_000,
          "Of a spectral image that is stored as bands × pixels. 0 follows the file.");

  /** The options that only a spectral image has. */
  public static final List<Setting<?>> SPECTRAL = List.of(SCALE, TRUTH, NO_DATA, BAND_AXIS, ROWS);

  public static final List<Setting<?>> ALL =
      List.of(
          LABELS,
          ARRAY,
          LAYOUT,
          RANGE,
          FACTORS,
          DECIMAL,
          ENCODING,
          LOUDNESS,
          VARIANT,
          POSITIONS,
          READ_AS,
          SECOND_VIEW,
          SCALE,
          TRUTH,
          NO_DATA,
          BAND_AXIS,
          ROWS);

  private ReadOptions() {}

  public static Settings of(Map<String, String> given) {
    return new Settings(ALL, given);
  }

  /** Reads an option that is a number, if it is set. */
  public static OptionalDouble number(Settings options, Setting<String> option) {
    return options.get(option).isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            new Domain.Decimals(-Double.MAX_VALUE, Double.MAX_VALUE)
                .parse(options.get(option))
                .orElseThrow(
                    () ->
                        new BadInputException(
                            option.name()
                                + " must be a number, not \""
                                + options.get(option)
                                + "\"")));
  }
}
