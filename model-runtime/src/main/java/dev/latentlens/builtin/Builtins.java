package dev.latentlens.builtin;

import dev.latentlens.builtin.identbox.IdentBox;
import dev.latentlens.builtin.identbox.Simulation;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.PictureShape;
import dev.latentlens.files.Digest;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The list of generated datasets. */
public final class Builtins {
  public static final String PREFIX = "builtin:";

  /**
   * What a generator is asked for.
   *
   * @param others opens the data that a generator builds on
   */
  record Order(
      DataSpec spec,
      Settings settings,
      DataOptions options,
      BiFunction<String, DataOptions, Dataset> others) {
    /**
     * Names the data by its generator, its settings, and the fingerprints of what it is made of.
     */
    Dataset.Origin origin(PictureShape shape, List<Setting<?>> deciding, Dataset... parts) {
      Digest digest = new Digest().add(spec.source());
      deciding.stream()
          .filter(setting -> !setting.isPath())
          .forEach(setting -> digest.add(settings.text(setting)));
      Arrays.stream(parts).forEach(part -> digest.add(part.origin().fingerprint()));
      return Dataset.Origin.drawn(spec, digest.hex(), shape);
    }
  }

  /** A generated dataset, what it shows, and what can be said about it. */
  public static final class Entry {
    private final String name;
    private final String description;
    private final List<Setting<?>> settings;
    private final Function<Order, Dataset> generator;

    private Entry(
        String name,
        String description,
        List<Setting<?>> settings,
        Function<Order, Dataset> generator) {
      this.name = name;
      this.description = description;
      this.settings = settings;
      this.generator = generator;
    }

    public String source() {
      return PREFIX + name;
    }

    public String description() {
      return description;
    }

    public List<Setting<?>> settings() {
      return settings;
    }

    public Dataset open(
        DataSpec spec, DataOptions options, BiFunction<String, DataOptions, Dataset> others) {
      return generator.apply(
          new Order(spec, new Settings(settings, spec.options()), options, others));
    }
  }

  public static final List<Entry> ALL =
      List.of(
          new Entry(
              "rooms",
              "An object in a coloured room, with six known factors",
              List.of(),
              Rooms::open),
          new Entry("teapots", "A teapot, by pose, colour and light", List.of(), Teapots::open),
          new Entry(
              "circular-sprites",
              "A white disc, by its distance and angle from the middle",
              List.of(),
              CircularSprites::open),
          new Entry(
              "xy-object",
              "One square, by place, size and colour",
              XyObject.SETTINGS,
              order -> XyObject.open(order, false)),
          new Entry(
              "xy-object-shaded",
              "The same pictures, with colour split into intensity and hue",
              XyObject.SETTINGS,
              order -> XyObject.open(order, true)),
          new Entry(
              "xy-squares",
              "Three squares that never overlap their own other places",
              XySquares.SETTINGS,
              XySquares::open),
          new Entry(
              "xy-blocks",
              "Blocks of three sizes, painted over each other",
              XyBlocks.SETTINGS,
              XyBlocks::open),
          new Entry(
              "sprites-over-pictures",
              "White sprites over pictures from a folder of yours",
              SpritesOverPictures.SETTINGS,
              SpritesOverPictures::open),
          new Entry(
              "mobile-robot",
              "A car that wanders in an arena, with its actions, rewards and true places",
              MobileRobot.SETTINGS,
              MobileRobot::open),
          new Entry(
              "identbox",
              "Two views of a lit object, with known content and style",
              IdentBox.SETTINGS,
              order -> IdentBox.open(order.spec(), order.settings(), order.options())),
          new Entry(
              "simulation",
              "Two mixtures of known content and style variables, drawn as stripes",
              Simulation.SETTINGS,
              order ->
                  Simulation.open(
                      order.origin(Simulation.shape(), Simulation.SETTINGS),
                      order.settings(),
                      order.options())),
          new Entry(
              "bilinear-cube",
              "A spectral image in which light bounces between three materials",
              SyntheticCube.SETTINGS,
              order -> SyntheticCube.open(order, true)),
          new Entry(
              "variability-cube",
              "A spectral image whose three materials vary from pixel to pixel",
              SyntheticCube.SETTINGS,
              order -> SyntheticCube.open(order, false)),
          new Entry(
              "tinted", "Any grey labelled set, coloured by class", Tinted.SETTINGS, Tinted::open));

  private Builtins() {}

  public static Entry named(String source) {
    return ALL.stream()
        .filter(entry -> entry.source().equals(source))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "there is no dataset "
                        + source
                        + Spelling.hint(source, ALL.stream().map(Entry::source).toList())));
  }
}
